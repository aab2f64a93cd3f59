/* SPDX-License-Identifier: GPL-2.0-only */
/* The changes that setup makes while it asks, which are all undone unless it gets to its end. */
#ifndef LCDCTL_TRIAL_H
#define LCDCTL_TRIAL_H

#include <stdlib.h>

#include "overlay/line.h"
#include "panel/panel.h"

struct backpack;

__printf(2, 3) void amend(struct overlay_line *line, const char *format, ...);

void trial_begin(void);
void trial_keep(void);

bool trial_turn_i2c_on(void);
void trial_borrow(const struct backpack *backpack);
void trial_give_back(void);

int trial_add(const struct overlay_line *line, struct fault *fault);
int trial_add_sizeless(const struct overlay_line *line, struct fault *fault);
const struct panel *trial_panel(void);
void trial_show(const char *text);

#endif
