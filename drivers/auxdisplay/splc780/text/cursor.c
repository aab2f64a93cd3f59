// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file moves the cursor, and writes or erases text where it stands. The
 * cursor may be anywhere, also off the glass, and text that is written there is
 * dropped.
 */
#include <linux/kernel.h>

#include "../charset/charset.h"
#include "cursor.h"
#include "hold.h"

static void cursor_moved(struct splc780_screen *screen)
{
	screen->return_x = 0;
	screen->combining = false;
}

void splc780_cursor_set_x(struct splc780_screen *screen, unsigned int x)
{
	screen->cursor.x = x;
	screen->cursor.row_full = false;
	cursor_moved(screen);
}

void splc780_cursor_set_y(struct splc780_screen *screen, unsigned int y)
{
	screen->cursor.y = y;
	screen->cursor.row_full = false;
	screen->cursor.below = false;
	cursor_moved(screen);
}

void splc780_cursor_move(struct splc780_screen *screen, unsigned int x, unsigned int y)
{
	splc780_cursor_set_x(screen, x);
	splc780_cursor_set_y(screen, y);
}

void splc780_cursor_restore(struct splc780_screen *screen, const struct splc780_cursor *saved)
{
	screen->cursor = *saved;
	cursor_moved(screen);
}

/* Do the scrolling that a newline put off, now that the new row is needed. */
void splc780_cursor_enter_row(struct splc780_screen *screen)
{
	if (!screen->cursor.below)
		return;

	if (screen->scroll)
		splc780_scroll_rows(screen, screen->region_top, 1);
	splc780_cursor_set_y(screen, screen->scroll ? screen->region_end - 1 : 0);

	/* A cursor that was saved meanwhile must not scroll again when it is restored. */
	if (screen->saved.below) {
		screen->saved.y = screen->cursor.y;
		screen->saved.below = false;
	}
}

static void next_row(struct splc780_screen *screen)
{
	unsigned int height = screen->spec->height, y = screen->cursor.y + 1;
	bool below = screen->scroll && (y == screen->region_end || y > height);

	/* In scroll mode, the cursor stays in the last row if that is below the region. */
	if (below)
		y = height;
	else
		y = screen->scroll ? min(y, height - 1) : y % height;

	splc780_cursor_move(screen, 0, y);
	screen->cursor.below = below;
}

static void put(struct splc780_screen *screen, u32 cell)
{
	const struct splc780_spec *spec = screen->spec;
	struct splc780_cursor *cursor = &screen->cursor;

	if (cursor->row_full && screen->wrap && !screen->marquee)
		next_row(screen);
	splc780_cursor_enter_row(screen);
	cursor_moved(screen);

	if (cursor->y >= spec->height || cursor->x >= splc780_screen_columns(screen))
		return;

	splc780_store_cell(screen, cursor->x, cursor->y, cell);
	splc780_hold_note_row(screen, true);
	screen->combining = true;
	cursor->row_full = ++cursor->x == spec->width;
}

void splc780_cursor_put_code(struct splc780_screen *screen, u8 code)
{
	screen->repeat = SPLC780_CELL_CODE | code;
	put(screen, screen->repeat);
}

/* Put the accent @mark on the cell that has just been written, if the two make a character. */
static void combine(struct splc780_screen *screen, u32 mark)
{
	unsigned int x = screen->cursor.x - 1, y = screen->cursor.y;
	u32 ch = splc780_char_compose(splc780_screen_cell(screen, x, y), mark);

	if (ch) {
		splc780_store_cell(screen, x, y, ch);
		screen->repeat = ch;
	}
}

static bool follows_digit(const struct splc780_screen *screen)
{
	return screen->combining &&
	       splc780_screen_cell(screen, screen->cursor.x - 1, screen->cursor.y) - '0' < 10;
}

/*
 * This handles the common case at a third of the cost of put(). The cell goes right
 * behind the one just written, not at an edge of the glass, in a row with no long field.
 */
