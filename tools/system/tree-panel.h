/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Takes a panel that came from the device tree away from the driver, and gives it back. Its
 * device stays all the while. A call that fails returns -errno and has changed nothing. As with
 * system/live.h, a command first takes the lock.
 */
#ifndef LCDCTL_TREE_PANEL_H
#define LCDCTL_TREE_PANEL_H

#include "system/place.h"

/**
 * struct tree_panel - the device of a panel from the device tree. Assignment copies it.
 * @bus: "platform" or "i2c"
 * @device: its name on that bus, such as "auxdisplay" or "1-0027"
 * @number: the N of /dev/lcdN that it has, or had
 */
struct tree_panel {
	char bus[16];
	char device[128];
	unsigned int number;
};

/* A format for its folder in sysfs, which takes @bus and @device */
#define TREE_PANEL_FOLDER	"/sys/bus/%s/devices/%s"

/* Returns false unless the panel came from the device tree. */
bool tree_panel_find(struct tree_panel *found, const struct panel *panel);

/*
 * This frees the panel's GPIOs. On I2C a program can then have its address, but another panel
 * cannot. Nor can another panel have a number that an alias fixes, as those of the overlays do.
 * A note under /run lasts until the panel is bound again, so that "lcdctl restore" and
 * "lcdctl doctor" know of it, even if the caller is killed.
 */
int tree_panel_unbind(const struct tree_panel *panel, struct fault *fault);

/*
 * @back gets the panel, also if it was bound already. It has its old number if an alias fixes
 * that, and else the lowest that is free. It fails with -EBUSY while a GPIO is in use.
 */
int tree_panel_bind(const struct tree_panel *panel, struct panel *back, struct fault *fault);

/* List the panels that lcdctl has unbound, by their numbers. Returns how many there are. */
size_t tree_panels_unbound(struct tree_panel list[MAX_PANELS]);

/*
 * tree-place.c: what the panel's node says that it takes, whether it is bound or not. A panel on
 * the GPIOs of an I2C expander is at that expander's address. Only root sees other GPIOs.
 */
void tree_panel_place(struct place *place, const struct tree_panel *panel);

#endif
