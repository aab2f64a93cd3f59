// SPDX-License-Identifier: GPL-2.0-only
/* Which character each code of the controller's ROM shows, and the reverse. */

#include <linux/string.h>
#include <linux/types.h>

#include "../chip/chip.h"
#include "charset-private.h"
#include "charset.h"
#include "rom-data.h"

const char *splc780_rom_name(enum splc780_rom rom)
{
	return roms[rom].name;
}

int splc780_rom_by_name(const char *name)
{
	size_t length = strcspn(name, "\n");
	int rom;

	if (name[length] && name[length + 1])
		return -1;

	for (rom = 0; rom < SPLC780_ROMS; rom++)
		if (!strncmp(roms[rom].name, name, length) && !roms[rom].name[length])
			return rom;

	return -1;
}

static int exact_code(const struct rom *rom, u32 ch, bool doubtful)
{
	const struct splc780_run *run;

	if (splc780_in_every_rom(ch))
		return ch;

	run = splc780_run_find(rom->runs, rom->run_count, ch);
	if (!run || (run->value & DOUBTFUL && !doubtful))
		return -1;

	return (u8)run->value + ch - run->first;
}

int splc780_rom_find(enum splc780_rom rom, u32 ch, int first_code, bool doubtful)
{
	int code = exact_code(&roms[rom], ch, doubtful);

	if (code < first_code)
		code = exact_code(&roms[rom], splc780_char_twin(ch), doubtful);

	return code < first_code ? -1 : code;
}

int splc780_rom_code(enum splc780_rom rom, u32 ch)
{
	return splc780_rom_find(rom, ch, SPLC780_GLYPH_CODES, false);
}

u32 splc780_rom_char(enum splc780_rom rom, u8 code)
{
	size_t i;

	if (splc780_in_every_rom(code))
		return code;

	for (i = 0; i < roms[rom].reading_count; i++) {
		const struct reading *reading = &roms[rom].readings[i];

		if (code >= reading->first && code <= reading->last)
			return reading->ch;
	}

	/* The first match wins, so DF on A00 reads as a degree sign. */
	for (i = 0; i < roms[rom].run_count; i++) {
		const struct splc780_run *run = &roms[rom].runs[i];
		u32 offset = code - (u8)run->value;

		if (offset < run->count)
			return run->first + offset;
	}

	return '?';
}
