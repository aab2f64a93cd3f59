/* SPDX-License-Identifier: GPL-2.0-only */
/* A whole screen as a chip would hold it, for programs that think in ROM codes. */
#ifndef LCDCTL_RAW_H
#define LCDCTL_RAW_H

#include "charset/charset.h"
#include "chip/spec.h"
#include "panel/bytes.h"

#define NO_CURSOR	(-1)

/**
 * struct glass - what a screen is drawn on
 * @width: columns
 * @height: rows
 * @slots: how many glyphs its chip can hold
 * @rom: its character ROM
 * @utf8: the panel is in UTF-8 mode, and is to be left so
 */
struct glass {
	unsigned int width;
	unsigned int height;
	unsigned int slots;
	enum splc780_rom rom;
	bool utf8;
};

/**
 * struct raw_screen - all that decides what a chip shows
 * @codes: the ROM code of each cell, row by row
 * @cgram: the glyphs
 * @control: the chip's Display Control instruction
 * @cursor: the index of the cursor's cell, or %NO_CURSOR
 */
struct raw_screen {
	u8 codes[SPLC780_MAX_CELLS];
	const u8 *cgram;
	u8 control;
	int cursor;
};

void add_raw_screen(struct bytes *bytes, const struct raw_screen *screen,
		    const struct glass *glass);

#endif
