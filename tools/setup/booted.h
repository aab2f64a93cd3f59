/* SPDX-License-Identifier: GPL-2.0-only */
/* The display that setup is changing, if the boot has made it from a line in config.txt */
#ifndef LCDCTL_BOOTED_H
#define LCDCTL_BOOTED_H

#include "system/place.h"
#include "system/tree-panel.h"

void booted_note(const struct tree_panel *device, const struct panel *panel,
		 const struct overlay_line *saved);

/* These serve for any display. For another one they give NULL, false, false and true. */
const struct overlay_line *booted_line(void);
bool booted_has_gpio(long gpio);
bool needs_reboot(const struct overlay_line *line);
bool can_be_tried(const struct overlay_line *line);

/* These need the lock, and return 0, or -errno and a fault. */
int booted_stand_in(const struct overlay_line *line, struct panel *panel, struct fault *fault);
int booted_unbind(struct fault *fault);
int booted_make_way(struct overlay_line *trial, struct fault *fault);
int booted_restart(const struct overlay_line *line, struct panel *panel, struct fault *fault);

#endif
