/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line of lcdctl show. */
#ifndef LCDCTL_SHOW_OPTIONS_H
#define LCDCTL_SHOW_OPTIONS_H

#include "layout/layout.h"

/**
 * struct show_options - what the user has asked for
 * @panel: -d, or NULL
 * @layout: all of it that does not depend on the panel
 * @page_seconds: --pages, or 0
 * @row: --row, or 0
 * @follow: --follow
 * @wake: --wake
 * @light: the sequence for --light, or NULL
 * @words: TEXT, up to a NULL
 */
struct show_options {
	const char *panel;
	struct layout layout;
	double page_seconds;
	unsigned int row;
	bool follow;
	bool wake;
	const char *light;
	char **words;
};

void read_show_options(struct show_options *options, int argc, char **argv);
bool is_only_light(const struct show_options *options);

#endif
