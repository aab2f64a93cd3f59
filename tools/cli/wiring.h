/* SPDX-License-Identifier: GPL-2.0-only */
/* Shows the owner where a display's wires go on a Raspberry Pi's header. */
#ifndef LCDCTL_WIRING_H
#define LCDCTL_WIRING_H

#include "system/header.h"

/* Draw the header in five rows. It draws nothing for a display that has no wire there. */
void say_header(const struct overlay_line *line);
/* This says nothing unless the LINE has R/W on one of the header's GPIOs. */
void warn_of_rw_on_header(const struct overlay_line *line);

#endif
