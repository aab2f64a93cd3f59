// SPDX-License-Identifier: GPL-2.0-only
/*
 * A frame holds the whole picture and every mode that it relies on, so it does
 * not depend on the one before. The driver finds what has changed.
 */
#include <linux/bits.h>

#include "bridge/frame.h"
#include "panel/light.h"

#define ESC		0x1b
#define ROM_CODES	"\033%@"
#define UTF8		"\033%G"
#define NO_LINE_DRAWING	"\033(B"
#define SMALL_FONT	"\033[Lf"

static u8 code_at(const struct x2040 *chip, const struct glass *glass, unsigned int cell)
{
	int at = x2040_shown(chip, glass->width, glass->height, cell % glass->width,
			     cell / glass->width);

	return at < 0 ? ' ' : chip->ddram[at];
}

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
static void add_glyphs(struct bytes *frame, const struct x2040 *chip, const struct glass *glass,
		       u8 codes[SPLC780_SLOTS])
{
	unsigned int shown = 0, spare;

	for (unsigned int cell = 0; cell < glass->width * glass->height; cell++)
		if (code_at(chip, glass, cell) < SPLC780_GLYPH_CODES)
			shown |= BIT(code_at(chip, glass, cell) % SPLC780_SLOTS);
	spare = ~shown & (BIT(glass->slots) - 1);

	for (unsigned int glyph = 0; glyph < SPLC780_SLOTS; glyph++) {
		const u8 *rows = chip->cgram + glyph * SPLC780_SLOT_ROWS;

		if (!(shown & BIT(glyph)))
			continue;
		if (glyph >= glass->slots && !spare) {
			codes[glyph] = stand_in(rows);
			continue;
		}

		codes[glyph] = glyph < glass->slots ? glyph : (unsigned int)__builtin_ctz(spare);
		spare &= ~BIT(codes[glyph]);
		add_format(frame, "\033[LG%u", codes[glyph]);
		for (unsigned int y = 0; y < SPLC780_SLOT_ROWS; y++)
			add_format(frame, "%02x", rows[y]);
		add_byte(frame, ';');
	}
}

/* Of the codes that the driver takes for controls, all but ESC are second names of glyphs. */
static void add_code(struct bytes *frame, const struct glass *glass, u8 code,
		     const u8 glyph_codes[SPLC780_SLOTS])
{
	if (code == ESC) {
		add_format(frame, "%s", UTF8);
		add_utf8(frame, splc780_rom_char(glass->rom, code));
		add_format(frame, "%s", ROM_CODES);
	} else {
		add_byte(frame, code < SPLC780_GLYPH_CODES ? glyph_codes[code % SPLC780_SLOTS] :
							     code);
	}
}

static void add_cursor(struct bytes *frame, const struct x2040 *chip, const struct glass *glass)
{
	u8 control = 0;

	for (unsigned int y = 0; y < glass->height && !chip->in_cgram; y++) {
		for (unsigned int x = 0; x < glass->width; x++) {
			if (x2040_shown(chip, glass->width, glass->height, x, y) == (int)chip->at) {
				add_format(frame, "\033[%u;%uH", y + 1, x + 1);
				control = chip->control;
			}
		}
	}

	add_format(frame, "\033[L%c\033[L%c", control & SPLC780_CONTROL_CURSOR ? 'C' : 'c',
		   control & SPLC780_CONTROL_BLINK ? 'B' : 'b');
}

void draw_frame(struct bytes *frame, const struct x2040 *chip, const struct glass *glass)
{
	u8 glyph_codes[SPLC780_SLOTS] = {};

	add_format(frame, "%s\033[L%c", ROM_CODES NO_LINE_DRAWING SMALL_FONT,
		   chip->control & SPLC780_CONTROL_DISPLAY ? 'D' : 'd');
	add_glyphs(frame, chip, glass, glyph_codes);

	for (unsigned int cell = 0; cell < glass->width * glass->height; cell++) {
		if (cell % glass->width == 0)
			add_format(frame, "\033[%uH", cell / glass->width + 1);
		add_code(frame, glass, code_at(chip, glass, cell), glyph_codes);
	}

	add_cursor(frame, chip, glass);
	if (chip->light_asked)
		add_format(frame, "%s", chip->light ? LIGHT_ON : LIGHT_OFF);
}
