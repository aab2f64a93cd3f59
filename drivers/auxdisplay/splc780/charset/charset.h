/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * This folder turns a Unicode character into cells, and a cell's character into
 * a ROM code or a glyph. It holds only constant tables and pure functions, so
 * nothing in it needs a lock or sleeps, and it builds for user space as well.
 * Every function accepts any 32-bit value as a character.
 *
 * A character's twin is a more common character with the same look or meaning,
 * such as the Latin A for the Greek Alpha. It is shown in the character's place.
 */
#ifndef SPLC780_CHARSET_H
#define SPLC780_CHARSET_H

#include <linux/types.h>

#include "../chip/chip.h"

#define SPLC780_FONT_ROWS	8
/* The most cells that one character takes */
#define SPLC780_CHAR_CELLS	6
/* The second cell of a spelled fraction */
#define SPLC780_FRACTION_SLASH	0x2044

/**
 * splc780_in_every_rom() - tell whether all ROMs have a character at its ASCII code
 * @ch: the character
 *
 * Return: true from the space to 'z', except for the backslash.
 */
static inline bool splc780_in_every_rom(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

/* cells.c */
unsigned int splc780_char_cells(enum splc780_rom rom, u32 ch, u32 cells[SPLC780_CHAR_CELLS]);

/* rom.c */
const char *splc780_rom_name(enum splc780_rom rom);
int splc780_rom_by_name(const char *name);
int splc780_rom_find(enum splc780_rom rom, u32 ch, int first_code, bool doubtful);
int splc780_rom_code(enum splc780_rom rom, u32 ch);
u32 splc780_rom_char(enum splc780_rom rom, u8 code);

/* font.c */
bool splc780_font_glyph(u32 ch, u8 rows[SPLC780_FONT_ROWS]);
bool splc780_font_fills_cell(u32 ch);

/* unicode.c */
u32 splc780_char_small(u32 ch);
u32 splc780_char_capital(u32 ch);
u32 splc780_char_compose(u32 base, u32 mark);

#endif
