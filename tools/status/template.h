/* SPDX-License-Identifier: GPL-2.0-only */
/* A page as its file describes it, before the values are filled in. */
#ifndef LCDCTL_STATUS_TEMPLATE_H
#define LCDCTL_STATUS_TEMPLATE_H

#include "layout/layout.h"
#include "status/value.h"

#define MAX_PAGE_BYTES	4096

#define NO_DECIMALS	(-1)

/**
 * struct piece - one character of a row, or one value with its format
 * @ch: the character, where a tab also stands for {right}
 * @value: the value, or NULL for a character
 * @width: the value's cells, or 0 for as many as it takes
 * @decimals: how many a number gets, or %NO_DECIMALS to leave it as it is
 * @bar: the value is drawn as a bar
 */
struct piece {
	u32 ch;
	struct value *value;
	unsigned int width;
	int decimals;
	bool bar;
};

/* One line of the file. It has one bar at most. */
struct template_row {
	struct piece *pieces;
	size_t count;
	bool center, big, has_bar;
};

/* The rows point into @pieces. One that is zeroed has no rows. */
struct template {
	struct template_row *rows;
	size_t count;
	struct piece *pieces;
};

/**
 * struct progress - how far a page has been filled in; zeroed at first, and when a value changes
 * @y: the row of the template that comes next
 * @at: if that is a command alone, where the next line starts in its output
 * @rows: how many rows of the glass come before it
 */
struct progress {
	size_t y;
	size_t at;
	size_t rows;
};

/* template.c */
int template_read(struct template *template, const char *name, const void *bytes, size_t count,
		  struct fault *fault);
void template_free(struct template *template);

/* fill.c */
bool fill_in(struct view *screen, const struct template *template, const struct layout *glass,
	     size_t first, struct progress *done);

#endif
