// SPDX-License-Identifier: GPL-2.0-only
/* How Unicode characters relate to each other: accents, twins, case, spelling and width. */

#include <linux/bsearch.h>
#include <linux/build_bug.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "charset-data.h"
#include "charset-private.h"
#include "charset.h"
#include "spelling-data.h"

#define COMBINING_GRAVE			0x0300
#define COMBINING_ACUTE			0x0301
#define COMBINING_DIAERESIS		0x0308
#define COMBINING_DIALYTIKA_TONOS	0x0344
#define FIRST_BOX_DRAWING		0x2500
#define FIRST_DINGBAT			0x2700
#define FIRST_HIRAGANA			0x3041
#define LAST_HIRAGANA			0x3096
#define COMBINING_VOICED		0x3099
#define COMBINING_SEMI_VOICED		0x309a
#define SPACING_VOICED			0x309b
#define HIRAGANA_TO_KATAKANA		0x0060
#define FIRST_EMOJI			0x1f300

static_assert(LONGEST_SPELLING <= SPLC780_CHAR_CELLS, "any spelling fits");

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

static int run_cmp(const void *key, const void *element)
{
	const struct splc780_run *run = element;
	u32 ch = *(const u32 *)key, first = run->first;

	return ch < first ? -1 : ch - first >= run->count;
}

const struct splc780_run *splc780_run_find(const struct splc780_run *runs, size_t count, u32 ch)
{
	return count ? bsearch(&ch, runs, count, sizeof(*runs), run_cmp) : NULL;
}

static int group_cmp(const void *key, const void *element)
{
	const struct twin_group *group = element;
	u32 ch = *(const u32 *)key, first = group->first;

	return ch < first ? -1 : ch - first >= group->count;
}

/* How far @ch is from the katakana of the same sound; 0 unless it is hiragana. */
static u32 to_katakana(u32 ch)
{
	return ch >= FIRST_HIRAGANA && ch <= LAST_HIRAGANA ? HIRAGANA_TO_KATAKANA : 0;
}

static u32 listed_twin(u32 ch)
{
	const struct twin_group *group;
	const struct twin *pair;

	if (ch >= FIRST_EMOJI || (ch >= FIRST_BOX_DRAWING && ch < FIRST_DINGBAT)) {
		group = bsearch(&ch, twin_groups, ARRAY_SIZE(twin_groups), sizeof(*group),
				group_cmp);
		if (group)
			return group->twin;
	}

	if (ch < 0x80 || ch > 0xffff)
		return ch;

	ch += to_katakana(ch);
	pair = bsearch(&ch, twins, ARRAY_SIZE(twins), sizeof(*pair), char_cmp);

	return pair ? pair->twin : ch;
}

u32 splc780_char_twin(u32 ch)
{
	const struct splc780_run *run;
	u32 twin = listed_twin(ch);

	if (twin != ch || ch < 0x80)
		return twin;

	run = splc780_run_find(variants, ARRAY_SIZE(variants), ch);

	return run ? listed_twin(alphabet[run->value] + ch - run->first) : ch;
}

static bool is_capital(const struct cased *run, u32 ch)
{
	return ch >= run->first && ch <= run->last && !((ch - run->first) % run->step);
}

u32 splc780_char_small(u32 ch)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cased); i++)
		if (is_capital(&cased[i], ch))
			return ch + cased[i].offset;

	return ch;
}

u32 splc780_char_capital(u32 ch)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cased); i++)
		if (is_capital(&cased[i], ch - cased[i].offset))
			return ch - cased[i].offset;

	return ch;
}

const struct splc780_accented *splc780_char_decompose(u32 ch)
{
	return bsearch(&ch, accented, ARRAY_SIZE(accented), sizeof(*accented), char_cmp);
}

/* The key is a base and a mark, and the element is an index into accented[]. */
static int parts_cmp(const void *key, const void *element)
{
	const struct splc780_accented *entry = &accented[*(const u8 *)element];
	const u32 *parts = key;

	return parts[0] != entry->base ? char_cmp(&parts[0], &entry->base) :
					 char_cmp(&parts[1], &entry->mark);
}

static u32 compose(u32 base, u32 mark)
{
	const u32 parts[] = { base, mark };
	const u8 *index = bsearch(parts, accented_by_parts, ARRAY_SIZE(accented_by_parts),
				  sizeof(*index), parts_cmp);

	return index ? accented[*index].ch : 0;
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

/* Store the two or more characters that spell @ch, and return their number; else 0. */
static unsigned int spell(u32 ch, u32 *cells)
{
	const struct splc780_run *run = splc780_run_find(spellings, ARRAY_SIZE(spellings), ch);
	const struct splc780_accented *parts;

	if (run) {
		unsigned int length = run->value, i;
		const u8 *text = spelled + spelling_starts[run - spellings];

		for (i = 0; i < length; i++)
			cells[i] = alphabet[text[(ch - run->first) * length + i]];
		return length;
	}

	parts = ch >= FIRST_HIRAGANA ? splc780_char_decompose(ch + to_katakana(ch)) : NULL;
	if (!parts)
		return 0;

	cells[0] = parts->base - to_katakana(ch);
	cells[1] = sound_mark(parts->mark);
	return 2;
}

static bool can_show(enum splc780_rom rom, const u32 *chars, unsigned int count)
{
	u8 rows[SPLC780_FONT_ROWS];

	while (count--)
		if (splc780_rom_code(rom, chars[count]) < 0 &&
		    !splc780_font_glyph(chars[count], rows))
			return false;

	return true;
}

unsigned int splc780_char_cells(enum splc780_rom rom, u32 ch, u32 cells[SPLC780_CHAR_CELLS])
{
	unsigned int count;

	cells[0] = ch;
	if (ch < 0x80)
		return 1;

	/* A ROM with katakana has the sound marks as characters of their own. */
	if (sound_mark(ch)) {
		cells[0] = sound_mark(ch);
		return can_show(rom, cells, 1);
	}

	count = spell(ch, cells);
	if (count && !can_show(rom, &ch, 1) && can_show(rom, cells, count))
		return count;

	cells[0] = ch;
	return !bsearch(&ch, zero_width, ARRAY_SIZE(zero_width), sizeof(*zero_width),
			splc780_range_cmp);
}
