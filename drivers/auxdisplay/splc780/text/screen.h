/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's copy of the screen, and the edits that can be made to it. */
#ifndef SPLC780_SCREEN_H
#define SPLC780_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../chip/spec.h"

/* A cell holds a Unicode character or, with this flag, a ROM code. */
#define SPLC780_CELL_CODE	0x80000000

/* Four bytes a cell, and a newline a row */
#define SPLC780_TEXT_SIZE	(4 * SPLC780_MAX_CELLS + SPLC780_MAX_HEIGHT)

/**
 * struct splc780_cursor - where the next character goes
 * @x: the column; may be off the glass
 * @y: the row; may be off the glass
 * @row_full: text has filled the row. @x is the width, and the row wraps only
 *	if more text comes.
 * @below: a newline has left the last row in scroll mode. @y is the height,
 *	and the rows move up only if more text comes.
 */
struct splc780_cursor {
	unsigned int x;
	unsigned int y;
	bool row_full;
	bool below;
};

/**
 * struct splc780_screen - what the user wants to see
 * @spec: the panel
 * @rom: the ROM that characters are looked up in
 * @cells: the text, row by row
 * @glyphs: the user's glyphs, laid out as in CGRAM
 * @defined: the slots of @glyphs that the user has defined
 * @cursor: the cursor
 * @saved: the cursor as ESC 7 saved it
 * @return_x: the column that a carriage return has just left, else 0
 * @last: the index of the cell that has just been written, else -1
 * @shift: the display shift to the left, 0 to 79
 * @display: the display is on
 * @underline: the cursor shows as a line
 * @blink: the cursor shows as a blinking block
 * @tall: the 5x10 font is asked for
 * @two_lines: the chip's line mode
 * @wrap: long lines go on in the next row
 * @scroll: text after the last row moves the rows up
 */
struct splc780_screen {
	const struct splc780_spec *spec;
	enum splc780_rom rom;
	u32 cells[SPLC780_MAX_CELLS];
	u8 glyphs[SPLC780_CGRAM_SIZE];
	u8 defined;
	struct splc780_cursor cursor;
	struct splc780_cursor saved;
	unsigned int return_x;
	int last;
	unsigned int shift;
	bool display;
	bool underline;
	bool blink;
	bool tall;
	bool two_lines;
	bool wrap;
	bool scroll;
};

/* Numbered as in the VT100's erase sequences */
enum splc780_erase {
	SPLC780_ERASE_TO_END,
	SPLC780_ERASE_TO_CURSOR,
	SPLC780_ERASE_ALL,
};

/* The chip has the tall font in one-line mode only. */
static inline bool splc780_screen_is_tall(const struct splc780_screen *screen)
{
	return screen->tall && !screen->two_lines;
}

void splc780_screen_init(struct splc780_screen *screen, const struct splc780_spec *spec);
void splc780_screen_reset(struct splc780_screen *screen);
void splc780_screen_restart(struct splc780_screen *screen);
void splc780_screen_clear(struct splc780_screen *screen);
void splc780_screen_put_code(struct splc780_screen *screen, u8 code);
void splc780_screen_put_char(struct splc780_screen *screen, u32 ch);
void splc780_screen_newline(struct splc780_screen *screen);
void splc780_screen_return(struct splc780_screen *screen);
void splc780_screen_backspace(struct splc780_screen *screen);
void splc780_screen_set_x(struct splc780_screen *screen, unsigned int x);
void splc780_screen_set_y(struct splc780_screen *screen, unsigned int y);
void splc780_screen_restore_cursor(struct splc780_screen *screen);
void splc780_screen_erase_row(struct splc780_screen *screen, enum splc780_erase part);
void splc780_screen_erase(struct splc780_screen *screen, enum splc780_erase part);
void splc780_screen_shift(struct splc780_screen *screen, int left);
void splc780_screen_define(struct splc780_screen *screen, unsigned int slot,
			   const u8 *rows, unsigned int count);
int splc780_screen_cursor_cell(const struct splc780_screen *screen);
size_t splc780_screen_text(const struct splc780_screen *screen, bool utf8,
			   u8 text[SPLC780_TEXT_SIZE]);

#endif
