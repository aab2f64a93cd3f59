// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file turns each line into cells by the driver's own rules, breaks them
 * into rows, and pads each row. The driver gets those cells and not the text, so
 * it has nothing left to spell or combine. No control character reaches a row.
 */
#include <assert.h>
#include <errno.h>
#include <stdlib.h>

#include "charset/charset.h"
#include "layout/big.h"
#include "layout/layout.h"

#define CELL_DOTS	5

/* A flag on a cell: it and the one before it are one character. */
#define JOINED		0x80000000

/* Controls show as they do in the message file. N'Ko would reach the driver as ROM codes. */
static u32 printable(u32 ch)
{
	bool control = ch < ' ' || (ch >= 0x7f && ch < 0xa0), nko = ch >= 0x7c0 && ch < 0x800;

	if (is_blank(ch))
		return ' ';

	return control || nko ? '?' : ch;
}

/*
 * Append the cells of @ch, and return the new length. As in the driver, an accent
 * joins the letter before it, and a blank keeps a fraction away from a digit.
 */
static size_t add_char(u32 *cells, size_t length, enum splc780_rom rom, u32 ch)
{
	u32 parts[SPLC780_CHAR_CELLS], last = length ? cells[length - 1] & ~JOINED : 0, joined = 0;
	unsigned int count = splc780_char_cells(rom, ch, parts);

	assert(count <= SPLC780_CHAR_CELLS);
	if (!count && length && splc780_char_compose(last, ch))
		cells[length - 1] = (cells[length - 1] & JOINED) | splc780_char_compose(last, ch);

	if (count > 1 && parts[1] == SPLC780_FRACTION_SLASH && last - '0' < 10) {
		cells[length++] = ' ' | JOINED;
		joined = JOINED;
	}
	for (unsigned int i = 0; i < count; i++, joined = JOINED)
		cells[length++] = parts[i] | joined;

	return length;
}

/* A ROM may have one cell for U+2103, but big text needs it as a degree sign and a C. */
static enum splc780_rom rom_for(const struct layout *layout, u32 ch)
{
	u32 parts[SPLC780_CHAR_CELLS];
	unsigned int count = layout->big ? splc780_char_cells(SPLC780_ROM_ASCII, ch, parts) : 0;

	for (unsigned int i = 0; i < count; i++)
		if (!has_big_form(parts[i]))
			return layout->rom;

	return count ? SPLC780_ROM_ASCII : layout->rom;
}

/* The first tab stays a tab, and others become blanks. */
static struct text to_cells(u32 *cells, struct text line, const struct layout *layout)
{
	bool had_tab = false;
	size_t length = 0;

	for (size_t i = 0; i < line.length; i++) {
		u32 ch = printable(line.chars[i]);

		if (line.chars[i] == '\t' && !had_tab)
			cells[length++] = '\t';
		else
			length = add_char(cells, length, rom_for(layout, ch), ch);
		had_tab |= line.chars[i] == '\t';
	}

	return (struct text){ cells, length };
}

/* Add as many of @cells as a row has room for. */
void add_cells(struct row *row, const u32 *cells, unsigned int count)
{
	for (unsigned int i = 0; i < count && row->length < MAX_ROW; i++)
		row->cells[row->length++] = cells[i] & ~JOINED;
}

/* Keep the whole characters that fit into @width, at most %MAX_ROW. Returns their cells. */
static struct row fit_into(struct text *line, enum splc780_rom rom, unsigned int width)
{
	u32 cells[MAX_ROW + SPLC780_CHAR_CELLS + 1];
	struct row row = {};
	size_t length = 0, kept;

	for (kept = 0; kept < line->length; kept++) {
		size_t longer = add_char(cells, length, rom, printable(line->chars[kept]));

		if (longer > width)
			break;
		length = longer;
	}
	line->length = kept;
	add_cells(&row, cells, length);

	return row;
}

/* Cut @line to @width cells at most, and return how many it then takes. */
unsigned int cut_to_cells(struct text *line, enum splc780_rom rom, unsigned int width)
{
	return fit_into(line, rom, width).length;
}

/* The first @width cells of @line at most, with its blanks at both ends and with no layout */
struct row cells_of(struct text line, enum splc780_rom rom, unsigned int width)
{
	return fit_into(&line, rom, width);
}

static struct text part_of(struct text text, size_t start, size_t end)
{
	return (struct text){ text.chars + start, end - start };
}

/* The index of the first @ch, or the length */
static size_t find(struct text text, u32 ch)
{
	size_t at = 0;

	while (at < text.length && text.chars[at] != ch)
		at++;

	return at;
}

/* A tab has no width of its own: it takes what the rest of the row leaves. */
static size_t width_of(struct text cells)
{
	return cells.length - (find(cells, '\t') < cells.length);
}

static void put(struct view *view, struct row *row, u32 cell)
{
	if (row->length < ARRAY_SIZE(row->cells))
		row->cells[row->length++] = cell & ~JOINED;
	else
		view->cut = true;
}

