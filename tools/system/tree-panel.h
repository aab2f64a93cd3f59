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

/* A GPIO is its controller, its number and its flags, on all but a few controllers. */
enum { GPIO_CONTROLLER, GPIO_PIN, GPIO_FLAGS, GPIO_CELLS };

/* A format for its folder in sysfs, which takes @bus and @device */
#define TREE_PANEL_FOLDER	"/sys/bus/%s/devices/%s"

/* Returns false unless the panel came from the device tree. */
bool tree_panel_find(struct tree_panel *found, const struct panel *panel);
/* The reverse. Returns false unless the driver has the panel. */
bool tree_panel_find_bound(struct panel *bound, const struct tree_panel *panel);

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
/* Whether it is among those. A panel that the driver has refused is not. */
bool tree_panel_is_unbound(const struct tree_panel *panel);
/* Find another panel that has taken a pin or an address of an unbound one. */
bool tree_panel_is_displaced(struct panel *other, const struct tree_panel *panel);

/* tree-place.c. For these it does not matter whether a panel is bound. */

/*
 * What the panel's node says that it takes. A panel on the GPIOs of an I2C expander is at that
 * expander's address. Only root sees other GPIOs.
 */
void tree_panel_place(struct place *place, const struct tree_panel *panel);
/*
 * Find the panel that a LINE would replace: the one from the same overlay, or else the one at
 * @place, which is that of the LINE. Its @number is not filled in.
 */
bool tree_panel_at(struct tree_panel *found, const struct overlay_line *line,
		   const struct place *place);
/* Whether its light is another device, such as a pwm-backlight */
bool tree_panel_has_backlight(const struct tree_panel *panel);
/* Whether its node was written for the kernel's own driver, as those of the stock overlays are */
bool tree_panel_is_stock(const struct tree_panel *panel);

#endif
