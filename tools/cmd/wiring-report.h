/* SPDX-License-Identifier: GPL-2.0-only */
/* What lcdctl wiring prints of one display */
#ifndef LCDCTL_WIRING_REPORT_H
#define LCDCTL_WIRING_REPORT_H

#include "overlay/line.h"

/* The table of wires, the header, and what the owner should know before using those pins */
void report_wiring(const struct overlay_line *line);

#endif
