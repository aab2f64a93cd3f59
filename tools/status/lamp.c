// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switches the backlight when the reason for its state changes, and in the end gives it back.
 * Between two changes others may switch it, but they cannot leave an alert in the dark.
 */
#include <ctype.h>
#include <stdio.h>
#include <time.h>

#include "status/lamp.h"
#include "text/stack.h"
#include "util/clock.h"

#define MINUTES_A_DAY	(24 * 60)

/* How long a key lights the display at night, unless the user has named a time */
#define AWAKE_MS	10000

#define ALERT_COLOR	0xff0000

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

/* This asks whether it is night, and not whether a time has come, since the clock may jump. */
static bool is_night(const struct night *night)
{
	struct timespec now;
	unsigned int minute;
	struct tm local;

	if (night->from == night->to)
		return false;
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	if (!localtime_r(&now.tv_sec, &local))
		return false;

	minute = local.tm_hour * 60 + local.tm_min;

	return night->from < night->to ? minute >= night->from && minute < night->to :
					 minute >= night->from || minute < night->to;
}

/* Whether the user has asked for the light to go off at any time */
bool lamp_is_timed(const struct lamp *lamp)
{
	return lamp->stay_ms || lamp->night.from != lamp->night.to;
}

/* When a light that no alert keeps on has to be off, or %S64_MAX */
static s64 dark_from(const struct lamp *lamp)
{
	if (is_night(&lamp->night))
		return lamp->awake_until;

	return lamp->stay_ms ? lamp->touched_at + lamp->stay_ms : S64_MAX;
}

/* Without sysfs, the light is taken to be as it was last switched, or else on. */
static enum light_switch light_now(const struct lamp *lamp, const struct panel *panel)
{
	return panel_setting_or(panel, "dark", lamp->switched == LIGHT_OFF) ? LIGHT_OFF : LIGHT_ON;
}

static int switch_to(struct lamp *lamp, const struct panel *panel, enum light_switch wanted,
		     struct fault *fault)
{
	enum light_switch present = light_now(lamp, panel);
	int err = switch_light(panel, wanted, fault);

	if (present != lamp->switched)
		lamp->found = present;
	if (!err)
		lamp->switched = wanted;

	return err;
}

/* Without sysfs, the colour is taken to be the one that a light has at first. */
static int turn_red(struct lamp *lamp, const struct panel *panel, struct fault *fault)
{
	lamp->found_color = lamp->found_color ?: light_color(panel) ?: SPLC780_WHITE;

	return color_light(panel, ALERT_COLOR, fault);
}

/* The colour and the switch each stay if somebody else has had the last word on them. */
static int give_color_back(struct lamp *lamp, const struct panel *panel, struct fault *fault)
{
	int err = 0;

	if (lamp->found_color && (light_color(panel) ?: ALERT_COLOR) == ALERT_COLOR)
		err = color_light(panel, lamp->found_color, fault);
	if (!err)
		lamp->found_color = COLOR_AS_IT_IS;

	return err;
}

static int give_switch_back(struct lamp *lamp, const struct panel *panel, struct fault *fault)
{
	int err = 0;

	if (lamp->switched != lamp->found && lamp->switched == light_now(lamp, panel))
		err = switch_light(panel, lamp->found, fault);
	if (!err) {
		lamp->switched = LIGHT_AS_IT_IS;
		lamp->found = LIGHT_AS_IT_IS;
	}

	return err;
}

/* The order sees to it that the light is never on in a colour that is about to change. */
static int set_mood(struct lamp *lamp, const struct panel *panel, enum mood mood,
		    struct fault *fault)
{
	if (mood == ALARMED)
		return turn_red(lamp, panel, fault) ?: switch_to(lamp, panel, LIGHT_ON, fault);
	if (mood == LEFT_ALONE)
		return give_switch_back(lamp, panel, fault) ?: give_color_back(lamp, panel, fault);

	return switch_to(lamp, panel, mood == DARK ? LIGHT_OFF : LIGHT_ON, fault) ?:
	       give_color_back(lamp, panel, fault);
}

/*
 * Set the light as it has to be now. If another program keeps the panel to itself, the next call
 * tries again. Returns when the light is due to go off, or %S64_MAX.
 */
s64 lamp_follow(struct lamp *lamp, const struct panel *panel, bool has_alert)
{
	s64 dark_at = dark_from(lamp);
	enum mood mood = now_ms() >= dark_at ? DARK : LIT;
	struct fault fault;

	if (has_alert || !lamp_is_timed(lamp))
		mood = has_alert ? ALARMED : LEFT_ALONE;
	if (mood != lamp->mood && !set_mood(lamp, panel, mood, &fault))
		lamp->mood = mood;
	else if (mood == ALARMED && light_now(lamp, panel) == LIGHT_OFF)
		switch_to(lamp, panel, LIGHT_ON, &fault);

	return mood == LIT ? dark_at : S64_MAX;
}

/* A key has come. Returns true if it has found the display dark, and so only lights it. */
bool lamp_touch(struct lamp *lamp, const struct panel *panel)
{
	bool is_dark = (lamp->mood == DARK || lamp->stay_ms) && light_now(lamp, panel) == LIGHT_OFF;

	lamp->touched_at = now_ms();
	/* At night, the key that dismisses an alert brings the dark back at once. */
	if (lamp->mood != ALARMED)
		lamp->awake_until = lamp->touched_at + (lamp->stay_ms ?: AWAKE_MS);
	/* Somebody else may have switched it off, and then it has to be switched on again too. */
	if (is_dark && lamp->mood == LIT)
		lamp->mood = DARK;

	return is_dark;
}

/* Leave the light and its colour as they were found. */
int lamp_give_back(struct lamp *lamp, const struct panel *panel, struct fault *fault)
{
	if (lamp->switched == lamp->found && !lamp->found_color)
		return 0;

	return set_mood(lamp, panel, LEFT_ALONE, fault) ?: panel_finish(panel, fault);
}
