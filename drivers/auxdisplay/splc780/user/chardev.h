/* SPDX-License-Identifier: GPL-2.0-only */
/* Each panel has a device node, /dev/lcd or /dev/lcdN, which also carries its sysfs files. */
#ifndef SPLC780_CHARDEV_H
#define SPLC780_CHARDEV_H

#include <linux/miscdevice.h>

#include "../core/display.h"

/**
 * struct splc780_chardev - /dev/lcd, for as long as the panel is bound
 * @misc: the device node
 * @display: what it leads to
 * @id: the number in @name
 * @name: "lcd", "lcd1" and so on
 */
struct splc780_chardev {
	struct miscdevice misc;
	struct splc780_display *display;
	int id;
	char name[16];
};

int splc780_chardev_number(struct splc780_chardev *chardev, struct device *dev);
int splc780_chardev_register(struct splc780_chardev *chardev, struct splc780_display *display,
			     const struct attribute_group **groups);

#endif
