/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SPLC780_SYSFS_H
#define SPLC780_SYSFS_H

struct attribute_group;

/* For the device of a &struct splc780_chardev */
extern const struct attribute_group *splc780_groups[];

#endif
