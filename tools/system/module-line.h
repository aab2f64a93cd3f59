/* SPDX-License-Identifier: GPL-2.0-only */
/* What a running display is, as a program on its I2C bus would meet it */
#ifndef LCDCTL_MODULE_LINE_H
#define LCDCTL_MODULE_LINE_H

#include "overlay/line.h"
#include "panel/panel.h"

/*
 * Make @line a backpack's LINE with the bus, the address, the chips and the ports of @panel.
 * Returns false if it is not on I2C, or is behind an expander that such a LINE cannot name.
 */
bool module_line(struct overlay_line *line, const struct panel *panel);

#endif
