/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A spec says what kind of panel this is, and so where each of its cells lives in
 * the chips. It is checked once, at probe, and never changes afterwards.
 */
#ifndef SPLC780_SPEC_H
#define SPLC780_SPEC_H

#include <linux/types.h>

#include "chip.h"

#define SPLC780_MAX_CHIPS	2
#define SPLC780_MAX_HEIGHT	4
#define SPLC780_MAX_CELLS	(SPLC780_MAX_CHIPS * SPLC780_CHIP_CELLS)

/**
 * struct splc780_spec - the panel as the device tree describes it
 * @width: columns on the glass
 * @height: rows on the glass
 * @chips: controllers, one for each enable line
 * @lines: the line mode, 1 or 2, that the glass is wired for
 * @stride: where the third and fourth row start in the lines of a single chip
 * @glyph_codes: how many codes, from 0 up, show CGRAM. Fewer than
 *	%SPLC780_SLOTS means as few slots.
 * @rom: the character ROM
 * @utf8: the ROM was named, so UTF-8 starts on
 * @tall: the 5x10 font starts on
 * @no_tall: the chip has no such font
 */
struct splc780_spec {
	u32 width;
	u32 height;
	u32 chips;
	u32 lines;
	u32 stride;
	u32 glyph_codes;
	enum splc780_rom rom;
	bool utf8;
	bool tall;
	bool no_tall;
};

/**
 * splc780_spec_slots() - tell how many glyphs the chip can hold in the 5x8 font
 * @spec: the panel
 *
 * Return: The number of slots, from 0 to %SPLC780_SLOTS.
 */
static inline unsigned int splc780_spec_slots(const struct splc780_spec *spec)
{
	return spec->glyph_codes < SPLC780_SLOTS ? spec->glyph_codes : SPLC780_SLOTS;
}

/**
 * splc780_code_slots() - find the CGRAM slots that a character code shows
 * @spec: the panel
 * @code: the character code
 * @tall: the 5x10 font is on, in which a glyph takes two slots
 *
 * Return: A bit for each slot, or 0 for a character of the ROM.
 */
static inline u8 splc780_code_slots(const struct splc780_spec *spec, unsigned int code, bool tall)
{
	if (code >= spec->glyph_codes)
		return 0;

	return tall ? 3U << (code & 6) : BIT(code % SPLC780_SLOTS);
}

const char *splc780_spec_chips_fault(const struct splc780_spec *spec);
const char *splc780_spec_fault(const struct splc780_spec *spec);
unsigned int splc780_spec_chip(const struct splc780_spec *spec, unsigned int y);
int splc780_spec_location(const struct splc780_spec *spec, bool two_lines,
			  unsigned int x, unsigned int y);
int splc780_spec_shifted_cell(const struct splc780_spec *spec, bool two_lines,
			      unsigned int shift, unsigned int x, unsigned int y);

#endif
