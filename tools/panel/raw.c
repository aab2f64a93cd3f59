// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bytes for a screen hold the whole picture and every mode that it relies on,
 * so they do not depend on the screen before. The driver finds what has changed.
 */
#include <linux/bits.h>

#include "panel/raw.h"

#define ESC		0x1b
#define NO_LINE_DRAWING	"\033(B"
#define SMALL_FONT	"\033[Lf"

/* ASCII that has its dots in about the same place as a glyph */
static u8 stand_in(const u8 rows[SPLC780_SLOT_ROWS])
{
	unsigned int top = 0, bottom = 0, columns = 0;

	for (unsigned int y = 0; y < SPLC780_SLOT_ROWS; y++) {
		*(y < SPLC780_SLOT_ROWS / 2 ? &top : &bottom) += __builtin_popcount(rows[y]);
		columns |= rows[y];
	}

	if (!top || !bottom)
		return top ? '"' : bottom ? '_' : ' ';
	if (__builtin_popcount(columns) <= 2)
		return '!';

	return top + bottom >= 3 * SPLC780_SLOT_ROWS ? '#' : '*';
}

/*
 * Define the glyphs that are on the glass, and store the code that shows each.
 * One whose slot the chip lacks moves to a slot that is free, if there is one.
 */
static void add_glyphs(struct bytes *bytes, const struct raw_screen *screen,
		       const struct glass *glass, u8 codes[SPLC780_SLOTS])
{
	unsigned int shown = 0, spare;

	for (unsigned int cell = 0; cell < glass->width * glass->height; cell++)
		if (screen->codes[cell] < SPLC780_GLYPH_CODES)
			shown |= BIT(screen->codes[cell] % SPLC780_SLOTS);
	spare = ~shown & (BIT(glass->slots) - 1);

	for (unsigned int glyph = 0; glyph < SPLC780_SLOTS; glyph++) {
		const u8 *rows = screen->cgram + glyph * SPLC780_SLOT_ROWS;

		if (!(shown & BIT(glyph)))
			continue;
		if (glyph >= glass->slots && !spare) {
			codes[glyph] = stand_in(rows);
			continue;
		}

		codes[glyph] = glyph < glass->slots ? glyph : (unsigned int)__builtin_ctz(spare);
		spare &= ~BIT(codes[glyph]);
		add_glyph(bytes, codes[glyph], rows);
	}
}

/* Of the codes that the driver takes for controls, all but ESC are second names of glyphs. */
static void add_code(struct bytes *bytes, const struct glass *glass, u8 code,
		     const u8 glyph_codes[SPLC780_SLOTS])
{
	if (code == ESC) {
		add_format(bytes, "%s", UTF8_ON);
		add_utf8(bytes, splc780_rom_char(glass->rom, code));
		add_format(bytes, "%s", UTF8_OFF);
	} else {
		add_byte(bytes, code < SPLC780_GLYPH_CODES ? glyph_codes[code % SPLC780_SLOTS] :
							     code);
	}
}

void add_raw_screen(struct bytes *bytes, const struct raw_screen *screen,
		    const struct glass *glass)
{
	u8 glyph_codes[SPLC780_SLOTS] = {}, cursor = 0;

	add_format(bytes, "%s\033[L%c", UTF8_OFF NO_LINE_DRAWING SMALL_FONT,
		   screen->control & SPLC780_CONTROL_DISPLAY ? 'D' : 'd');
	add_glyphs(bytes, screen, glass, glyph_codes);

	for (unsigned int cell = 0; cell < glass->width * glass->height; cell++) {
		if (cell % glass->width == 0)
			add_format(bytes, "\033[%uH", cell / glass->width + 1);
		add_code(bytes, glass, screen->codes[cell], glyph_codes);
	}

	if (screen->cursor != NO_CURSOR) {
		add_format(bytes, "\033[%u;%uH", screen->cursor / glass->width + 1,
			   screen->cursor % glass->width + 1);
		cursor = screen->control;
	}
	add_format(bytes, "\033[L%c\033[L%c%s", cursor & SPLC780_CONTROL_CURSOR ? 'C' : 'c',
		   cursor & SPLC780_CONTROL_BLINK ? 'B' : 'b', glass->utf8 ? UTF8_ON : "");
}
