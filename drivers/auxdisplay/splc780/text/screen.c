// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edits to the screen. The cursor may be anywhere, so every store to a cell
 * goes through blank() or put(), which clip to the glass.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"
#include "utf8.h"

/* Blank the columns from @x up to but not including @end. */
static void blank(struct splc780_screen *screen, unsigned int y, unsigned int x, unsigned int end)
{
	const struct splc780_spec *spec = screen->spec;

	if (y >= spec->height)
		return;

	for (end = min(end, spec->width); x < end; x++)
		screen->cells[y * spec->width + x] = ' ';
	screen->last = -1;
}

static void blank_rows(struct splc780_screen *screen, unsigned int y, unsigned int end)
{
	for (end = min(end, screen->spec->height); y < end; y++)
		blank(screen, y, 0, screen->spec->width);
}

static void cursor_moved(struct splc780_screen *screen)
{
	screen->return_x = 0;
	screen->last = -1;
}

void splc780_screen_set_x(struct splc780_screen *screen, unsigned int x)
{
	screen->cursor.x = x;
	screen->cursor.row_full = false;
	cursor_moved(screen);
}

void splc780_screen_set_y(struct splc780_screen *screen, unsigned int y)
{
	screen->cursor.y = y;
	screen->cursor.row_full = false;
	screen->cursor.below = false;
	cursor_moved(screen);
}

void splc780_screen_restore_cursor(struct splc780_screen *screen)
{
	screen->cursor = screen->saved;
	cursor_moved(screen);
}

void splc780_screen_clear(struct splc780_screen *screen)
{
	blank_rows(screen, 0, screen->spec->height);
	splc780_screen_set_x(screen, 0);
	splc780_screen_set_y(screen, 0);
	screen->shift = 0;
}

/* Clear, and put the chip's modes back to the device tree's. */
void splc780_screen_restart(struct splc780_screen *screen)
{
	splc780_screen_clear(screen);
	screen->display = true;
	screen->tall = screen->spec->tall;
	screen->two_lines = screen->spec->lines == 2;
}

void splc780_screen_init(struct splc780_screen *screen, const struct splc780_spec *spec)
{
	memset(screen, 0, sizeof(*screen));
	screen->spec = spec;
	screen->rom = spec->rom;
	splc780_screen_restart(screen);
}

/* Start afresh, but for the ROM: that is a fact about the panel, not a mode. */
void splc780_screen_reset(struct splc780_screen *screen)
{
	enum splc780_rom rom = screen->rom;

	splc780_screen_init(screen, screen->spec);
	screen->rom = rom;
}

/* Do the scrolling that a newline put off, now that the new row is needed. */
static void enter_row(struct splc780_screen *screen)
{
	unsigned int width = screen->spec->width, bottom = screen->spec->height - 1;

	if (!screen->cursor.below)
		return;

	if (screen->scroll) {
		memmove(screen->cells, screen->cells + width,
			bottom * width * sizeof(*screen->cells));
		blank(screen, bottom, 0, width);
	}
	splc780_screen_set_y(screen, screen->scroll ? bottom : 0);

	/* A cursor that was saved meanwhile means this row, not yet another. */
	if (screen->saved.below) {
		screen->saved.y = screen->cursor.y;
		screen->saved.below = false;
	}
}

static void next_row(struct splc780_screen *screen)
{
	unsigned int height = screen->spec->height, y = screen->cursor.y + 1;
	bool below = screen->scroll && y >= height;

	splc780_screen_set_x(screen, 0);
	splc780_screen_set_y(screen, below ? height : y % height);
	screen->cursor.below = below;
}

static void put(struct splc780_screen *screen, u32 cell)
{
	const struct splc780_spec *spec = screen->spec;
	struct splc780_cursor *cursor = &screen->cursor;

	if (cursor->row_full && screen->wrap)
		next_row(screen);
	enter_row(screen);
	cursor_moved(screen);

	if (cursor->x >= spec->width || cursor->y >= spec->height)
		return;

	screen->last = cursor->y * spec->width + cursor->x;
	screen->cells[screen->last] = cell;
	cursor->row_full = ++cursor->x == spec->width;
}

void splc780_screen_put_code(struct splc780_screen *screen, u8 code)
{
	put(screen, SPLC780_CELL_CODE | code);
}

