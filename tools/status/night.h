/* SPDX-License-Identifier: GPL-2.0-only */
/* The hours in which the backlight is off. */
#ifndef LCDCTL_STATUS_NIGHT_H
#define LCDCTL_STATUS_NIGHT_H

#include "panel/panel.h"

/**
 * struct night - when the light is off. One that is zeroed leaves the light alone.
 * @from: in minutes after midnight
 * @to: likewise; the first minute with light
 * @light: what the light was last switched to
 */
struct night {
	unsigned int from;
	unsigned int to;
	enum { NOT_SWITCHED, LIT, DARK } light;
};

bool read_night(struct night *night, const char *text);
void follow_night(struct night *night, const struct panel *panel);

#endif
