/* SPDX-License-Identifier: GPL-2.0-only */
/* The dtoverlay and dtparam rows of a config.txt, in the order in which the firmware meets them. */
#ifndef LCDCTL_CONFIG_ROWS_H
#define LCDCTL_CONFIG_ROWS_H

#include "saved/formats.h"

/* Whether the firmware heeds a row on this board. A [section] may test a monitor or a pin. */
enum heed {
	HEED_NEVER,
	HEED_PERHAPS,
	HEED_ALWAYS,
};

/**
 * struct setting - one such row
 * @file: the file that has it
 * @row: the row
 * @is_overlay: it is a dtoverlay
 * @value: what follows the equals sign
 * @heed: whether it counts
 */
struct setting {
	struct text_file *file;
	struct file_row row;
	bool is_overlay;
	const char *value;
	enum heed heed;
};

/**
 * struct settings - all of them
 * @list: the rows, for the caller to free even after a failure
 * @count: how many there are
 * @top: the file that includes the others
 * @ends_in_section: a row that is added to that file needs an [all] before it
 */
struct settings {
	struct setting *list;
	size_t count;
	struct text_file *top;
	bool ends_in_section;
};

int settings_read(struct settings *settings, struct edit *edit, const struct config_txt *config,
		  struct fault *fault);

#endif
