/* SPDX-License-Identifier: GPL-2.0-only */
/* What charset.c shares with rom.c, font.c and stand-in.c. */
#ifndef SPLC780_CHARSET_PRIVATE_H
#define SPLC780_CHARSET_PRIVATE_H

#include <linux/types.h>

struct splc780_range {
	u32 first;
	u32 last;
};

/* @count consecutive characters. Each table says what its @value means. */
struct splc780_run {
	u32 first : 17;
	u32 count : 6;
	u32 value : 9;
};

struct splc780_accented {
	u16 ch;
	u16 base;
	u16 mark;
};

/* The dots of a Braille pattern, with bit 0 for dot 1; 0 for any other character. */
static inline unsigned int splc780_braille_dots(u32 ch)
{
	return ch >= 0x2800 && ch <= 0x28ff ? ch - 0x2800 : 0;
}

/* The lit sixths of a sextant, two bits a row from the top left; 0 for any other character. */
static inline unsigned int splc780_sextant_parts(u32 ch)
{
	u32 index = ch - 0x1fb00;

	/* Unicode counts in binary, but skips the blank and the half blocks, 21 and 42. */
	return index < 60 ? index + 1 + index / 20 : 0;
}

/* For bsearch(): the key is a u32, and each element begins with a range. */
int splc780_range_cmp(const void *key, const void *element);

/* The one of @count sorted @runs that holds @ch, or NULL. */
const struct splc780_run *splc780_run_find(const struct splc780_run *runs, size_t count, u32 ch);

/* The more common character that looks like @ch, means it or spells it; or @ch itself. */
u32 splc780_char_twin(u32 ch);

/* The base and the mark of @ch, or NULL. */
const struct splc780_accented *splc780_char_decompose(u32 ch);

#endif
