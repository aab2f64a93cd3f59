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

	for (i = 0; i < STRIP_LEN && strip->ch[i]; i++)
		if (ch == strip->ch[i])
			return 0;

	return ch < strip->ch[0] ? -1 : 1;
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

bool splc780_font_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS])
{
	ch = splc780_char_twin(ch);

	return draw(pictures, ARRAY_SIZE(pictures), ch, rows) || draw_accented(ch, rows);
}
