/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Makes and removes panels on the running system, through splc780-configfs.
 * Nothing here prints. A call that fails returns -errno and has changed nothing.
 */
#ifndef LCDCTL_LIVE_H
#define LCDCTL_LIVE_H

#include "system/place.h"

/**
 * struct live - a panel that live_add() made
 * @folder: its folder in configfs, or empty if there is no panel
 * @panel: what the driver made of it
 */
struct live {
	char folder[FOLDER_SIZE];
	struct panel panel;
};

bool configfs_is_mounted(void);

/* Load the modules and mount configfs, where they are missing. live_add() does this itself. */
int live_prepare(struct fault *fault);

/*
 * Make the panel, and do not wait for it. Signals are held back meanwhile, so a
 * handler finds @live empty or whole. The errors that a caller may tell apart:
 * -ENODEV, the adapter or GPIO chip is not there; -EBUSY, a pin, the address or
 * the number is in use; -EEXIST, this very panel was added before, and is in
 * @live->panel; -EACCES.
 */
int live_add(struct live *live, const struct overlay_line *line, struct fault *fault);

/* Take the panel away and empty @live. This is safe in a signal handler, and when it is empty. */
int live_remove(struct live *live);

/* Fill @live in for a panel. Returns false if it is a device tree's, or new_device's. */
bool live_find(struct live *live, const struct panel *panel);

#endif
