/* SPDX-License-Identifier: GPL-2.0-only */
/* The device tree that the system runs with */
#ifndef LCDCTL_TREE_H
#define LCDCTL_TREE_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define MODEL_SIZE	128

/* The folder in sysfs of the node that a path names. The path may start with an alias. */
bool tree_find_node(const char *path, char node[PATH_MAX]);
/* Find the path of the node that has @label, as an overlay would. An alias serves as well. */
bool tree_find_label(const char *label, char *path, size_t size);
/* Whether the device tree has a node with this path or alias */
bool tree_has_node(const char *path);
/* Read the numbers in a property. @node is a folder in sysfs. Returns how many it has read. */
size_t tree_read_cells(uint32_t *cells, size_t room, const char *node, const char *property);

/* The computer's name for itself, such as "Raspberry Pi 4 Model B Rev 1.4", or else "unknown" */
const char *board_model(char model[MODEL_SIZE]);

#endif
