/* SPDX-License-Identifier: GPL-2.0-only */
/* The marquee moves the rows that are longer than the glass, by one cell at each step. */
#ifndef SPLC780_MARQUEE_H
#define SPLC780_MARQUEE_H

#include <linux/types.h>

#include "screen.h"

/* Blank cells between the end of a row and its start coming round */
#define SPLC780_MARQUEE_GAP	4

void splc780_marquee_set(struct splc780_screen *screen, bool on);
bool splc780_marquee_wants_steps(const struct splc780_screen *screen);
unsigned int splc780_marquee_step(struct splc780_screen *screen, unsigned int steps);
void splc780_marquee_rewind(struct splc780_screen *screen);
void splc780_marquee_snapshot(struct splc780_screen *screen, struct splc780_screen *copy);

#endif