/* Fill @count cells with blanks, the first @percent of them lit. */
static void put_gap(struct view *view, struct row *row, int count, double percent)
{
	static const u32 lit[CELL_DOTS + 1] = { ' ', 0x258f, 0x258d, 0x258c, 0x258a, 0x2588 };
	int dots = count * CELL_DOTS * percent / 100 + 0.5;

	for (; count > 0; count--, dots -= CELL_DOTS)
		put(view, row, lit[clamp(dots, 0, CELL_DOTS)]);
}

/*
 * Count a row, and store it if it is in the view. The columns that @cells leave
 * free go to their tab if they have one, else to the bar, else to the alignment.
 */
static void add_row(struct view *view, const struct layout *layout, struct text cells, bool bar)
{
	size_t y = view->total++ - view->first, gap_at = find(cells, '\t');
	int gap = (int)layout->width - (int)width_of(cells);
	struct row *row;

	if (view->total <= view->first || y >= layout->height)
		return;
	row = &view->rows[y];

	if (gap_at < cells.length) {
		/* Two words must not run together. Big digits bring a gap of their own. */
		if (gap < 0 || (!gap && gap_at && !layout->big))
			gap = 1;
	} else if (!bar) {
		gap_at = 0;
		gap = layout->align == LEFT ? 0 : layout->align == CENTER ? gap / 2 : gap;
	}

	for (size_t i = 0; i <= cells.length; i++) {
		if (i == gap_at)
			put_gap(view, row, gap, bar ? layout->bar : 0);
		if (i < cells.length && cells.chars[i] != '\t')
			put(view, row, cells.chars[i]);
	}
}

/* How many of @cells go into the next row: whole words, or else whole characters. */
static size_t find_break(struct text cells, unsigned int width)
{
	size_t room = width + (cells.length && cells.chars[0] == '\t'), at;

	if (cells.length <= room)
		return cells.length;

	for (at = room; at; at--)
		if (is_blank(cells.chars[at]) && !is_blank(cells.chars[at - 1]))
			return at;
	for (at = room; at; at--)
		if (!(cells.chars[at] & JOINED))
			return at;

	return room;
}

/* Adds all rows of a long line but the last, and returns that one. */
static struct text wrap(struct view *view, const struct layout *layout, struct text cells)
{
	for (;;) {
		size_t end = find_break(cells, layout->width);

		if (end == cells.length)
			return cells;
		add_row(view, layout, part_of(cells, 0, end), false);

		while (end < cells.length && cells.chars[end] == ' ')
			end++;
		cells = part_of(cells, end, cells.length);
	}
}

static int add_line(struct view *view, const struct layout *layout, struct text cells, bool bar,
		    struct fault *fault)
{
	/* Blanks at the end count only where they keep a bar away from its label. */
	if (!bar)
		cells = without_blank_end(cells);
	if (layout->wrap)
		cells = wrap(view, layout, cells);

	if (bar && width_of(cells) >= layout->width) {
		if (!layout->wrap)
			return refuse(fault, -ENOSPC,
				      "the text leaves no room for the bar; try --wrap");
		add_row(view, layout, cells, false);
		cells.length = 0;
	}
	add_row(view, layout, cells, bar);

	return 0;
}

static int add_big_line(struct view *view, const struct layout *layout, struct text cells,
			struct fault *fault)
{
	struct row plain = {}, rows[SPLC780_MAX_HEIGHT];
	int err;

	cells = without_blank_end(cells);
	for (size_t i = 0; i < cells.length; i++)
		put(view, &plain, cells.chars[i]);
	err = enlarge(rows, &plain, layout->width, layout->height, fault);

	for (unsigned int y = 0; y < layout->height && !err; y++)
		add_row(view, layout, (struct text){ rows[y].cells, rows[y].length }, false);

	return err;
}

/* Lay out all of @text, and keep the view that starts after @first rows. */
int lay_out(struct view *view, const struct layout *layout, struct text text, size_t first,
	    struct fault *fault)
{
	/* If short texts each got a size of their own, libc would keep a spare block for each. */
	size_t most_chars = max_t(size_t, text.length, MAX_ROW);
	u32 *room = malloc((most_chars + 1) * (SPLC780_CHAR_CELLS + 1) * sizeof(*room));
	bool bar = layout->bar >= 0;
	int err;

	*view = (struct view){ .first = first };
	if (!room)
		return refuse(fault, -ENOMEM, "out of memory");
	if (!bar)
		text = without_blank_end(text);

	for (;;) {
		struct text line = part_of(text, 0, find(text, '\n'));
		bool last = line.length == text.length;
		struct text cells = to_cells(room, line, layout);

		err = layout->big ? add_big_line(view, layout, cells, fault) :
				    add_line(view, layout, cells, bar && last, fault);
		if (err || last)
			break;
		text = part_of(text, line.length + 1, text.length);
	}
	free(room);

	return err;
}
