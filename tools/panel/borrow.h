/* SPDX-License-Identifier: GPL-2.0-only */
/* The bridge borrows a panel, and gives it back as it found it. */
#ifndef LCDCTL_BORROW_H
#define LCDCTL_BORROW_H

#include "panel/panel.h"

#define BORROWED_SETTINGS	6

/**
 * struct borrowed - a panel in the bridge's hands
 * @panel: the panel
 * @file: its device
 * @light: the folder of its backlight, or empty
 * @note: the file that tells the next borrower how the light was, or empty
 * @found: what each setting that a reset changes was at first
 */
struct borrowed {
	struct panel panel;
	struct panel_file file;
	char light[PATH_MAX];
	char note[PATH_MAX];
	char found[BORROWED_SETTINGS][16];
};

int panel_borrow(struct borrowed *borrowed, struct fault *fault);
void borrowed_keep_note(struct borrowed *borrowed, const char *beside);
int borrowed_reset(struct borrowed *borrowed, struct fault *fault);
void borrowed_drop_note(const struct borrowed *borrowed);

#endif
