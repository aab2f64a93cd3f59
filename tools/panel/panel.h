/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finds a panel and sends it bytes. Every call that takes a fault returns 0, or
 * -errno and the reason. A panel that was found stays that panel: if another one
 * gets its name later, the calls here fail with -ENODEV.
 */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include <sys/types.h>

#include "charset/charset.h"
#include "util/fault.h"

#define MAX_PANELS	64

/**
 * struct panel - a panel that the driver has bound
 * @number: the N of /dev/lcdN, which is 0 for /dev/lcd
 * @name: "lcd", "lcd1" and so on
 * @node: its file in /dev
 * @sysfs: its folder in sysfs
 * @identity: the inode of that folder, which a later panel of the same name does not share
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
	ino_t identity;
	unsigned int width;
	unsigned int height;
	char rom[16];
	char label[256];
};

/**
 * struct panel_file - a panel that is open for writing
 * @panel: the panel
 * @fd: the descriptor of its device
 */
struct panel_file {
	const struct panel *panel;
	int fd;
};

/* find.c */
bool panel_by_number(struct panel *panel, unsigned int number);
bool panel_next(struct panel *panel);
int panel_find(struct panel *panel, const char *wanted, struct fault *fault);

/* panel.c */
enum splc780_rom panel_rom(const struct panel *panel);
unsigned int panel_setting(const struct panel *panel, const char *name);
int panel_refuse(const struct panel *panel, const char *path, int err, struct fault *fault);

int panel_open(struct panel_file *file, const struct panel *panel, struct fault *fault);
int panel_write(struct panel_file *file, const void *bytes, size_t count, struct fault *fault);
void panel_close(struct panel_file *file);
int panel_send(const struct panel *panel, const void *bytes, size_t count, struct fault *fault);
int panel_set(const struct panel *panel, const char *name, const char *text, struct fault *fault);

int panel_wait(const struct panel *panel);
int panel_finish(const struct panel *panel, struct fault *fault);

/* Only "lcdctl test" still uses these. */
bool panel_is_in_mode(const struct panel *panel, const char *mode);
int panel_fail(const struct panel *panel, const char *path, int err);

#endif
