/* SPDX-License-Identifier: GPL-2.0-only */
/* Moves the values of a screen that are too long for the room that their rows have left. */
#ifndef LCDCTL_STATUS_MOVING_H
#define LCDCTL_STATUS_MOVING_H

#include "layout/layout.h"

/**
 * struct movement - how far the values of one screen have moved; zeroed for a new screen
 * @texts: for each row, what moved there when it was last looked at; or nothing
 * @steps: for each row, how many steps that text has been there for
 * @step_at: when the next step is due, in milliseconds; 0 while nothing moves
 */
struct movement {
	struct row texts[SPLC780_MAX_HEIGHT];
	unsigned int steps[SPLC780_MAX_HEIGHT];
	s64 step_at;
};

bool has_moving_value(const struct view *screen);
void move_values(struct view *screen, struct movement *movement, unsigned int step_ms, s64 now);
void show_starts(struct view *screen);

#endif
