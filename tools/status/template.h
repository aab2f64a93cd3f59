/* SPDX-License-Identifier: GPL-2.0-only */
/* A page as its file describes it, before the values are filled in. */
#ifndef LCDCTL_STATUS_TEMPLATE_H
#define LCDCTL_STATUS_TEMPLATE_H

#include "layout/layout.h"
#include "status/amount.h"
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
 * @moves: the value takes the room that its row has left, and moves there
 * @empty: where the bar is empty
 * @full: where it is full, which may be the lower end
 */
struct piece {
	u32 ch;
	struct value *value;
	unsigned int width;
	int decimals;
	bool bar;
	bool moves;
	struct amount empty;
	struct amount full;
};

enum role { SHOWN, WHEN, ALERT };

/* One line of the file. It has one bar or one value that moves, at most. */
struct template_row {
	struct piece *pieces;
	size_t count;
	enum role role;
	bool center, big, has_bar, moves;
};

/**
 * struct condition - what decides whether a page shows; zeroed if it always does
 * @row: the page's first line
 * @value: the one value in that
 * @comparison: its operator, or NULL if the value only has to be there
 * @text: what follows the operator
 * @limit: the same as a number
 * @chars: the memory of @text
 */
struct condition {
	struct template_row row;
	struct value *value;
	const struct comparison *comparison;
	struct text text;
	struct amount limit;
	u32 *chars;
};

/* @rows are those that show, and they point into @pieces. One that is zeroed has no rows. */
struct template {
	struct condition condition;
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

/* condition.c */
int condition_read(struct condition *condition, struct fault *fault);
bool page_holds(const struct template *template);
bool page_is_alert(const struct template *template);

/* fill.c */
bool fill_in(struct view *screen, const struct template *template, const struct layout *glass,
	     size_t first, struct progress *done);

#endif
