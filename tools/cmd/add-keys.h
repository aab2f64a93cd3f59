/* SPDX-License-Identifier: GPL-2.0-only */
/* What lcdctl add does with the LINE of buttons and a knob */
#ifndef LCDCTL_ADD_KEYS_H
#define LCDCTL_ADD_KEYS_H

#include "overlay/line.h"

/* Save the LINE in a Raspberry Pi's config.txt, and say so. Returns the exit status. */
int add_keys(const struct overlay_line *line);

#endif
