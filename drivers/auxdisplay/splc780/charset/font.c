// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file draws the characters that a ROM lacks, in 5x8 dots. A character that
 * has a twin is always drawn as that twin. An accented letter with no picture of
 * its own is put together from a body and a mark.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>

#include "charset-private.h"
#include "charset.h"
#include "font-data.h"

#define FIRST_BLOCK_ELEMENT	0x2580
#define LAST_BLOCK_ELEMENT	0x259f

static int strip_cmp(const void *key, const void *element)
{
	const struct strip *strip = element;
	u32 ch = *(const u32 *)key;
	unsigned int i;

	if (ch < strip->ch[0])
		return -1;

	for (i = 0; i < STRIP_LEN && strip->ch[i]; i++)
		if (ch == strip->ch[i])
			return 0;

	return 1;
}

static bool draw(const struct strip *table, size_t count, u32 ch, u8 *rows)
{
	const struct strip *strip = bsearch(&ch, table, count, sizeof(*table), strip_cmp);
	unsigned int i = 0, y;

	if (!strip)
		return false;

	while (strip->ch[i] != ch)
		i++;
	for (y = 0; y < SPLC780_FONT_ROWS; y++)
		rows[y] = strip->rows[y][i];

	return true;
}

static bool draw_accented(u32 ch, u8 *rows)
{
	const struct splc780_accented *parts = splc780_char_decompose(ch);
	u8 mark[SPLC780_FONT_ROWS];
	u32 base;

	if (!parts || !draw(marks, ARRAY_SIZE(marks), parts->mark, mark))
		return false;

	/* A letter with no short body leaves the top rows free as it is. */
	base = splc780_char_twin(parts->base);
	if (!draw(bodies, ARRAY_SIZE(bodies), base, rows) &&
	    !draw(pictures, ARRAY_SIZE(pictures), base, rows))
		return false;

	/* A mark of one row moves down over a low body, to keep the gap at one row. */
	if (!mark[1] && !rows[2])
		rows[1] = mark[0];
	else
		memcpy(rows, mark, 2);

	return true;
}

/* Draws @ch itself, never its twin. Returns false if the font lacks it. */
bool splc780_font_exact_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS])
{
	if (splc780_pattern_glyph(ch, rows))
		return true;
	if (ch >= EMOJI_PLANE)
		return draw(emoji, ARRAY_SIZE(emoji), ch - EMOJI_PLANE, rows);

	return draw(pictures, ARRAY_SIZE(pictures), ch, rows) || draw_accented(ch, rows);
}

/**
 * splc780_font_glyph() - draw a character from the driver's font
 * @ch: the character
 * @rows: filled with the rows of dots, top first, with the left dot in bit 4
 *
 * Return: true if the font has @ch or its twin.
 */
bool splc780_font_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS])
{
	return splc780_font_exact_glyph(splc780_char_twin(ch), rows);
}

/**
 * splc780_font_fills_cell() - tell whether a glyph must reach the edges of its cell
 * @ch: the character
 *
 * In the tall font such a glyph has to be stretched, while a letter keeps its size.
 *
 * Return: true for the block elements and the sextants.
 */
bool splc780_font_fills_cell(u32 ch)
{
	return (ch >= FIRST_BLOCK_ELEMENT && ch <= LAST_BLOCK_ELEMENT) || splc780_is_sextant(ch);
}
