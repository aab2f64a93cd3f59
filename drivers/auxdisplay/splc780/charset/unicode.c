// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file knows how Unicode characters relate to each other: twins, case,
 * accents, spellings and width. It knows nothing of the ROMs or the font, and
 * never calls them. What runs for each written character uses binary searches.
 */

#include <linux/bsearch.h>
#include <linux/build_bug.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "charset-private.h"
#include "charset.h"
#include "spelling-data.h"
#include "unicode-data.h"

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

/* For bsearch(): the key is a u32, and each element begins with a u16 character. */
static int char_cmp(const void *key, const void *element)
{
	u32 ch = *(const u32 *)key;
	u32 other = *(const u16 *)element;

	return ch < other ? -1 : ch > other;
}

static int group_cmp(const void *key, const void *element)
{
	const struct twin_group *group = element;
	u32 ch = *(const u32 *)key, first = group->first;

	return ch < first ? -1 : ch - first >= group->count;
}

/* Returns what to add to hiragana to get katakana, or 0 for any other character. */
static u32 to_katakana(u32 ch)
{
	return ch >= FIRST_HIRAGANA && ch <= LAST_HIRAGANA ? HIRAGANA_TO_KATAKANA : 0;
}

/* Returns the twin that unicode-data.h gives @ch, or @ch itself. */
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

/* Returns the twin of @ch, or @ch itself. A twin never has a twin of its own. */
u32 splc780_char_twin(u32 ch)
{
	const struct splc780_run *run;
	u32 twin = listed_twin(ch);

	if (twin != ch || ch < 0x80)
		return twin;

	run = splc780_run_find(variants, ARRAY_SIZE(variants), ch);

	return run ? listed_twin(alphabet[run->value] + ch - run->first) : ch;
}

static bool is_capital(const struct case_range *range, u32 ch)
{
	return ch >= range->first && ch <= range->last && !((ch - range->first) % range->stride);
}

/**
 * splc780_char_small() - find the small letter of a capital
 * @ch: the character
 *
 * Return: The small letter if @ch is one of the font's capitals beyond ASCII,
 * or else @ch.
 */
u32 splc780_char_small(u32 ch)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(case_ranges); i++)
		if (is_capital(&case_ranges[i], ch))
			return ch + case_ranges[i].offset;

	return ch;
}

/**
 * splc780_char_capital() - find the capital of a small letter
 * @ch: the character
 *
 * Return: The capital if @ch is one of the font's small letters beyond ASCII,
 * or else @ch.
 */
u32 splc780_char_capital(u32 ch)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(case_ranges); i++)
		if (is_capital(&case_ranges[i], ch - case_ranges[i].offset))
			return ch - case_ranges[i].offset;

	return ch;
}

/* Returns the base and the mark of an accented character, or NULL for any other. */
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

/**
 * splc780_char_compose() - join a character and a combining mark
 * @base: the character
 * @mark: the character that follows it
 *
 * Return: The one character that means the same as both, or 0 if there is none
 * that a panel could show.
 */
u32 splc780_char_compose(u32 base, u32 mark)
{
	if (mark == COMBINING_DIALYTIKA_TONOS)
		return compose(compose(base, COMBINING_DIAERESIS), COMBINING_ACUTE);

	return compose(base, mark);
}

/* Returns the spacing form of a combining kana sound mark, or 0 for any other character. */
u32 splc780_char_spacing_mark(u32 ch)
{
	if (ch != COMBINING_VOICED && ch != COMBINING_SEMI_VOICED)
		return 0;

	return ch - COMBINING_VOICED + SPACING_VOICED;
}

/* Stores the two or more characters that spell @ch. Returns their number, or 0. */
unsigned int splc780_char_spell(u32 ch, u32 parts[SPLC780_CHAR_CELLS])
{
	const struct splc780_run *run = splc780_run_find(spellings, ARRAY_SIZE(spellings), ch);
	const struct splc780_accented *kana;

	if (run) {
		unsigned int length = run->value, i;
		const u8 *text = spelled + spelling_starts[run - spellings];

		for (i = 0; i < length; i++)
			parts[i] = alphabet[text[(ch - run->first) * length + i]];
		return length;
	}

	/* Voiced kana are the plain kana followed by a sound mark. */
	kana = ch >= FIRST_HIRAGANA ? splc780_char_decompose(ch + to_katakana(ch)) : NULL;
	if (!kana)
		return 0;

	parts[0] = kana->base - to_katakana(ch);
	parts[1] = splc780_char_spacing_mark(kana->mark);
	return 2;
}

bool splc780_char_is_zero_width(u32 ch)
{
	return bsearch(&ch, zero_width, ARRAY_SIZE(zero_width), sizeof(*zero_width),
		       splc780_range_cmp);
}