static bool put_quickly(struct splc780_screen *screen, u32 cell)
{
	unsigned int x = screen->cursor.x, y = screen->cursor.y, width = screen->spec->width;

	if (!screen->combining || screen->tails[y].field.width)
		return false;

	if (x + 1 < width) {
		screen->cells[y * width + x] = cell;
	} else if (x > width && x < SPLC780_LONG_ROW) {
		screen->tails[y].cells[x] = cell;
		screen->tails[y].end = max_t(unsigned int, screen->tails[y].end, x + 1);
	} else {
		return false;
	}
	screen->cursor.x++;

	return true;
}

static void put_cells(struct splc780_screen *screen, const u32 *cells, unsigned int count)
{
	/* Keep a fraction apart from a digit before it: "1 1/3", and not "11/3". */
	if (count > 1 && cells[1] == SPLC780_FRACTION_SLASH && follows_digit(screen))
		put(screen, ' ');
	for (; count; count--, cells++)
		if (!put_quickly(screen, *cells))
			put(screen, *cells);
}

void splc780_cursor_put_char(struct splc780_screen *screen, u32 ch)
{
	u32 cells[SPLC780_CHAR_CELLS];
	unsigned int count;

	if (ch - SPLC780_FIRST_GLYPH < splc780_spec_slots(screen->spec)) {
		splc780_cursor_put_code(screen, ch - SPLC780_FIRST_GLYPH);
		return;
	}

	count = splc780_char_cells(screen->rom, ch, cells);
	put_cells(screen, cells, count);
	if (count)
		screen->repeat = ch;
	else if (screen->combining)
		combine(screen, ch);
}

/* Write the last character @count times more, but stop after a screenful or a long row. */
void splc780_cursor_repeat(struct splc780_screen *screen, unsigned int count)
{
	int room = max(screen->spec->width * screen->spec->height, splc780_screen_columns(screen));
	u32 cells[SPLC780_CHAR_CELLS] = { screen->repeat };
	unsigned int length = 1;

	/* Looking a character's cells up is slow, so it is done only once. */
	if (!(screen->repeat & SPLC780_CELL_CODE))
		length = splc780_char_cells(screen->rom, screen->repeat, cells);

	for (; screen->repeat && length && count && room > 0; count--, room -= length)
		put_cells(screen, cells, length);
}

void splc780_cursor_newline(struct splc780_screen *screen)
{
	/* "\r\n" blanks only what "\n" alone would have. */
	unsigned int x = max(screen->cursor.x, screen->return_x);

	splc780_cursor_enter_row(screen);
	splc780_blank_cells(screen, screen->cursor.y, x, SPLC780_LONG_ROW);
	splc780_hold_note_row(screen, false);
	next_row(screen);
}

void splc780_cursor_return(struct splc780_screen *screen)
{
	unsigned int x = max(screen->cursor.x, screen->return_x);

	splc780_cursor_set_x(screen, 0);
	screen->return_x = x;
}

void splc780_cursor_backspace(struct splc780_screen *screen)
{
	unsigned int x = max(screen->cursor.x, 1U) - 1;

	splc780_cursor_set_x(screen, x);
	splc780_blank_cells(screen, screen->cursor.y, x, 1);
}

void splc780_cursor_erase_row(struct splc780_screen *screen, enum splc780_erase part)
{
	const struct splc780_cursor *cursor = &screen->cursor;

	splc780_blank_cells(screen, cursor->y, part == SPLC780_ERASE_TO_END ? cursor->x : 0,
			    part == SPLC780_ERASE_TO_CURSOR ? cursor->x + 1 : SPLC780_LONG_ROW);
}

void splc780_cursor_erase(struct splc780_screen *screen, enum splc780_erase part)
{
	/* While a scroll waits, the cursor is between the region and the rows under it. */
	bool below = screen->cursor.below;
	unsigned int y = below ? screen->region_end : screen->cursor.y;

	splc780_cursor_erase_row(screen, part);

	if (part == SPLC780_ERASE_TO_END)
		splc780_blank_rows(screen, y + !below, screen->spec->height);
	else if (part == SPLC780_ERASE_TO_CURSOR)
		splc780_blank_rows(screen, 0, y);
	else
		splc780_screen_clear(screen);
}
