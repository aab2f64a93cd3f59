/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip has eight slots for glyphs. This decides which characters get one, and which slot. */
#ifndef SPLC780_SLOTS_H
#define SPLC780_SLOTS_H

#include <linux/types.h>

#include "../text/screen.h"

/**
 * struct splc780_slots - what lasts from one frame to the next
 * @cgram: the glyph that each slot was last given
 * @user: the slots that are the user's
 * @shown: the slots that hold a glyph of the font that is on the glass
 * @next: where the search for a free slot starts, so that the glyph loaded
 *	longest ago is the first to go
 */
struct splc780_slots {
	u8 cgram[SPLC780_CGRAM_SIZE];
	u8 user;
	u8 shown;
	u8 next;
};

/*
 * Fill the slots for @screen. @waiting lists the @count cells on the glass that
 * the ROM cannot show; each gets its code in @codes, which is indexed by cell.
 */
void splc780_slots_update(struct splc780_slots *slots, const struct splc780_screen *screen,
			  const u8 *waiting, unsigned int count, u8 codes[SPLC780_MAX_CELLS]);

#endif
