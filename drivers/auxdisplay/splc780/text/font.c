// SPDX-License-Identifier: GPL-2.0-only
/* A 5x8 font for the characters that a ROM lacks. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>

#include "charset-private.h"
#include "charset.h"
#include "font-data.h"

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

	/* A letter that leaves the top rows free is its own body. */
	base = splc780_char_twin(parts->base);
	if (!draw(bodies, ARRAY_SIZE(bodies), base, rows) &&
	    !draw(pictures, ARRAY_SIZE(pictures), base, rows))
		return false;

	/* A flat mark comes down to a low body, so that the gap is one row. */
	if (!mark[1] && !rows[2])
		rows[1] = mark[0];
	else
		memcpy(rows, mark, 2);

	return true;
}

/* The columns are those of the half blocks, so that the two kinds tile. */
static void draw_sextant(unsigned int parts, u8 *rows)
{
	static const u8 columns[] = { _____, XXX__, ___XX, XXXXX };

	memset(rows, columns[parts & 3], 3);
	memset(rows + 3, columns[parts >> 2 & 3], 2);
	memset(rows + 5, columns[parts >> 4], 3);
}

static void draw_braille(unsigned int dots, u8 *rows)
{
	unsigned int y;

	/* Dots 1 to 6 go down one column and then the other; 7 and 8 are the last row. */
	for (y = 0; y < 4; y++) {
		*rows++ = (dots >> (y < 3 ? y : 6) & 1 ? XX___ : _____) |
			  (dots >> (y < 3 ? y + 3 : 7) & 1 ? ___XX : _____);
		*rows++ = _____;
	}
}

bool splc780_font_fills_cell(u32 ch)
{
	return (ch >= 0x2580 && ch <= 0x259f) || splc780_sextant_parts(ch);
}

bool splc780_font_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS])
{
	ch = splc780_char_twin(ch);

	if (splc780_sextant_parts(ch))
		draw_sextant(splc780_sextant_parts(ch), rows);
	else if (splc780_braille_dots(ch))
		draw_braille(splc780_braille_dots(ch), rows);
	else if (ch >= EMOJI_PLANE)
		return draw(emoji, ARRAY_SIZE(emoji), ch - EMOJI_PLANE, rows);
	else
		return draw(pictures, ARRAY_SIZE(pictures), ch, rows) || draw_accented(ch, rows);

	return true;
}
