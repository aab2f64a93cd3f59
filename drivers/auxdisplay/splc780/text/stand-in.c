// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in looks like its letter. One that only sounds like it comes last,
 * since a word of mixed alphabets misleads: a Latin p is a Russian r.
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

/* Dots 3, 6, 7 and 8 */
#define BRAILLE_LOWER_HALF	0xe4

/* Added to a harm: a letter goes before the rarer forms that borrow its look-alike. */
#define OWN_ENTRY		0x80

static_assert(ARRAY_SIZE(alikes) < OWN_ENTRY, "a place in the table fits below OWN_ENTRY");

/* A pattern keeps its height in the cell, so that a graph keeps its outline. */
static u8 sextant_ascii(unsigned int parts)
{
	bool top = parts & 0x03, middle = parts & 0x0c, bottom = parts & 0x30;

	return " \"-\"_=o#"[top + 2 * middle + 4 * bottom];
}

static u8 braille_ascii(unsigned int dots)
{
	return !(dots & BRAILLE_LOWER_HALF) ? '\'' : dots & ~BRAILLE_LOWER_HALF ? ':' : '.';
}

static u8 exact_ascii(u32 ch)
{
	const struct fallback *range;
	const struct splc780_run *run;

	if (splc780_sextant_parts(ch))
		return sextant_ascii(splc780_sextant_parts(ch));
	if (splc780_braille_dots(ch))
		return braille_ascii(splc780_braille_dots(ch));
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

/* The nearest ASCII character but backslash and tilde, or '?' */
static u8 nearest_ascii(u32 ch)
{
	u8 ascii = exact_ascii(ch);

	return ascii != '?' ? ascii : exact_ascii(splc780_char_twin(ch));
}

static struct splc780_stand_in at_code(int code, unsigned int harm)
{
	return (struct splc780_stand_in){ .harm = harm, .code = code };
}

/* The harm is 0 if the table has nothing for this ROM. */
static struct splc780_stand_in look_alike(enum splc780_rom rom, u32 ch)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(alikes); i++) {
		int code = alikes[i].ch == ch ? splc780_rom_code(rom, alikes[i].shown) : -1;

		if (code >= 0)
			return at_code(code, alikes[i].harm + ARRAY_SIZE(alikes) - i);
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

struct splc780_stand_in splc780_stand_in(enum splc780_rom rom, u32 ch, int first_code)
{
	int code = splc780_rom_find(rom, ch, first_code, true);
	const struct splc780_accented *parts;
	struct splc780_stand_in alike;
	u32 base, small;

	if (code >= 0)
		return at_code(code, SPLC780_HARM_DOUBTFUL);

	/* A letter has a case and an alphabet, which its twin may not share. */
	if (ch >= END_OF_CYRILLIC)
		ch = splc780_char_twin(ch);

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

	if (base >= FIRST_GREEK && (!alike.harm || alike.harm >= SPLC780_HARM_CASE)) {
		code = splc780_rom_code(rom, small != base ? small : splc780_char_capital(base));
		if (code >= 0)
			return at_code(code, SPLC780_HARM_CASE);
	}

	return alike.harm ? alike : last_resort(rom, ch);
}

u8 splc780_nearest_code(enum splc780_rom rom, u32 ch)
{
	int code = splc780_rom_code(rom, ch);

	return code >= 0 ? code : splc780_stand_in(rom, ch, SPLC780_GLYPH_CODES).code;
}
