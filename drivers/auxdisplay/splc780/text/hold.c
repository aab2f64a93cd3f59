// SPDX-License-Identifier: GPL-2.0-only
/*
 * Many programs clear the screen and then send it a line or a word at a time.
 * So a clear begins a hold, during which the glass shows the screen as it was
 * before. Text in the last row ends the hold, and so may the worker, which has
 * the clock.
 *
 * The next clear shows that the held screen was whole after all. The glass then
 * gets that one, and so no stream of writes can keep it waiting.
 */
#include "hold.h"
#include "marquee.h"

/* Call this before the screen is cleared. */
void splc780_hold_begin(struct splc780_terminal *term)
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
