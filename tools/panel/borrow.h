/* SPDX-License-Identifier: GPL-2.0-only */
/* The bridge borrows a panel, and gives it back as it found it. */
#ifndef LCDCTL_LOAN_H
#define LCDCTL_LOAN_H

#include <limits.h>

#include "panel/panel.h"

#define LOAN_SETTINGS	6

/**
 * struct loan - a panel in the bridge's hands
 * @panel: the panel
 * @fd: its device, open for reading and writing
 * @light: the folder of its backlight, or empty
 * @found: what each setting that a reset changes was at first
 */
struct loan {
	struct panel panel;
	int fd;
	char light[PATH_MAX];
	char found[LOAN_SETTINGS][16];
};

int loan_open(struct loan *loan, const char *wanted);
unsigned int loan_start(struct loan *loan);
int loan_return(struct loan *loan);

#endif
