/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's device and the preview each do for panel.c. */
#ifndef LCDCTL_BACKEND_H
#define LCDCTL_BACKEND_H

#include "panel/panel.h"

/**
 * struct panel_backend - a kind of panel. Each call returns -errno when it fails.
 * @open: opens the panel that the file names
 * @write: takes bytes as /dev/lcd does
 * @close: closes the file
 * @is_on_top: returns 1 if the file's notice or idle screen is what shows, or else 0
 * @set: writes a file in sysfs, by its path
 * @tend: is called while a command waits, and returns the milliseconds until the next call
 * @wait: returns once the display shows all that was written
 */
struct panel_backend {
	int (*open)(struct panel_file *file);
	int (*write)(struct panel_file *file, const void *bytes, size_t count);
	void (*close)(struct panel_file *file);
	int (*is_on_top)(const struct panel_file *file);
	int (*set)(const struct panel *panel, const char *path, const char *text);
	int (*tend)(const struct panel *panel);
	int (*wait)(const struct panel *panel);
};

extern const struct panel_backend device_backend;

#endif
