// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file keeps the screen's cells and modes, and reads them back as text.
 * Positions and counts come from the user and may be anything. Each function clips
 * them to the text that there is, so that none costs more than a screenful.
 */
#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/string.h>

#include "../charset/stand-in.h"
#include "../charset/utf8.h"
#include "screen.h"

/* The column after the last cell that a row has; 0 for a row that is not there. */
static unsigned int row_end(const struct splc780_screen *screen, unsigned int y)
{
	if (y >= screen->spec->height)
		return 0;

	return max(screen->spec->width, screen->tails ? screen->tails[y].end : 0U);
}

/*
 * While the marquee is off, only the file "message" can have made a row long. Any edit cuts
 * such a row to the width of the glass.
 */
static void cut_row(struct splc780_screen *screen, unsigned int y)
{
	if (!screen->marquee && screen->tails)
		screen->tails[y].end = 0;
}

/* Prepare a row for an edit, and return its row_end(). */
static unsigned int open_row(struct splc780_screen *screen, unsigned int y)
{
	if (y < screen->spec->height)
		cut_row(screen, y);

	return row_end(screen, y);
}

/* A long field stops moving when any of its columns, from @x up to @end, is edited. */
static void stop_field(struct splc780_screen *screen, unsigned int y, unsigned int x,
		       unsigned int end)
{
	struct splc780_span *field = screen->tails ? &screen->tails[y].field : NULL;

	if (field && x < field->left + field->width && end > field->left)
		field->width = 0;
}

/* Unlike the others, this does not clip: the caller has checked the position. */
void splc780_store_cell(struct splc780_screen *screen, unsigned int x, unsigned int y, u32 cell)
{
	unsigned int width = screen->spec->width, end;
	struct splc780_tail *tail;

	if (x < width) {
		cut_row(screen, y);
		stop_field(screen, y, x, x + 1);
		screen->cells[y * width + x] = cell;
		return;
	}

	tail = &screen->tails[y];
	for (end = row_end(screen, y); end <= x; end++)
		tail->cells[end] = ' ';
	tail->cells[x] = cell;
	tail->end = end;
	tail->message = false;
	tail->field.width = 0;
}

void splc780_blank_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			 unsigned int count)
{
	unsigned int width = screen->spec->width, end = open_row(screen, y), at;

	if (!end)
		return;

	screen->combining = false;
	stop_field(screen, y, x, x + count);
	for (at = x; at < min(x + count, width); at++)
		screen->cells[y * width + at] = ' ';

	if (at >= end)
		return;
	if (x + count >= end)
		screen->tails[y].end = at;
	else
		for (; at < x + count; at++)
			screen->tails[y].cells[at] = ' ';
}

void splc780_blank_rows(struct splc780_screen *screen, unsigned int y, unsigned int end)
{
	for (end = min(end, screen->spec->height); y < end; y++)
		splc780_blank_cells(screen, y, 0, SPLC780_LONG_ROW);
}

void splc780_delete_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			  unsigned int count)
{
	unsigned int end = open_row(screen, y);

	for (; x + count < end; x++)
		splc780_store_cell(screen, x, y, splc780_screen_cell(screen, x + count, y));
	splc780_blank_cells(screen, y, x, count);
}

/* A row that fits loses what is pushed off the glass; only a long one grows. */
void splc780_insert_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			  unsigned int count)
{
	unsigned int end = open_row(screen, y);

	if (end > screen->spec->width && x < end)
		end = min(end + count, SPLC780_LONG_ROW);

	for (; end > x + count; end--)
		splc780_store_cell(screen, end - 1, y,
				   splc780_screen_cell(screen, end - 1 - count, y));
	splc780_blank_cells(screen, y, x, count);
}

/* A long row keeps its position in the marquee when it is scrolled. */
static void copy_row(struct splc780_screen *screen, unsigned int to, unsigned int from)
{
	unsigned int width = screen->spec->width, count;
	struct splc780_tail *tails = screen->tails;

	memcpy(&screen->cells[to * width], &screen->cells[from * width], width * sizeof(u32));
	if (!tails)
		return;

	count = tails[from].field.width ? tails[from].field_length : row_end(screen, from);
	memcpy(&tails[to], &tails[from],
	       offsetof(struct splc780_tail, cells) + count * sizeof(u32));
}

/* Move the rows from @top to the end of the region up, or down if @up is negative. */
void splc780_scroll_rows(struct splc780_screen *screen, unsigned int top, int up)
{
	unsigned int end = screen->region_end, count = abs(up), y;

	if (top >= end)
		return;

	if (up > 0) {
		for (y = top; y + count < end; y++)
			copy_row(screen, y, y + count);
		splc780_blank_rows(screen, y, end);
	} else {
		for (y = end; y > top + count; y--)
			copy_row(screen, y - 1, y - 1 - count);
		splc780_blank_rows(screen, top, y);
	}
}

/* The cells of a row without the blanks at its end, so that a padded row stands still */
unsigned int splc780_screen_text_length(const struct splc780_screen *screen, unsigned int y)
{
	unsigned int length = row_end(screen, y);

	while (length && (splc780_screen_cell(screen, length - 1, y) & ~SPLC780_CELL_CODE) == ' ')
		length--;

	return length;
}

