/* SPDX-License-Identifier: GPL-2.0-only */
/* The hours in which the backlight is off. */
#ifndef LCDCTL_STATUS_NIGHT_H
#define LCDCTL_STATUS_NIGHT_H

#include "panel/light.h"

/**
 * struct night - when the light is off. One that is zeroed leaves the light alone.
 * @from: in minutes after midnight
 * @to: likewise; the first minute with light
 * @light: what the light was last switched to
 * @found: what it was before, or what somebody else has switched it to since
 */
struct night {
	unsigned int from;
	unsigned int to;
	enum light_switch light;
	enum light_switch found;
};

bool read_night(struct night *night, const char *text);
void follow_night(struct night *night, const struct panel *panel);
int end_night(const struct night *night, const struct panel *panel, struct fault *fault);

#endif
