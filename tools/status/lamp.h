/* SPDX-License-Identifier: GPL-2.0-only */
/* What status does with the backlight: for the night, after a key, and for an alert. */
#ifndef LCDCTL_STATUS_LAMP_H
#define LCDCTL_STATUS_LAMP_H

#include "panel/light.h"

/* In minutes after midnight. @to is the first with light. If both are the same there is none. */
struct night {
	unsigned int from;
	unsigned int to;
};

/**
 * struct lamp - the backlight. One that is zeroed leaves it alone unless there is an alert.
 * @night: when it is off
 * @stay_ms: it goes off so long after @touched_at, or never if this is 0
 * @touched_at: when status started, or the last key came
 * @awake_until: at night, a key has lit it until then
 * @mood: what it was last set for
 * @switched: what it was last switched to
 * @found: what it was before, or what somebody else has switched it to since
 * @found_color: the colour that an alert has replaced, or %COLOR_AS_IT_IS
 */
struct lamp {
	struct night night;
	unsigned int stay_ms;
	s64 touched_at;
	s64 awake_until;
	enum mood { LEFT_ALONE, LIT, DARK, ALARMED } mood;
	enum light_switch switched;
	enum light_switch found;
	u32 found_color;
};

bool read_night(struct night *night, const char *text);
bool lamp_is_timed(const struct lamp *lamp);
s64 lamp_follow(struct lamp *lamp, const struct panel *panel, bool has_alert);
bool lamp_touch(struct lamp *lamp, const struct panel *panel);
int lamp_give_back(struct lamp *lamp, const struct panel *panel, struct fault *fault);

#endif
