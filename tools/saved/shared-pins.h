/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps the keys and the displays off each other's pins. */
#ifndef LCDCTL_SHARED_PINS_H
#define LCDCTL_SHARED_PINS_H

#include "saved/save.h"

/*
 * Returns -EBUSY if the LINE of a display takes a pin of the keys in config.txt, or if a LINE
 * of keys takes one of a display that is saved or running. The fault names both.
 */
int check_shared_pins(const struct overlay_line *line, struct fault *fault);
/* Whether the keys in config.txt have this GPIO of the header */
bool saved_keys_have(long gpio);

#endif
