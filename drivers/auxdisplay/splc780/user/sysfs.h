/* SPDX-License-Identifier: GPL-2.0-only */
/* These are the files in /sys/class/misc/lcd/. */
#ifndef SPLC780_SYSFS_H
#define SPLC780_SYSFS_H

struct attribute_group;

/* To be handed to splc780_chardev_register() */
extern const struct attribute_group *splc780_groups[];

#endif
