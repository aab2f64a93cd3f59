/* SPDX-License-Identifier: GPL-2.0-only */
/* Rendering turns a screen into a frame: the bytes that each chip must hold to show it. */
#ifndef SPLC780_RENDER_H
#define SPLC780_RENDER_H

#include <linux/types.h>

#include "../text/screen.h"
#include "slots.h"

/* In an image's RAM: nothing on the glass depends on this location. */
#define SPLC780_UNUSED	0x100

/**
 * struct splc780_image - what one chip should hold
 * @ram: a byte or %SPLC780_UNUSED for each location
 * @cursor: the location of the cursor, if @control shows one
 * @control: the display control instruction
 * @function: the line mode and font bits of the function set instruction
 * @user_slots: the slots that hold the user's glyphs, not the font's
 * @has_glyphs: any of CGRAM is used
 */
struct splc780_image {
	u16 ram[SPLC780_LOCATIONS];
	u8 cursor;
	u8 control;
	u8 function;
	u8 user_slots;
	bool has_glyphs;
};

/**
 * struct splc780_frame - the images of a panel, and what the next frame reuses
 * @images: one for each chip
 * @slots: the glyphs, which all chips share
 */
struct splc780_frame {
	struct splc780_image images[SPLC780_MAX_CHIPS];
	struct splc780_slots slots;
};

void splc780_render(struct splc780_frame *frame, const struct splc780_screen *screen);

#endif
