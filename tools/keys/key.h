/* SPDX-License-Identifier: GPL-2.0-only */
/* The four keys that every button, knob, number pad or terminal is turned into. */
#ifndef LCDCTL_KEY_H
#define LCDCTL_KEY_H

#include <linux/bits.h>
#include <stdbool.h>

/* %SOME_KEY is a key that has gone down, and whose meaning depends on how long it is held. */
enum key { NO_KEY, PREV_KEY, NEXT_KEY, OK_KEY, BACK_KEY, SOME_KEY };

static inline bool is_move(enum key key)
{
	return key == PREV_KEY || key == NEXT_KEY;
}

static inline const char *key_name(enum key key)
{
	static const char *const names[] = { "", "prev", "next", "ok", "back", "" };

	return names[key];
}

#endif
