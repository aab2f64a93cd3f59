/* SPDX-License-Identifier: GPL-2.0-only */
/* From a screen to what each chip must hold to show it. */
#ifndef SPLC780_RENDER_H
#define SPLC780_RENDER_H

#include <linux/types.h>

#include "../text/screen.h"

/* In place of a byte: nothing on the glass depends on this location. */
#define SPLC780_UNUSED	0x100

/**
 * struct splc780_image - what one chip should hold
 * @ram: a byte or %SPLC780_UNUSED for each location
 * @cursor: the location of the cursor, if @control shows one
 * @control: the display control instruction
 * @function: the line mode and font bits of the function set instruction
 * @user_slots: the slots that hold the user's glyphs, not the font's
 */
struct splc780_image {
	u16 ram[SPLC780_LOCATIONS];
	u8 cursor;
	u8 control;
	u8 function;
	u8 user_slots;
};

/**
 * struct splc780_frame - the images of a panel, and what the next frame reuses
 * @images: one for each chip
 * @cgram: the glyph that each slot was last given
 * @shown_slots: the slots that hold a glyph of the font that is on the glass
 * @next_slot: where the search for a free slot starts, so that the glyph
 *	loaded longest ago is the first to go
 */
struct splc780_frame {
	struct splc780_image images[SPLC780_MAX_CHIPS];
	u8 cgram[SPLC780_CGRAM_SIZE];
	u8 shown_slots;
	unsigned int next_slot;
};

void splc780_render(struct splc780_frame *frame, const struct splc780_screen *screen);

#endif
