/* SPDX-License-Identifier: GPL-2.0-only */
/* How a running display is wired, as far as a user without root can see that */
#ifndef LCDCTL_RUNNING_H
#define LCDCTL_RUNNING_H

#include "overlay/parameters.h"
#include "panel/panel.h"

/*
 * Fill @line with the parameters that tell where the wires go, and with no others. Returns
 * false unless the display was made through configfs.
 */
bool running_wiring(struct overlay_line *line, const struct panel *panel);
/* Give @line the GPIOs or the ports of one group, from a panel's @folder in configfs. */
void read_pin_group(struct overlay_line *line, const char *folder, const struct pin_group *group);
bool running_is_wired_as(const struct panel *panel, const struct overlay_line *line);

#endif
