// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file chooses a character's stand-in. It prefers a doubtful code of the
 * character itself, then the letter without its accent, then a look-alike or the
 * other case. A letter that only sounds the same comes last, because a word in
 * mixed alphabets misleads: a Latin p reads as a Russian r.
 */

#include <linux/bsearch.h>
#include <linux/build_bug.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "../chip/chip.h"
#include "charset-private.h"
#include "stand-in-data.h"
#include "stand-in.h"

#define COMBINING_SLASH		0x0338
#define FIRST_ACCENTED		0x00c0
#define FIRST_GREEK		0x0370
#define END_OF_CYRILLIC		0x0500
#define FIRST_CURRENCY		0x20a0
#define FIRST_BOX_DRAWING	0x2500
#define LAST_BOX_DRAWING	0x257f

/*
 * A letter that has its own entry in look_alikes[] gets this added to its harm. So it gets a
 * slot before its capital and its accented forms, which are rarer and use the same entry.
 */
#define OWN_ENTRY		0x80

static_assert(ARRAY_SIZE(look_alikes) < OWN_ENTRY, "a rank in the table fits below OWN_ENTRY");

static u8 exact_ascii(u32 ch)
{
	const struct fallback *range;
	const struct splc780_run *run;
	u8 pattern = splc780_pattern_ascii(ch);

	if (pattern)
		return pattern;
	if (ch == '\\')
		return '/';
	if (ch == '~')
		return '-';
	if (ch >= ' ' && ch < '~')
		return ch;

	range = bsearch(&ch, fallbacks, ARRAY_SIZE(fallbacks), sizeof(*range), splc780_range_cmp);
	if (range)
		return range->ascii[ch - range->range.first];

	run = splc780_run_find(sign_fallbacks, ARRAY_SIZE(sign_fallbacks), ch);

	return run ? run->value : '?';
}

/* Returns the nearest ASCII, or '?'. It avoids backslash and tilde, which most ROMs lack. */
static u8 nearest_ascii(u32 ch)
{
	u8 ascii = exact_ascii(ch);

	return ascii != '?' ? ascii : exact_ascii(splc780_char_twin(ch));
}

static struct splc780_stand_in at_code(int code, unsigned int harm)
{
	return (struct splc780_stand_in){ .harm = harm, .code = code };
}

/* Returns the first look-alike of @ch that the ROM has, or a harm of 0 if there is none. */
static struct splc780_stand_in look_alike(enum splc780_rom rom, u32 ch)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(look_alikes); i++) {
		const struct look_alike *entry = &look_alikes[i];
		int code = entry->ch == ch ? splc780_rom_code(rom, entry->shown) : -1;

		if (code >= 0)
			return at_code(code, entry->harm + ARRAY_SIZE(look_alikes) - i);
	}

	return at_code(0, 0);
}

static struct splc780_stand_in last_resort(enum splc780_rom rom, u32 ch)
{
	u8 ascii = nearest_ascii(ch);
	u8 code = splc780_rom_code(rom, ascii) < 0 ? look_alike(rom, ascii).code : ascii;

	if (ascii == '?')
		return at_code(code, SPLC780_HARM_NOTHING);
	if (ch >= FIRST_BOX_DRAWING && ch <= LAST_BOX_DRAWING)
		return at_code(code, SPLC780_HARM_FRAME);
	if (ch < 0x80 || ch >= FIRST_CURRENCY)
		return at_code(code, SPLC780_HARM_SYMBOL);
	if (ch < FIRST_ACCENTED || ch >= END_OF_CYRILLIC)
		return at_code(code, SPLC780_HARM_ALIKE);

	return at_code(code, ch < FIRST_GREEK ? SPLC780_HARM_BARE : SPLC780_HARM_SOUND);
}

/**
 * splc780_stand_in() - choose what to show for a character that gets no slot
 * @rom: the ROM
 * @ch: a character that the ROM lacks
 * @first_code: the lowest code that shows ROM on this chip, and not a glyph slot
 *
 * Return: The best code that the ROM has, which is '?' at worst, and its harm.
 */
struct splc780_stand_in splc780_stand_in(enum splc780_rom rom, u32 ch, int first_code)
{
	int code = splc780_rom_find(rom, ch, first_code, true);
	const struct splc780_accented *parts;
	struct splc780_stand_in alike;
	u32 base, small;

	if (code >= 0)
		return at_code(code, SPLC780_HARM_DOUBTFUL);

	/* Letters stay as they are: a twin may be in another alphabet, with other look-alikes. */
	if (ch >= END_OF_CYRILLIC)
		ch = splc780_char_twin(ch);

	/* Take the accents off one by one. A slash stays, since it reverses the meaning. */
	base = ch;
	while ((parts = splc780_char_decompose(base)) && parts->mark != COMBINING_SLASH) {
		base = parts->base;
		code = splc780_rom_code(rom, base);
		if (code >= 0)
			return at_code(code, SPLC780_HARM_BARE);
	}

	small = splc780_char_small(base);
	alike = look_alike(rom, base);
	if (!alike.harm)
		alike = look_alike(rom, small);
	else if (base == ch)
		alike.harm += OWN_ENTRY;

	/* The ROM may have the other case, which is better than a rough look-alike. */
	if (base >= FIRST_GREEK && (!alike.harm || alike.harm >= SPLC780_HARM_CASE)) {
		code = splc780_rom_code(rom, small != base ? small : splc780_char_capital(base));
		if (code >= 0)
			return at_code(code, SPLC780_HARM_CASE);
	}

	return alike.harm ? alike : last_resort(rom, ch);
}

/**
 * splc780_nearest_code() - find the code that comes nearest to a character
 * @rom: the ROM
 * @ch: the character
 *
 * Return: The code of @ch, or else that of its stand-in. It is never one that may
 * show a glyph slot.
 */
u8 splc780_nearest_code(enum splc780_rom rom, u32 ch)
{
	int code = splc780_rom_code(rom, ch);

	return code >= 0 ? code : splc780_stand_in(rom, ch, SPLC780_GLYPH_CODES).code;
}
