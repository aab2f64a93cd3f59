/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels that the driver has, as sysfs describes them. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include "util/fault.h"

#define MAX_PANELS	64

/**
 * struct panel - a panel that the driver has bound
 * @number: the N of /dev/lcdN, which is 0 for /dev/lcd
 * @name: "lcd", "lcd1" and so on
 * @node: its file in /dev
 * @sysfs: its folder in sysfs
 * @width: columns
 * @height: rows
 * @rom: the name of its character ROM, or "raw"
 * @label: its owner's name for it, or empty
 */
struct panel {
	unsigned int number;
	char name[8];
	char node[16];
	char sysfs[32];
	unsigned int width;
	unsigned int height;
	char rom[16];
	char label[256];
};

bool panel_by_number(struct panel *panel, unsigned int number);
bool panel_next(struct panel *panel);
int panel_find(struct panel *panel, const char *wanted, struct fault *fault);
bool panel_is_in_mode(const struct panel *panel, const char *mode);
int panel_wait(const struct panel *panel);
int panel_fail(const struct panel *panel, const char *file, int err);

#endif
