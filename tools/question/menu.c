// SPDX-License-Identifier: GPL-2.0-only
/* From the state of a question and a key to its next state. */
#include <stdio.h>
#include <stdlib.h>

#include "question/menu.h"

/* How many of the display's rows are left below the title. A single row has no title. */
unsigned int menu_rows(const struct menu *menu, unsigned int height)
{
	return height - (menu->title && height > 1);
}

/* A list scrolls only as far as it has to, so that the present item shows. */
void menu_go_to(struct menu *menu, s64 at, unsigned int height)
{
	menu->at = at;
	menu->top = clamp(menu->top, at - menu_rows(menu, height) + 1, at);
}

/* A start that lies between two steps goes to the one beside it. */
static s64 next_number(const struct range *range, s64 at, enum key key)
{
	s64 beyond = (at - range->least) % range->step;

	if (key == PREV_KEY)
		return max(at - (beyond ?: range->step), range->least);
	if (at == range->most && range->wraps)
		return range->least;

	return min(at - beyond + range->step, range->most);
}

/* @key is prev or next. Returns false if the user stays in the same place. */
bool menu_move(struct menu *menu, enum key key, unsigned int height)
{
	s64 from = menu->at;

	if (menu->kind == RANGE)
		menu->at = next_number(&menu->range, from, key);
	else
		menu_go_to(menu, (from + (key == PREV_KEY ? menu->count - 1 : 1)) % menu->count,
			   height);

	return menu->at != from;
}

/* The present item as it was given. A number is written into @number. */
const char *menu_answer(const struct menu *menu, char number[NUMBER_SIZE])
{
	double unit = 1;

	if (menu->kind != RANGE)
		return menu->items[menu->at];

	for (int i = 0; i < menu->range.decimals; i++)
		unit *= 10;
	snprintf(number, NUMBER_SIZE, "%.*f", menu->range.decimals, menu->at / unit);

	return number;
}
