/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The two kinds of file that hold panels. These functions read files and plan
 * changes to them, and know nothing else of the system. They return 0 or -errno.
 */
#ifndef LCDCTL_FORMATS_H
#define LCDCTL_FORMATS_H

#include "saved/save.h"
#include "saved/text-file.h"

/**
 * struct replacement - which lines to delete from a file, and which one to write
 * @is_old: whether a panel's line is to be deleted. It is not asked about one with a fault.
 * @data: for @is_old
 * @line: the line to write, in place of the first that is deleted; or NULL. A line for keys
 *	takes the place of every other for keys, and of no panel's.
 * @is_running: an overlay made the old panel, so sections such as [gpio4=1] may count too
 * @path: gets the file that takes @line, or else the last that loses one
 */
struct replacement {
	bool (*is_old)(const struct overlay_line *line, const void *data);
	const void *data;
	const struct overlay_line *line;
	bool is_running;
	const char *path;
};

/**
 * struct config_txt - a file in the language of config.txt
 * @path: the file
 * @boot: the folder of the files that it includes
 * @model: the board, as pi_model() names it
 * @revision: as pi_revision() gives it
 * @serial: as pi_serial() gives it
 */
struct config_txt {
	const char *path;
	const char *boot;
	const char *model;
	uint32_t revision;
	uint32_t serial;
};

/* Whether the firmware is sure to read all of @line as it is meant */
bool config_can_hold(const struct overlay_line *line);
/* Visit the entries of the panels, or with @keys those of the keys. */
int config_visit(const struct config_txt *config, bool keys, entry_visitor *visit, void *data,
		 struct fault *fault);
int config_replace(struct edit *edit, const struct config_txt *config,
		   struct replacement *replacement, struct fault *fault);
bool config_has(const struct config_txt *config, const char *setting);
int config_set(struct edit *edit, const struct config_txt *config, const char *setting,
	       struct fault *fault);

/* @folder stands for /etc/splc780. A file that cannot be read is an entry with row 0. */
int panels_visit(const char *folder, entry_visitor *visit, void *data, struct fault *fault);
int panels_replace(struct edit *edit, const char *folder, struct replacement *replacement,
		   struct fault *fault);

#endif
