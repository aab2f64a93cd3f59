// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file decides which cells a written character takes. Most take one. A
 * character is spelled out over several only if neither the ROM nor the font can
 * show it, and they can show every part of its spelling.
 */

#include <linux/types.h>

#include "../chip/chip.h"
#include "charset-private.h"
#include "charset.h"

static bool in_rom(enum splc780_rom rom, u32 ch)
{
	return splc780_rom_exact_code(rom, ch, false) >= SPLC780_GLYPH_CODES;
}

static bool can_show(enum splc780_rom rom, u32 ch)
{
	u8 rows[SPLC780_FONT_ROWS];
	u32 twin;

	if (in_rom(rom, ch))
		return true;

	twin = splc780_char_twin(ch);

	return (twin != ch && in_rom(rom, twin)) || splc780_font_exact_glyph(twin, rows);
}

static bool can_show_all(enum splc780_rom rom, const u32 *chars, unsigned int count)
{
	while (count--)
		if (!can_show(rom, chars[count]))
			return false;

	return true;
}

/**
 * splc780_char_cells() - find the cells that a character takes
 * @rom: the panel's ROM
 * @ch: the character
 * @cells: filled with the character of each cell
 *
 * Return: The number of cells. That is 0 for a zero-width character, and more
 * than 1 for one that this ROM needs spelled out, such as a ligature or voiced
 * kana. Any other character takes one cell, even if it cannot be shown.
 */
unsigned int splc780_char_cells(enum splc780_rom rom, u32 ch, u32 cells[SPLC780_CHAR_CELLS])
{
	unsigned int count;
	u32 mark;

	cells[0] = ch;
	if (ch < 0x80)
		return 1;

	/* A ROM with katakana has the sound marks as characters of their own. */
	mark = splc780_char_spacing_mark(ch);
	if (mark) {
		cells[0] = mark;
		return can_show(rom, mark) ? 1 : 0;
	}

	count = splc780_char_spell(ch, cells);
	if (count && !can_show(rom, ch) && can_show_all(rom, cells, count))
		return count;

	cells[0] = ch;
	return splc780_char_is_zero_width(ch) ? 0 : 1;
}
