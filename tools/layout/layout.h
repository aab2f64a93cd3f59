/* SPDX-License-Identifier: GPL-2.0-only */
/* From lines of characters to rows of cells. */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "chip/spec.h"
#include "layout/input.h"

/* The most cells that the driver keeps of a row that moves */
#define MAX_ROW	256U

#define NO_BAR	(-1)

enum align { LEFT, CENTER, RIGHT };

/**
 * struct layout - the room that there is, and how to fill it
 * @width: columns
 * @height: the rows of a view
 * @rom: decides how many cells a character takes
 * @align: of each row that has no tab and no bar
 * @wrap: long lines are broken between words
 * @big: each line is as tall as a view
 * @bar: the percentage for a bar in the last row, or %NO_BAR
 */
struct layout {
	unsigned int width;
	unsigned int height;
	enum splc780_rom rom;
	enum align align;
	bool wrap;
	bool big;
	double bar;
};

/**
 * struct window - the part of a long row that is to move, while the rest of the row stands still
 * @left: its first cell
 * @length: its cells
 * @width: the columns that it has on the glass; 0 if the row has no such part
 */
struct window {
	unsigned int left;
	unsigned int length;
	unsigned int width;
};

/* Each cell is a character that takes exactly one. A row may be longer than the glass. */
struct row {
	unsigned int length;
	u32 cells[MAX_ROW];
	struct window window;
};

/**
 * struct view - some of the rows that a text makes
 * @first: how many come before it
 * @total: how many the whole text makes
 * @cut: one of @rows was longer than the driver can keep
 * @rows: empty after the end of the text
 */
struct view {
	size_t first;
	size_t total;
	bool cut;
	struct row rows[SPLC780_MAX_HEIGHT];
};

int lay_out(struct view *view, const struct layout *layout, struct text text, size_t first,
	    struct fault *fault);
unsigned int cut_to_cells(struct text *line, enum splc780_rom rom, unsigned int width);
struct row cells_of(struct text line, enum splc780_rom rom, unsigned int width);
void add_cells(struct row *row, const u32 *cells, unsigned int count);

#endif