bool splc780_screen_is_blank(const struct splc780_screen *screen)
{
	unsigned int y;

	/* This is asked after every write, and the first cell usually settles it. */
	if ((screen->cells[0] & ~SPLC780_CELL_CODE) != ' ')
		return false;

	for (y = 0; y < screen->spec->height; y++)
		if (screen->tails[y].field.width || splc780_screen_text_length(screen, y))
			return false;

	return true;
}

/*
 * Fill some @columns of row @y with row @slate_y of @slate. The cells get as much of the text as
 * fits. If there is more, the row's tail keeps all of it, in place of any other long field.
 */
void splc780_screen_put_field(struct splc780_screen *screen, unsigned int y,
			      struct splc780_span columns, const struct splc780_screen *slate,
			      unsigned int slate_y)
{
	unsigned int length = splc780_screen_text_length(slate, slate_y), x;
	struct splc780_tail *tail = &screen->tails[y];

	/* A long row would carry the field along, so it is cut. */
	tail->end = 0;
	if (screen->cursor.y == y && screen->cursor.x > columns.left)
		screen->combining = false;

	for (x = 0; x < columns.width; x++)
		splc780_store_cell(screen, columns.left + x, y,
				   splc780_screen_cell(slate, x, slate_y));
	if (length <= columns.width)
		return;

	for (x = 0; x < length; x++)
		tail->cells[x] = splc780_screen_cell(slate, x, slate_y);
	tail->field = columns;
	tail->field_length = length;
}

void splc780_screen_clear(struct splc780_screen *screen)
{
	splc780_blank_rows(screen, 0, screen->spec->height);
	screen->cursor = (struct splc780_cursor){};
	screen->return_x = 0;
	screen->shift = 0;
}

/* Clear, forget the region, and put the chip's modes back to the panel's defaults. */
void splc780_screen_restart(struct splc780_screen *screen)
{
	splc780_screen_clear(screen);
	screen->region_top = 0;
	screen->region_end = screen->spec->height;
	screen->display = true;
	screen->tall = screen->spec->tall;
	screen->two_lines = screen->spec->lines == 2;
}

void splc780_screen_init(struct splc780_screen *screen, const struct splc780_spec *spec,
			 struct splc780_tail *tails)
{
	unsigned int y;

	memset(screen, 0, sizeof(*screen));
	for (y = 0; y < spec->height; y++)
		memset(&tails[y], 0, offsetof(struct splc780_tail, cells));

	screen->spec = spec;
	screen->tails = tails;
	screen->rom = spec->rom;
	splc780_screen_restart(screen);
}

/* Reset everything but the ROM, which is a fact about the panel, and a hold in progress. */
void splc780_screen_reset(struct splc780_screen *screen)
{
	enum splc780_hold hold = screen->hold;
	enum splc780_rom rom = screen->rom;

	splc780_screen_init(screen, screen->spec, screen->tails);
	screen->hold = hold;
	screen->rom = rom;
}

void splc780_screen_shift(struct splc780_screen *screen, int left)
{
	screen->shift = (screen->shift + SPLC780_CHIP_CELLS + left) % SPLC780_CHIP_CELLS;
}

/*
 * In the tall font, an even slot and the one after it hold one glyph. A definition of up to
 * eight rows for the odd slot sets the glyph's lower part, because programs written for
 * charlcd have no other way to reach those rows.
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

/**
 * splc780_screen_cursor_cell() - find the cell on which the cursor shows
 * @screen: a snapshot
 *
 * Return: An index into the cells, or -1 if the cursor is off the glass.
 */
int splc780_screen_cursor_cell(const struct splc780_screen *screen)
{
	const struct splc780_cursor *cursor = &screen->cursor;
	unsigned int x = cursor->x - cursor->row_full;

	if (x >= screen->spec->width || cursor->y >= screen->spec->height)
		return -1;

	return cursor->y * screen->spec->width + x;
}

static size_t cell_text(const struct splc780_screen *screen, u32 cell, bool utf8, u8 *text)
{
	u8 code = cell;

	if (!(cell & SPLC780_CELL_CODE)) {
		if (utf8)
			return splc780_utf8_encode(cell, text);
		code = splc780_nearest_code(screen->rom, cell);
	} else if (code < screen->spec->glyph_codes) {
		code %= SPLC780_SLOTS;
	} else if (utf8) {
		return splc780_utf8_encode(splc780_rom_char(screen->rom, code), text);
	}

	*text = code;
	return 1;
}

/**
 * splc780_screen_text() - write a screen out as text, one full-width line a row
 * @screen: a snapshot
 * @utf8: write UTF-8, and not ROM codes
 * @text: receives the text, with no NUL after it
 *
 * Return: The length of the text.
 */
size_t splc780_screen_text(const struct splc780_screen *screen, bool utf8,
			   u8 text[SPLC780_TEXT_SIZE])
{
	const struct splc780_spec *spec = screen->spec;
	const u32 *cell = screen->cells;
	unsigned int x, y;
	size_t length = 0;

	for (y = 0; y < spec->height; y++) {
		for (x = 0; x < spec->width; x++)
			length += cell_text(screen, *cell++, utf8, text + length);
		text[length++] = '\n';
	}

	return length;
}
