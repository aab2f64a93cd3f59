/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The screen is the driver's own copy of what the user wants to see. A row may be
 * longer than the glass. A snapshot is a copy of a screen that is cut to the glass.
 */
#ifndef SPLC780_SCREEN_H
#define SPLC780_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../chip/spec.h"

/* A cell holds a Unicode character or, with this flag, a ROM code. */
#define SPLC780_CELL_CODE	0x80000000

/* This character and the seven after it stand for the user's glyphs. */
#define SPLC780_FIRST_GLYPH	0xe000

/* The cells that a row of a marquee keeps */
#define SPLC780_LONG_ROW	256U

/* Four bytes a cell, and a newline a row */
#define SPLC780_TEXT_SIZE	(4 * SPLC780_MAX_CELLS + SPLC780_MAX_HEIGHT)

/**
 * struct splc780_cursor - where the next character goes
 * @x: the column; may be off the glass
 * @y: the row; may be off the glass
 * @row_full: text has filled the row. @x is the width, and the row wraps only
 *	if more text comes.
 * @below: a newline has left the last row of the region in scroll mode. @y is
 *	the height, and the rows move up only if more text comes.
 */
struct splc780_cursor {
	unsigned int x;
	unsigned int y;
	bool row_full;
	bool below;
};

/* Some columns of a row: the first, from 0, and how many */
struct splc780_span {
	u8 left;
	u8 width;
};

/**
 * struct splc780_motion - how far a long row has moved; marquee.c has the rules
 * @length: the cells of the text that moves, or 0 for none
 * @offset: the column of that text that is at the left edge
 * @present: the row held that text when it was last looked at
 * @is_new: the text has come since the last step, so the next step leaves it at its start
 * @absent_steps: for how many steps in a row the text has been missing
 * @text: the low byte of each of its cells, by which it is recognised
 */
struct splc780_motion {
	u16 length;
	u16 offset;
	bool present;
	bool is_new;
	u8 absent_steps;
	u8 text[SPLC780_LONG_ROW];
};

/**
 * struct splc780_tail - the text of a row that does not fit: a long row's, or a long field's
 * @motion: how far the row has moved
 * @end: the columns from the width up to but not including this one hold text
 * @message: that text is a message's, and stays when the marquee is turned off
 * @field: the columns in which a long field moves. Its width is 0 if there is none, and
 *	otherwise the row has nothing beyond the glass.
 * @field_length: the cells in that field's text
 * @cells: a long field's whole text; or a long row's by column, from the width on
 */
struct splc780_tail {
	struct splc780_motion motion;
	u16 end;
	bool message;
	struct splc780_span field;
	u16 field_length;
	u32 cells[SPLC780_LONG_ROW];
};

/* How much of a screen has come since it was cleared; hold.h has the rules. */
enum splc780_hold {
	SPLC780_HOLD_NONE,	/* all of it, or the wait for the rest is over */
	SPLC780_HOLD_EMPTY,	/* nothing */
	SPLC780_HOLD_PARTIAL,	/* some text, but none in the last row */
};

/**
 * struct splc780_screen - what the user wants to see
 * @spec: the panel
 * @tails: one for each row; NULL in a snapshot
 * @rom: the ROM that characters are looked up in
 * @hold: whether the glass waits for more of this screen
 * @cells: the text, row by row
 * @glyphs: the user's glyphs, laid out as in CGRAM
 * @defined: the slots of @glyphs that the user has defined
 * @moves: in a snapshot, some row has text that moves
 * @moving: in a snapshot, the columns of each row in which text moves
 * @cursor: the cursor
 * @saved: the cursor as ESC 7 saved it
 * @return_x: the column that a carriage return has just left, else 0
 * @combining: the cell before the cursor has just been written, and may take an accent
 * @repeat: the last character or code that was written, else 0
 * @region_top: the first row that scrolls
 * @region_end: the row after the last that does
 * @shift: the display shift to the left, 0 to 79
 * @display: the display is on
 * @underline: the cursor shows as a line
 * @blink: the cursor shows as a blinking block
 * @tall: the 5x10 font is asked for
 * @two_lines: the chip's line mode
 * @wrap: long lines go on in the next row
 * @scroll: text after the last row moves the rows up
 * @marquee: long lines go on beyond the glass, whatever @wrap says
 */
struct splc780_screen {
	const struct splc780_spec *spec;
	struct splc780_tail *tails;
	enum splc780_rom rom;
	enum splc780_hold hold;
	u32 cells[SPLC780_MAX_CELLS];
	u8 glyphs[SPLC780_CGRAM_SIZE];
	u8 defined;
	bool moves;
	struct splc780_span moving[SPLC780_MAX_HEIGHT];
	struct splc780_cursor cursor;
	struct splc780_cursor saved;
	unsigned int return_x;
	bool combining;
	u32 repeat;
	unsigned int region_top;
	unsigned int region_end;
	unsigned int shift;
	bool display;
	bool underline;
	bool blink;
	bool tall;
	bool two_lines;
	bool wrap;
	bool scroll;
	bool marquee;
};

/**
 * splc780_screen_is_tall() - tell whether a screen shows in the 5x10 font
 * @screen: the screen
 *
 * Return: True if that font is asked for, the chip has it, and it is in one-line mode.
 */
static inline bool splc780_screen_is_tall(const struct splc780_screen *screen)
{
	return screen->tall && !screen->two_lines && !screen->spec->no_tall;
}

/* How far text may go in a row */
static inline unsigned int splc780_screen_columns(const struct splc780_screen *screen)
{
	return screen->marquee && screen->tails ? SPLC780_LONG_ROW : screen->spec->width;
}

/* A cell that the row has, on the glass or beyond it */
static inline u32 splc780_screen_cell(const struct splc780_screen *screen, unsigned int x,
				      unsigned int y)
{
	unsigned int width = screen->spec->width;

	return x < width ? screen->cells[y * width + x] : screen->tails[y].cells[x];
}

void splc780_screen_init(struct splc780_screen *screen, const struct splc780_spec *spec,
			 struct splc780_tail *tails);
void splc780_screen_reset(struct splc780_screen *screen);
void splc780_screen_restart(struct splc780_screen *screen);
void splc780_screen_clear(struct splc780_screen *screen);
void splc780_store_cell(struct splc780_screen *screen, unsigned int x, unsigned int y, u32 cell);
void splc780_blank_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			 unsigned int count);
void splc780_blank_rows(struct splc780_screen *screen, unsigned int y, unsigned int end);
void splc780_delete_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			  unsigned int count);
void splc780_insert_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			  unsigned int count);
void splc780_scroll_rows(struct splc780_screen *screen, unsigned int top, int up);
void splc780_screen_put_field(struct splc780_screen *screen, unsigned int y,
			      struct splc780_span columns, const struct splc780_screen *slate,
			      unsigned int slate_y);
unsigned int splc780_screen_text_length(const struct splc780_screen *screen, unsigned int y);
bool splc780_screen_is_blank(const struct splc780_screen *screen);
void splc780_screen_shift(struct splc780_screen *screen, int left);
void splc780_screen_define(struct splc780_screen *screen, unsigned int slot,
			   const u8 *rows, unsigned int count);
int splc780_screen_cursor_cell(const struct splc780_screen *screen);
size_t splc780_screen_text(const struct splc780_screen *screen, bool utf8,
			   u8 text[SPLC780_TEXT_SIZE]);

#endif
