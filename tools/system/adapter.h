/* SPDX-License-Identifier: GPL-2.0-only */
/* The system's I2C buses */
#ifndef LCDCTL_ADAPTER_H
#define LCDCTL_ADAPTER_H

#include "system/tree.h"

#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define MAX_ADAPTERS	256

/**
 * struct adapter - an I2C bus
 * @number: the N of bus=N and of /dev/i2c-N, which may change at a boot
 * @name: what its driver calls it
 */
struct adapter {
	unsigned int number;
	char name[48];
};

/* Returns how many there are, in the order of their numbers. */
size_t adapter_list(struct adapter adapters[MAX_ADAPTERS]);
/* The number of the adapter that a device tree path or alias names, or -1 */
int adapter_by_node(const char *path);
/* The reverse, with an alias wherever the tree has one. Returns false if it has no node. */
bool adapter_node(unsigned int number, char path[PATH_MAX]);

/* Name an adapter in a way that holds after a reboot. Returns false if nothing sets it apart. */
bool adapter_identify(unsigned int number, char *id, size_t size);
/* The number of the adapter with such a name; -ENODEV for none, and -ENOTUNIQ for several */
int adapter_by_id(const char *id);

#endif
