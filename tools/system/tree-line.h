/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads back the LINE that an overlay was applied with. config.txt may say otherwise by now. */
#ifndef LCDCTL_TREE_LINE_H
#define LCDCTL_TREE_LINE_H

#include "overlay/line.h"
#include "panel/panel.h"

/*
 * Give @line the settings in the node of @panel, which comes from the device tree. What a
 * node does not tell stays as it is in @line: the overlay, the place and the number. So does
 * the ROM, for which sysfs has the last word.
 */
void line_from_tree(struct overlay_line *line, const struct panel *panel);
/* Make @line that of the keys which the system has booted with. Returns false if it has none. */
bool keys_from_tree(struct overlay_line *line);

#endif
