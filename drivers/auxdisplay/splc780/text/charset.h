/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the driver knows about Unicode characters. Constant tables and pure
 * functions; every function takes any 32-bit value for a character.
 */
#ifndef SPLC780_CHARSET_H
#define SPLC780_CHARSET_H

#include <linux/types.h>

#define SPLC780_FONT_ROWS	8
/* The most cells that one character takes */
#define SPLC780_CHAR_CELLS	6
/* The second cell of a spelled fraction */
#define SPLC780_FRACTION_SLASH	0x2044

enum splc780_rom {
	SPLC780_ROM_A00,
	SPLC780_ROM_A02,
	SPLC780_ROM_CYRILLIC,
	SPLC780_ROM_EUROPEAN,
	SPLC780_ROM_ST7032,
	SPLC780_ROM_ASCII,
	SPLC780_ROMS
};

/* Every ROM has these characters, at their ASCII codes. */
static inline bool splc780_in_every_rom(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

/* The name in the device tree and in sysfs */
const char *splc780_rom_name(enum splc780_rom rom);

/* The ROM with this name, which may end in a newline, or -1. */
int splc780_rom_by_name(const char *name);

/*
 * The code, from @first_code up, that shows @ch or a twin of it, or -1. With
 * @doubtful, also a code about which published tables disagree.
 */
int splc780_rom_find(enum splc780_rom rom, u32 ch, int first_code, bool doubtful);

/* The same for a code that is not doubtful, and is in ROM on any chip. */
int splc780_rom_code(enum splc780_rom rom, u32 ch);

/* The character that @code shows: a space if it is blank, '?' if it has no name. */
u32 splc780_rom_char(enum splc780_rom rom, u8 code);

/* Draw @ch from the driver's font, five bits a row; false if the font lacks it. */
bool splc780_font_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS]);

/* Whether @ch is a block that must reach the edges of a cell of any height. */
bool splc780_font_fills_cell(u32 ch);

/* The other case of a letter beyond ASCII that the font has; else @ch itself */
u32 splc780_char_small(u32 ch);
u32 splc780_char_capital(u32 ch);

/* @base with the combining accent @mark as one character, or 0 if there is none. */
u32 splc780_char_compose(u32 base, u32 mark);

/*
 * Store the characters of the cells that @ch takes and return their number:
 * none for a zero-width character, several for one that only a spelling can
 * show on this ROM, such as a ligature or voiced kana, else @ch alone.
 */
unsigned int splc780_char_cells(enum splc780_rom rom, u32 ch, u32 cells[SPLC780_CHAR_CELLS]);

#endif
