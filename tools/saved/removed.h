/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Remembers until the next boot which saved panels "lcdctl remove" has taken away. The panels
 * that came from the device tree are in system/tree-panel.h instead.
 */
#ifndef LCDCTL_REMOVED_H
#define LCDCTL_REMOVED_H

#include "saved/save.h"

/* Call this before the panel goes. It does nothing for a panel that has no saved line. */
int note_removal(const struct panel *panel, struct fault *fault);
bool was_removed(const struct overlay_line *line);
void forget_removal(const struct overlay_line *line);

#endif
