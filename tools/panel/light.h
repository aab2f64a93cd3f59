/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight, as a device in /sys/class/backlight. */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "panel/panel.h"

/* These are for a program that has the shared screen, and sends them along with its text. */
#define LIGHT_ON_SEQUENCE	"\033[L+"
#define LIGHT_OFF_SEQUENCE	"\033[L-"

enum light_switch { LIGHT_AS_IT_IS, LIGHT_ON, LIGHT_OFF, LIGHT_FLASH };

bool light_find(const struct panel *panel, char *path, size_t size);
bool light_is_dark(const char *path);
bool light_is_forced(const struct panel *panel, const char *path);
int switch_light(const struct panel *panel, enum light_switch how, struct fault *fault);
int dim_light(const struct panel *panel, double percent, struct fault *fault);

#endif
