// SPDX-License-Identifier: GPL-2.0-only
/*
 * Positions and counts come from the user and may be anything. Each function
 * clips them to the text that there is, so that none costs more than a screenful.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "edit.h"

/* The column after the last cell that a row has; 0 for a row that is not there. */
static unsigned int row_end(const struct splc780_screen *screen, unsigned int y)
{
	if (y >= screen->spec->height)
		return 0;

	return max(screen->spec->width, screen->tails ? screen->tails[y].end : 0U);
}

/* With the marquee off, only a message has a long row, and any edit cuts that to the glass. */
static void cut_row(struct splc780_screen *screen, unsigned int y)
{
	if (!screen->marquee && screen->tails)
		screen->tails[y].end = 0;
}

/* The end of a row that is about to be edited */
static unsigned int open_row(struct splc780_screen *screen, unsigned int y)
{
	if (y < screen->spec->height)
		cut_row(screen, y);

	return row_end(screen, y);
}

/* The only function here that trusts its caller: the cell is within the row's room. */
void splc780_store_cell(struct splc780_screen *screen, unsigned int x, unsigned int y, u32 cell)
{
	unsigned int width = screen->spec->width, end;
	struct splc780_tail *tail;

	if (x < width) {
		cut_row(screen, y);
		screen->cells[y * width + x] = cell;
		return;
	}

	tail = &screen->tails[y];
	for (end = row_end(screen, y); end <= x; end++)
		tail->cells[end] = ' ';
	tail->cells[x] = cell;
	tail->end = end;
	tail->message = false;
}

void splc780_blank_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			 unsigned int count)
{
	unsigned int width = screen->spec->width, end = open_row(screen, y), at;

	if (!end)
		return;

	screen->combining = false;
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

/* A long row takes its motion along. */
static void copy_row(struct splc780_screen *screen, unsigned int to, unsigned int from)
{
	unsigned int width = screen->spec->width;
	struct splc780_tail *tails = screen->tails;

	memcpy(&screen->cells[to * width], &screen->cells[from * width], width * sizeof(u32));
	if (tails)
		memcpy(&tails[to], &tails[from],
		       offsetof(struct splc780_tail, cells) + row_end(screen, from) * sizeof(u32));
}

/* Move the rows from @top to the end of the region up, or down if @up is negative. */
void splc780_scroll_rows(struct splc780_screen *screen, unsigned int top, int up)
{
	unsigned int end = screen->region_end, count = up < 0 ? -up : up, y;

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
