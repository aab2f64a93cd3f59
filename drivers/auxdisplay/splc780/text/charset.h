/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the driver knows about Unicode characters. Constant tables and pure
 * functions; every function takes any 32-bit value for a character.
 */
#ifndef SPLC780_CHARSET_H
#define SPLC780_CHARSET_H

#include <linux/types.h>

#define SPLC780_FONT_ROWS	8

enum splc780_rom {
	SPLC780_ROM_A00,
	SPLC780_ROM_A02,
};

/* The code that shows @ch or a look-alike of it, or -1. Never a CGRAM code. */
int splc780_rom_code(enum splc780_rom rom, u32 ch);

/* The character that @code shows: a space if it is blank, '?' if it has no name. */
u32 splc780_rom_char(enum splc780_rom rom, u8 code);

/* Draw @ch from the driver's font, five bits a row; false if the font lacks it. */
bool splc780_font_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS]);

/* The nearest ASCII character that both ROMs show as itself, or '?'. */
u8 splc780_char_ascii(u32 ch);

/* @base with the combining accent @mark as one character, or 0 if there is none. */
u32 splc780_char_compose(u32 base, u32 mark);

/*
 * Store the characters of the cells that @ch takes and return their number:
 * none for a zero-width character, two for voiced katakana on A00, else one.
 */
unsigned int splc780_char_cells(enum splc780_rom rom, u32 ch, u32 cells[2]);

#endif
