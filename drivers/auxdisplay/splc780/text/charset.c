// SPDX-License-Identifier: GPL-2.0-only
/* How Unicode characters relate to each other: accents, look-alikes and width. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "charset-data.h"
#include "charset-private.h"
#include "charset.h"

#define COMBINING_GRAVE			0x0300
#define COMBINING_ACUTE			0x0301
#define COMBINING_DIAERESIS		0x0308
#define COMBINING_DIALYTIKA_TONOS	0x0344
#define EN_QUAD				0x2000
#define HAIR_SPACE			0x200a
#define COMBINING_VOICED		0x3099
#define COMBINING_SEMI_VOICED		0x309a
#define SPACING_VOICED			0x309b
#define FULLWIDTH_EXCLAMATION		0xff01
#define FULLWIDTH_TILDE			0xff5e

int splc780_range_cmp(const void *key, const void *element)
{
	const struct splc780_range *range = element;
	u32 ch = *(const u32 *)key;

	return ch < range->first ? -1 : ch > range->last;
}

/* As above, for elements that begin with one u16 character. */
static int char_cmp(const void *key, const void *element)
{
	u32 ch = *(const u32 *)key;
	u32 other = *(const u16 *)element;

	return ch < other ? -1 : ch > other;
}

u32 splc780_char_twin(u32 ch)
{
	const struct twin *pair;

	if (ch >= EN_QUAD && ch <= HAIR_SPACE)
		return ' ';
	if (ch >= FULLWIDTH_EXCLAMATION && ch <= FULLWIDTH_TILDE)
		return ch - FULLWIDTH_EXCLAMATION + '!';

	pair = bsearch(&ch, twins, ARRAY_SIZE(twins), sizeof(*pair), char_cmp);

	return pair ? pair->twin : ch;
}

const struct splc780_accented *splc780_char_decompose(u32 ch)
{
	return bsearch(&ch, accented, ARRAY_SIZE(accented), sizeof(*accented), char_cmp);
}

static u8 exact_ascii(u32 ch)
{
	const struct fallback *run;

	if (ch == '\\')
		return '/';
	if (ch == '~')
		return '-';
	if (ch >= ' ' && ch < '~')
		return ch;

	run = bsearch(&ch, fallbacks, ARRAY_SIZE(fallbacks), sizeof(*run), splc780_range_cmp);

	return run ? run->ascii[ch - run->range.first] : '?';
}

u8 splc780_char_ascii(u32 ch)
{
	u8 ascii = exact_ascii(ch);

	return ascii != '?' ? ascii : exact_ascii(splc780_char_twin(ch));
}

/* A scan will do: this runs once for each combining mark written, never for a frame. */
static u32 compose(u32 base, u32 mark)
{
	size_t i;

	if (mark < COMBINING_GRAVE || mark > COMBINING_SEMI_VOICED)
		return 0;

	for (i = 0; i < ARRAY_SIZE(accented); i++)
		if (accented[i].base == base && accented[i].mark == mark)
			return accented[i].ch;

	return 0;
}

u32 splc780_char_compose(u32 base, u32 mark)
{
	if (mark == COMBINING_DIALYTIKA_TONOS)
		return compose(compose(base, COMBINING_DIAERESIS), COMBINING_ACUTE);

	return compose(base, mark);
}

/* The spacing form of a combining sound mark, or 0 for any other character. */
static u32 sound_mark(u32 ch)
{
	if (ch != COMBINING_VOICED && ch != COMBINING_SEMI_VOICED)
		return 0;

	return ch - COMBINING_VOICED + SPACING_VOICED;
}

unsigned int splc780_char_cells(enum splc780_rom rom, u32 ch, u32 cells[2])
{
	const struct splc780_accented *parts;

	cells[0] = ch;
	if (ch < 0x80)
		return 1;

	/* A00 has the sound marks as characters of their own. */
	if (rom == SPLC780_ROM_A00 && ch >= COMBINING_VOICED) {
		if (sound_mark(ch)) {
			cells[0] = sound_mark(ch);
			return 1;
		}

		parts = splc780_char_decompose(ch);
		if (parts && sound_mark(parts->mark)) {
			cells[0] = parts->base;
			cells[1] = sound_mark(parts->mark);
			return 2;
		}
	}

	if (bsearch(&ch, zero_width, ARRAY_SIZE(zero_width), sizeof(*zero_width),
		    splc780_range_cmp))
		return 0;

	return 1;
}
