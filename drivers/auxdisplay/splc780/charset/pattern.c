// SPDX-License-Identifier: GPL-2.0-only
/*
 * The code point of a Braille pattern or a sextant says which parts of the cell
 * are lit, so this file computes their glyphs and stand-ins and has no table of
 * them. A stand-in keeps the height of its pattern, so that a graph keeps its
 * outline.
 */

#include <linux/bits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "charset-private.h"
#include "charset.h"

#define FIRST_BRAILLE		0x2800
#define BRAILLE_PATTERNS	256
#define FIRST_SEXTANT		0x1fb00
#define SEXTANTS		60

/* Braille numbers its dots from 1. */
#define DOT(number)		BIT((number) - 1)
#define LOWER_DOTS		(DOT(3) | DOT(6) | DOT(7) | DOT(8))

/* Returns the raised dots of a Braille pattern, or 0 for any other character. */
static unsigned int braille_dots(u32 ch)
{
	return ch - FIRST_BRAILLE < BRAILLE_PATTERNS ? ch - FIRST_BRAILLE : 0;
}

static void draw_braille(unsigned int dots, u8 *rows)
{
	static const u8 left[] = { DOT(1), DOT(2), DOT(3), DOT(7) };
	static const u8 right[] = { DOT(4), DOT(5), DOT(6), DOT(8) };
	unsigned int y;

	for (y = 0; y < sizeof(left); y++) {
		rows[2 * y] = (dots & left[y] ? 0x18 : 0) | (dots & right[y] ? 0x03 : 0);
		rows[2 * y + 1] = 0;
	}
}

bool splc780_is_sextant(u32 ch)
{
	return ch - FIRST_SEXTANT < SEXTANTS;
}

/* Returns what a sextant lights in its top (0), middle or bottom band, as a row of dots. */
static u8 sextant_band(u32 ch, unsigned int band)
{
	/* The cell is split where the half blocks split it, so that the two kinds tile. */
	static const u8 dots[] = { 0x00, 0x1c, 0x03, 0x1f };
	u32 index = ch - FIRST_SEXTANT;
	/*
	 * Unicode lists the sextants in binary order of their lit parts. It leaves out 0, 21
	 * and 42, because the blank and the two half blocks exist elsewhere.
	 */
	u32 lit = index + 1 + index / 20;

	return dots[lit >> 2 * band & 3];
}

/* Draws a Braille pattern or a sextant. Returns false for any other character. */
bool splc780_pattern_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS])
{
	if (braille_dots(ch)) {
		draw_braille(braille_dots(ch), rows);
		return true;
	}
	if (!splc780_is_sextant(ch))
		return false;

	memset(rows, sextant_band(ch, 0), 3);
	memset(rows + 3, sextant_band(ch, 1), 2);
	memset(rows + 5, sextant_band(ch, 2), 3);

	return true;
}

/* Returns the stand-in of a Braille pattern or a sextant, or 0 for any other character. */
u8 splc780_pattern_ascii(u32 ch)
{
	/* The index has a bit for each band that is lit, with bit 0 for the top. */
	static const char by_bands[] = { ' ', '"', '-', '"', '_', '=', 'o', '#' };
	unsigned int dots = braille_dots(ch), bands = 0, band;

	if (dots & LOWER_DOTS)
		return dots & ~LOWER_DOTS ? ':' : '.';
	if (dots)
		return '\'';
	if (!splc780_is_sextant(ch))
		return 0;

	for (band = 0; band < 3; band++)
		if (sextant_band(ch, band))
			bands |= BIT(band);

	return by_bands[bands];
}