void splc780_screen_put_char(struct splc780_screen *screen, u32 ch)
{
	unsigned int count, i;
	u32 cells[2];

	count = splc780_char_cells(screen->rom, ch, cells);
	for (i = 0; i < count; i++)
		put(screen, cells[i]);

	if (!count && screen->last >= 0) {
		u32 *base = &screen->cells[screen->last];

		*base = splc780_char_compose(*base, ch) ?: *base;
	}
}

void splc780_screen_newline(struct splc780_screen *screen)
{
	/* "\r\n" blanks only what "\n" alone would have. */
	unsigned int x = max(screen->cursor.x, screen->return_x);

	enter_row(screen);
	blank(screen, screen->cursor.y, x, screen->spec->width);
	next_row(screen);
}

void splc780_screen_return(struct splc780_screen *screen)
{
	unsigned int x = max(screen->cursor.x, screen->return_x);

	splc780_screen_set_x(screen, 0);
	screen->return_x = x;
}

void splc780_screen_backspace(struct splc780_screen *screen)
{
	unsigned int x = max(screen->cursor.x, 1U) - 1;

	splc780_screen_set_x(screen, x);
	blank(screen, screen->cursor.y, x, x + 1);
}

void splc780_screen_erase_row(struct splc780_screen *screen, enum splc780_erase part)
{
	const struct splc780_cursor *cursor = &screen->cursor;

	blank(screen, cursor->y, part == SPLC780_ERASE_TO_END ? cursor->x : 0,
	      part == SPLC780_ERASE_TO_CURSOR ? cursor->x + 1 : screen->spec->width);
}

void splc780_screen_erase(struct splc780_screen *screen, enum splc780_erase part)
{
	splc780_screen_erase_row(screen, part);

	if (part == SPLC780_ERASE_TO_END)
		blank_rows(screen, screen->cursor.y + 1, screen->spec->height);
	else if (part == SPLC780_ERASE_TO_CURSOR)
		blank_rows(screen, 0, screen->cursor.y);
	else
		splc780_screen_clear(screen);
}

void splc780_screen_shift(struct splc780_screen *screen, int left)
{
	screen->shift = (screen->shift + SPLC780_CHIP_CELLS + left) % SPLC780_CHIP_CELLS;
}

/*
 * In the tall font an even slot and the next are one glyph. Up to eight rows
 * for an odd slot are its lower part, which is how charlcd programs reach it.
 */
void splc780_screen_define(struct splc780_screen *screen, unsigned int slot,
			   const u8 *rows, unsigned int count)
{
	bool tall = splc780_screen_is_tall(screen);
	unsigned int i;

	if (tall && count > SPLC780_SLOT_ROWS)
		slot &= ~1;
	count = min(count, splc780_glyph_rows(tall));

	for (i = 0; i < count; i++)
		screen->glyphs[slot * SPLC780_SLOT_ROWS + i] = rows[i] & SPLC780_ROW_MASK;
	screen->defined |= splc780_code_slots(screen->spec, slot, tall);
}

/* The index of the cell on which the cursor shows, or -1. */
int splc780_screen_cursor_cell(const struct splc780_screen *screen)
{
	const struct splc780_cursor *cursor = &screen->cursor;
	unsigned int x = cursor->x - cursor->row_full;

	if (x >= screen->spec->width || cursor->y >= screen->spec->height)
		return -1;

	return cursor->y * screen->spec->width + x;
}

static size_t cell_text(enum splc780_rom rom, u32 cell, bool utf8, u8 *text)
{
	u8 code = cell;
	int found;

	if (!(cell & SPLC780_CELL_CODE)) {
		if (utf8)
			return splc780_utf8_encode(cell, text);
		found = splc780_rom_code(rom, cell);
		code = found >= 0 ? found : splc780_char_ascii(cell);
	} else if (code < SPLC780_GLYPH_CODES) {
		code %= SPLC780_SLOTS;
	} else if (utf8) {
		return splc780_utf8_encode(splc780_rom_char(rom, code), text);
	}

	*text = code;
	return 1;
}

/* The screen as one full-width line a row. Returns its length. */
size_t splc780_screen_text(const struct splc780_screen *screen, bool utf8,
			   u8 text[SPLC780_TEXT_SIZE])
{
	const struct splc780_spec *spec = screen->spec;
	const u32 *cell = screen->cells;
	unsigned int x, y;
	size_t length = 0;

	for (y = 0; y < spec->height; y++) {
		for (x = 0; x < spec->width; x++)
			length += cell_text(screen->rom, *cell++, utf8, text + length);
		text[length++] = '\n';
	}

	return length;
}
