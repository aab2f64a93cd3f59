/* SPDX-License-Identifier: GPL-2.0-only */
/* The changes that setup makes while it asks, which are all undone unless it gets to its end. */
#ifndef LCDCTL_TRIAL_H
#define LCDCTL_TRIAL_H

#include "system/backpack.h"
#include "system/light-site.h"
#include "system/tree-panel.h"

__printf(2, 3) void amend(struct overlay_line *line, const char *format, ...);

void trial_begin(void);
void wait_for_lock(void);

void trial_borrow(const struct backpack *backpack);
int trial_shine(const struct light_site *site, unsigned int bus, u32 color, struct fault *fault);
int trial_replace(const struct panel *old, struct fault *fault);
void trial_change_booted(const struct tree_panel *device, const struct panel *old,
			 const struct overlay_line *saved);
const struct place *trial_old_place(void);

int trial_add(const struct overlay_line *line, struct fault *fault);
void trial_remove(void);
const struct panel *trial_panel(void);
void trial_show(const char *text);
const struct overlay_line *trial_keep(void);
void trial_keep_booted(const struct overlay_line *line);

#endif
