// SPDX-License-Identifier: GPL-2.0-only
/* Switches the backlight off for the night and on again, and in the end gives it back. */
#include <ctype.h>
#include <stdio.h>
#include <time.h>

#include "status/lamp.h"

#define MINUTES_A_DAY	(24 * 60)

/* @text is like 23:00-07:00. Returns false if it is not, or if the two times are the same. */
bool read_night(struct night *night, const char *text)
{
	unsigned int *times[] = { &night->from, &night->to };

	for (int i = 0; i < 2; i++) {
		unsigned int hours, minutes;
		int colon, end;

		if (!isdigit((u8)*text) ||
		    sscanf(text, "%2u:%n%2u%n", &hours, &colon, &minutes, &end) != 2 ||
		    strspn(text + colon, "0123456789") != 2 || text[end] != (i ? '\0' : '-') ||
		    minutes >= 60 || hours * 60 + minutes > MINUTES_A_DAY)
			return false;
		*times[i] = (hours * 60 + minutes) % MINUTES_A_DAY;
		text += end + 1;
	}

	return night->from != night->to;
}

/* Without sysfs, the light is taken to be as it was last switched, or else on. */
static enum light_switch light_now(const struct night *night, const struct panel *panel)
{
	return panel_setting_or(panel, "dark", night->light == LIGHT_OFF) ? LIGHT_OFF : LIGHT_ON;
}

/*
 * This asks whether it is night, and not whether a time has come, so it is right after the clock
 * has jumped. Between two changes, others may switch the light. If another program keeps the
 * panel to itself, the next call tries again.
 */
void follow_night(struct night *night, const struct panel *panel)
{
	enum light_switch wanted, present;
	struct timespec now;
	struct fault fault;
	unsigned int minute;
	struct tm local;
	bool dark;

	if (night->from == night->to)
		return;
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	if (!localtime_r(&now.tv_sec, &local))
		return;

	minute = local.tm_hour * 60 + local.tm_min;
	dark = night->from < night->to ? minute >= night->from && minute < night->to :
					 minute >= night->from || minute < night->to;
	wanted = dark ? LIGHT_OFF : LIGHT_ON;
	if (night->light == wanted)
		return;

	present = light_now(night, panel);
	if (present != night->light)
		night->found = present;
	if (!switch_light(panel, wanted, &fault))
		night->light = wanted;
}

/* Give the light back as it was found, unless somebody else has had the last word on it. */
int end_night(const struct night *night, const struct panel *panel, struct fault *fault)
{
	if (night->light == night->found || night->light != light_now(night, panel))
		return 0;

	return switch_light(panel, night->found, fault) ?: panel_finish(panel, fault);
}
