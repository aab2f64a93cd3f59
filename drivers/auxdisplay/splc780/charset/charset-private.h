/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The files of this folder share these declarations, which no other folder uses.
 * Calls go one way: from cells.c and stand-in.c to rom.c and font.c, and from all
 * of those to unicode.c, pattern.c and range.c.
 */
#ifndef SPLC780_CHARSET_PRIVATE_H
#define SPLC780_CHARSET_PRIVATE_H

#include <linux/types.h>

#include "charset.h"

struct splc780_range {
	u32 first;
	u32 last;
};

/* A short range and a small number in one word. Each table says what its value means. */
struct splc780_run {
	u32 first : 17;
	u32 count : 6;
	u32 value : 9;
};

/* The character @ch is the same as @base followed by the combining @mark. */
struct splc780_accented {
	u16 ch;
	u16 base;
	u16 mark;
};

/* rom.c */
int splc780_rom_exact_code(enum splc780_rom rom, u32 ch, bool doubtful);

/* font.c */
bool splc780_font_exact_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS]);

/* unicode.c */
u32 splc780_char_twin(u32 ch);
const struct splc780_accented *splc780_char_decompose(u32 ch);
u32 splc780_char_spacing_mark(u32 ch);
unsigned int splc780_char_spell(u32 ch, u32 parts[SPLC780_CHAR_CELLS]);
bool splc780_char_is_zero_width(u32 ch);

/* pattern.c */
bool splc780_is_sextant(u32 ch);
bool splc780_pattern_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS]);
u8 splc780_pattern_ascii(u32 ch);

/* range.c */
int splc780_range_cmp(const void *key, const void *element);
const struct splc780_run *splc780_run_find(const struct splc780_run *runs, size_t count, u32 ch);

#endif
