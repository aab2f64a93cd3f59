/* SPDX-License-Identifier: GPL-2.0-only */
/* The device tree that the system runs with */
#ifndef LCDCTL_TREE_H
#define LCDCTL_TREE_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "system/installed.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define MODEL_SIZE	128

/* The folder in sysfs of the node that a path names. The path may start with an alias. */
bool tree_find_node(const char *path, char node[PATH_MAX]);
/* Find the path of the node that has @label, as an overlay would. An alias serves as well. */
bool tree_find_label(const char *label, char *path, size_t size);
/* Whether the device tree has a node with this path or alias */
bool tree_has_node(const char *path);
/* Whether a node's status lets it count. @node is a folder in sysfs, here and below. */
bool tree_is_turned_on(const char *node);
/* Read the numbers in a property. Returns how many it has read. */
size_t tree_read_cells(uint32_t *cells, size_t room, const char *node, const char *property);
/* The first of them, or 0 if the node lacks the property. That is no phandle, and no PWM's pin. */
uint32_t tree_cell(const char *node, const char *property);
/* Find the node with this phandle, among those that match a shell pattern. */
bool tree_find_phandle(char node[PATH_MAX], const char *pattern, uint32_t phandle);

/* The computer's name for itself, such as "Raspberry Pi 4 Model B Rev 1.4", or else "unknown" */
const char *board_model(char model[MODEL_SIZE]);

#endif
