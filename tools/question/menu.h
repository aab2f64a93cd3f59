/* SPDX-License-Identifier: GPL-2.0-only */
/* What a question offers, where the user is in that, and how it looks, with no input or output */
#ifndef LCDCTL_MENU_H
#define LCDCTL_MENU_H

#include "keys/key.h"
#include "layout/layout.h"

/* The most bytes of an item, a title or a question */
#define MAX_ITEM	4096

/* The longest number of a range, with its sign, its point and a NUL */
#define NUMBER_SIZE	24

/**
 * struct range - numbers to choose from. All count in units of the last decimal.
 * @least: the first
 * @most: the last, even if the steps do not lead there exactly
 * @step: between two numbers
 * @decimals: how many each number is written with
 * @wraps: after the last number comes the first
 */
struct range {
	s64 least;
	s64 most;
	s64 step;
	int decimals;
	bool wraps;
};

/**
 * struct menu - the state of a question
 * @kind: which of the three it is
 * @title: its heading, or NULL
 * @question: what is to be answered with yes or no
 * @items: of a list; for yes or no, those two words
 * @count: their number
 * @range: of a number
 * @at: the present item, or the present number
 * @top: the item in the first row of the list
 */
struct menu {
	enum { LIST, RANGE, YES_OR_NO } kind;
	const char *title;
	const char *question;
	char *const *items;
	s64 count;
	struct range range;
	s64 at;
	s64 top;
};

/* menu.c */
unsigned int menu_rows(const struct menu *menu, unsigned int height);
bool menu_move(struct menu *menu, enum key key, unsigned int height);
void menu_go_to(struct menu *menu, s64 at, unsigned int height);
const char *menu_answer(const struct menu *menu, char number[NUMBER_SIZE]);

/* look.c */
bool menu_draw(struct view *view, const struct menu *menu, const struct layout *glass,
	       unsigned int steps);

#endif
