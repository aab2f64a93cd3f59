// SPDX-License-Identifier: GPL-2.0-only
/*
 * Many programs clear the screen and then send their text a line or a word at a time, which
 * would flicker. So a clear begins a hold, during which the glass goes on showing the screen
 * as it was before. The hold ends when text reaches the last row, when somebody waits for
 * the glass, or after SPLC780_HOLD_NS.
 *
 * If another clear comes during a hold, the program has evidently finished the screen before
 * it. The glass then gets that screen, so no stream of writes can freeze it.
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
