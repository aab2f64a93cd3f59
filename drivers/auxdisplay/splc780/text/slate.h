/* SPDX-License-Identifier: GPL-2.0-only */
/* A slate is a screen of its own for the plain text of one field, notice or idle screen. */
#ifndef SPLC780_SLATE_H
#define SPLC780_SLATE_H

#include <linux/types.h>

#include "screen.h"

/**
 * struct splc780_slate - the text of one file
 * @older: the next notice in the list
 * @ends: when a notice is over, or %SPLC780_NEVER if that is when its file is closed
 * @color: the light's colour while a notice is on top, or 0 for the usual one
 * @listed: it is in the list of notices
 * @closed: its file is closed, so the list owns it
 * @screen: the text
 * @tails: the memory for the long rows of @screen, one for each row of the panel
 */
struct splc780_slate {
	struct splc780_slate *older;
	s64 ends;
	u32 color;
	bool listed;
	bool closed;
	struct splc780_screen screen;
	struct splc780_tail tails[];
};

/* Whether a notice will never show again, given that a newer timed one lasts until @covered */
static inline bool splc780_notice_is_over(const struct splc780_slate *notice, s64 now, s64 covered)
{
	return notice->ends <= now || (notice->closed && notice->ends <= covered);
}

#endif
