/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeps panels for the next boot, in a Raspberry Pi's config.txt or in
 * /etc/splc780/. A file is written whole or not at all, with signals held back.
 * A call that fails returns -errno and a fault. Nothing here keeps another lcdctl
 * out, so a command first takes the lock, as cli/lock.h describes.
 */
#ifndef LCDCTL_SAVE_H
#define LCDCTL_SAVE_H

#include "system/place.h"

#define SAVED_FOLDER	"/etc/splc780"
#define ROWS_SIZE	(2 * LINE_SIZE)

/**
 * struct entry - a panel that a file names, or the keys
 * @path: the file
 * @row: its line in that file, from 1; or 0 if the whole file cannot be read
 * @applies: false under a [section] of config.txt that is not for this board
 * @fault: what is wrong with it, or NULL
 * @line: the panel, unless there is a fault
 */
struct entry {
	const char *path;
	unsigned int row;
	bool applies;
	const char *fault;
	struct overlay_line line;
};

typedef void entry_visitor(const struct entry *entry, void *data);

/*
 * Save a panel whose adapter or GPIO chip is there, in place of any older line for
 * it. @moved_from is where it was before it was wired anew, or NULL. @path gets the
 * name of the file, which lasts until the next call. It fails with -EBUSY if another
 * panel's line has one of its pins, addresses or PWM channels.
 *
 * A line with a PWM, for the plate, or for a bus that is off, goes into config.txt or is refused.
 */
int save_panel(const struct overlay_line *line, const struct place *moved_from, const char **path,
	       struct fault *fault);

/* Save the line of the keys in config.txt, in place of any older one. @path is as above. */
int save_keys(const struct overlay_line *line, const char **path, struct fault *fault);

/* Find out whether save_panel() would refuse the line itself, and change nothing. */
int save_check(const struct overlay_line *line, struct fault *fault);

/* Find the saved line of the panel at a place, in either kind of file. */
bool saved_line_at(struct overlay_line *line, const struct place *place);

/* Delete the saved lines of a panel, an overlay's too. @path is NULL if there were none. */
int unsave_panel(const struct panel *panel, const char **path, struct fault *fault);

/*
 * The number to give the panel of @line, for live_add(): the lowest that no panel has now, and
 * that no other panel's saved line fixes. It is %LINE_NONE if there is no such number.
 */
long first_free_number(const struct overlay_line *line);

/*
 * Call this before @line is saved, so that its panel has @number after a reboot too. It leaves
 * @line alone in these cases:
 *
 * - The line has a number already, or its overlay cannot ask for @number.
 * - Another saved panel has @number.
 * - @number is 0, and the panel's older line did not ask for that either.
 */
void fix_number(struct overlay_line *line, unsigned int number);

/* The same, but only if a line in /etc/splc780/ has a lower number, which it could take at boot */
void keep_off_saved_numbers(struct overlay_line *line, unsigned int number);

/* Visit each panel in /etc/splc780/. */
int saved_each(entry_visitor *visit, void *data, struct fault *fault);

/* The config.txt that the firmware reads, or NULL if this is no Pi or it is not mounted */
const char *config_txt_path(void);
/* Visit each panel's dtoverlay line in it and in what it includes, with its dtparam lines. */
int config_txt_each(entry_visitor *visit, void *data, struct fault *fault);
/* The same for the lines of splc780-keys */
int config_txt_each_keys(entry_visitor *visit, void *data, struct fault *fault);
/* Whether the headphone socket will use the header's PWM channels after the next boot */
bool headphones_take_pwm(void);
/* Make a line such as "dtparam=i2c_arm=on" take effect at the next boot, unless it will anyway. */
int config_txt_add(const char *setting, struct fault *fault);
/* Returns -EINVAL unless the firmware is sure to read all of @line as it is meant. */
int config_check(const struct overlay_line *line, struct fault *fault);
/* @line as it is saved in config.txt: a dtoverlay row, and dtparam rows for what does not fit */
void config_print_rows(const struct overlay_line *line, char rows[ROWS_SIZE]);

#endif
