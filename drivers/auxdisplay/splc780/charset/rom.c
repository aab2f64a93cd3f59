// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file maps characters to the codes of a controller's ROM, and codes back
 * to characters. A character's own code is preferred to that of its twin. A code
 * is doubtful if published tables disagree about what it shows.
 */

#include <linux/string.h>
#include <linux/types.h>

#include "../chip/chip.h"
#include "charset-private.h"
#include "charset.h"
#include "rom-data.h"

/**
 * splc780_rom_name() - get the name of a ROM
 * @rom: the ROM
 *
 * Return: The name that the device tree and sysfs use.
 */
const char *splc780_rom_name(enum splc780_rom rom)
{
	return roms[rom].name;
}

/**
 * splc780_rom_by_name() - find a ROM by its name
 * @name: the name, which may end in one newline
 *
 * Return: An &enum splc780_rom, or -1 if no ROM has this name.
 */
int splc780_rom_by_name(const char *name)
{
	int rom;

	for (rom = 0; rom < SPLC780_ROMS; rom++)
		if (sysfs_streq(roms[rom].name, name))
			return rom;

	return -1;
}

/* Returns the code of @ch itself, never that of its twin, or -1. */
int splc780_rom_exact_code(enum splc780_rom rom, u32 ch, bool doubtful)
{
	const struct splc780_run *run;

	if (splc780_in_every_rom(ch))
		return ch;

	run = splc780_run_find(roms[rom].runs, roms[rom].run_count, ch);
	if (!run || (run->value & DOUBTFUL && !doubtful))
		return -1;

	return (u8)run->value + ch - run->first;
}

/**
 * splc780_rom_find() - find the code that shows a character on a given chip
 * @rom: the ROM
 * @ch: the character
 * @first_code: the lowest code that shows ROM on this chip, and not a glyph slot
 * @doubtful: whether a doubtful code will do
 *
 * Return: The code of @ch or of its twin, or -1 if the ROM has neither.
 */
int splc780_rom_find(enum splc780_rom rom, u32 ch, int first_code, bool doubtful)
{
	int code = splc780_rom_exact_code(rom, ch, doubtful);

	if (code < first_code)
		code = splc780_rom_exact_code(rom, splc780_char_twin(ch), doubtful);

	return code < first_code ? -1 : code;
}

/**
 * splc780_rom_code() - find the code that shows a character on any chip
 * @rom: the ROM
 * @ch: the character
 *
 * This leaves out doubtful codes, and those that may show a glyph slot.
 *
 * Return: The code of @ch or of its twin, or -1 if the ROM has neither.
 */
int splc780_rom_code(enum splc780_rom rom, u32 ch)
{
	return splc780_rom_find(rom, ch, SPLC780_GLYPH_CODES, false);
}

/**
 * splc780_rom_char() - find the character that a code shows
 * @rom: the ROM
 * @code: the code
 *
 * Return: The character, a space if the code is blank, or '?' if it is unknown.
 */
u32 splc780_rom_char(enum splc780_rom rom, u8 code)
{
	size_t i;

	if (splc780_in_every_rom(code))
		return code;

	for (i = 0; i < roms[rom].readback_count; i++) {
		const struct readback *readback = &roms[rom].readbacks[i];

		if (code >= readback->first && code <= readback->last)
			return readback->ch;
	}

	/* If characters share a code, the lowest wins: 0xDF on A00 reads as a degree sign. */
	for (i = 0; i < roms[rom].run_count; i++) {
		const struct splc780_run *run = &roms[rom].runs[i];
		u32 offset = code - (u8)run->value;

		if (offset < run->count)
			return run->first + offset;
	}

	return '?';
}
