/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Many programs clear the screen and then send their text a line or a word at a time, which
 * would flicker. So a clear begins a hold, during which the glass goes on showing the screen
 * as it was before. The hold ends when text reaches the last row, when somebody waits for
 * the glass, or after SPLC780_HOLD_NS.
 *
 * If another clear comes during a hold, the program has evidently finished the screen before
 * it. The glass then gets that screen, so no stream of writes can freeze it.
 */
#ifndef SPLC780_HOLD_H
#define SPLC780_HOLD_H

#include <linux/time64.h>

#include "marquee.h"
#include "stack.h"

#define SPLC780_HOLD_NS	(30 * NSEC_PER_MSEC)

/* Call this before the shared screen is cleared. */
static inline void splc780_hold_begin(struct splc780_terminal *term)
{
	struct splc780_screen *screen = &term->screen;

	/* Two clears in a row, as from clear(1), are one. */
	if (screen->hold == SPLC780_HOLD_EMPTY)
		return;

	screen->hold = SPLC780_HOLD_NONE;
	splc780_marquee_snapshot(screen, &term->before_clear);
	screen->hold = SPLC780_HOLD_EMPTY;
	term->asked |= SPLC780_ASK_HOLD;
}

/* The cursor's row has got a character or, without @has_text, only its end. */
static inline void splc780_hold_note_row(struct splc780_screen *screen, bool has_text)
{
	if (screen->hold && screen->cursor.y + 1 == screen->spec->height)
		screen->hold = SPLC780_HOLD_NONE;
	else if (screen->hold && has_text)
		screen->hold = SPLC780_HOLD_PARTIAL;
}

void splc780_hold_for_field(struct splc780_stack *stack, const struct splc780_writer *field,
			    s64 now);
void splc780_hold_for_slate(struct splc780_stack *stack, struct splc780_slate *slate, s64 now);
void splc780_hold_release(struct splc780_stack *stack, const struct splc780_writer *writer);

#endif
