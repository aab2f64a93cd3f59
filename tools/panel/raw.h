/* SPDX-License-Identifier: GPL-2.0-only */
/* A screen as a chip would hold it, for programs that think in ROM codes. */
#ifndef LCDCTL_RAW_H
#define LCDCTL_RAW_H

#include "chip/spec.h"
#include "panel/bytes.h"
#include "panel/panel.h"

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

static inline struct glass glass_of(const struct panel *panel)
{
	return (struct glass){
		.width = panel->width,
		.height = panel->height,
		.slots = panel->slots,
		.rom = panel_rom(panel),
		.utf8 = panel_setting_or(panel, "utf8", strcmp(panel->rom, "raw") != 0),
	};
}

/**
 * struct raw_screen - all that decides what a chip shows
 * @codes: the ROM code of each cell, row by row
 * @glyph_codes: the codes below this one show a glyph
 * @cgram: the glyphs
 * @control: the chip's Display Control instruction
 * @cursor: the index of the cursor's cell, or %NO_CURSOR
 */
struct raw_screen {
	u8 codes[SPLC780_MAX_CELLS];
	unsigned int glyph_codes;
	const u8 *cgram;
	u8 control;
	int cursor;
};

/**
 * struct raw_changes - the parts of a screen that are to be drawn. The rest is left to others.
 * @clear: everything that was on the screen is to go first
 * @cells: these cells
 * @glyphs: a bit for each glyph
 * @display: whether the display is on
 * @cursor: where the cursor is, and whether it shows
 */
struct raw_changes {
	bool clear;
	bool cells[SPLC780_MAX_CELLS];
	u8 glyphs;
	bool display;
	bool cursor;
};

void add_raw_screen(struct bytes *bytes, const struct raw_screen *screen,
		    const struct glass *glass);
void add_raw_changes(struct bytes *bytes, const struct raw_screen *screen,
		     const struct raw_changes *changes, const struct glass *glass);
void add_still_copy(struct bytes *bytes, const struct panel_text *text);

#endif
