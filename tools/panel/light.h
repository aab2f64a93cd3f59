/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight, as a device in /sys/class/backlight. */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "panel/panel.h"

#define LIGHT_ON	"\033[L+"
#define LIGHT_OFF	"\033[L-"
#define LIGHT_FLASH	"\033[L*"

bool light_find(const struct panel *panel, char *path, size_t size);
bool light_is_dark(const char *path);
bool light_is_forced(const struct panel *panel, const char *path);
int switch_light(const struct panel *panel, const char *sequence, struct fault *fault);
int dim_light(const struct panel *panel, double percent, struct fault *fault);

#endif
