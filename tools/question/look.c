// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws the state of a question. The driver moves a title or a question that has a row to itself.
 * Text that shares its row with the marker is moved here, so that the marker stands still.
 */
#include <stdio.h>

#include "layout/motion.h"
#include "question/menu.h"

#define MARKER		'>'

/* Indexed by the answer, of which no is the first. The short form goes behind the question. */
static const char *const both_answers[] = { ">No  Yes", " No >Yes" };
static const char *const one_answer[] = { ">No", ">Yes" };

/* Lay out the first @count bytes of @text, whose line ends and tabs count as blanks. */
static void lay_out_words(struct view *view, struct layout layout, const char *text, size_t count)
{
	struct fault fault;
	u32 chars[MAX_ITEM];
	struct text words;

	decode_all(&words, chars, text, min(count, ARRAY_SIZE(chars)), NULL);
	for (size_t i = 0; i < words.length; i++)
		if (chars[i] == '\n' || chars[i] == '\t')
			chars[i] = ' ';
	if (!lay_out(view, &layout, words, 0, &fault))
		return;

	/* The number has left no room for its bar. */
	layout.bar = NO_BAR;
	lay_out(view, &layout, words, 0, &fault);
}

static struct row one_row(const struct layout *layout, const char *text, size_t count)
{
	struct view view;

	lay_out_words(&view, *layout, text, count);

	return view.rows[0];
}

static struct row whole_row(const struct layout *layout, const char *text)
{
	return one_row(layout, text, strlen(text));
}

/* Put as much of @part as fits into @row, from column @x on. */
static void put_at(struct row *row, unsigned int x, const struct row *part, unsigned int width)
{
	while (row->length < x)
		row->cells[row->length++] = ' ';
	for (unsigned int i = 0; i < part->length && row->length < width; i++)
		row->cells[row->length++] = part->cells[i];
}

static bool draw_list(struct row *rows, const struct menu *menu, const struct layout *room,
		      unsigned int steps)
{
	bool moves = false;

	for (unsigned int y = 0; y < room->height && menu->top + y < menu->count; y++) {
		const char *text = menu->items[menu->top + y];
		struct row item = one_row(room, text, strcspn(text, "\t"));

		if (menu->top + y == menu->at) {
			rows[y].cells[rows[y].length++] = MARKER;
			moves = item.length >= room->width;
			cut_window(&item, room->width - 1, steps);
		}
		put_at(&rows[y], 1, &item, room->width);
	}

	return moves;
}

static int length_of_number(struct menu menu, s64 at)
{
	char number[NUMBER_SIZE];

	menu.at = at;

	return strlen(menu_answer(&menu, number));
}

/* Every number gets the room of the longest, so that the bar does not jump. */
static void draw_range(struct row *rows, const struct menu *menu, const struct layout *room)
{
	const struct range *range = &menu->range;
	int width = max(length_of_number(*menu, range->least),
			length_of_number(*menu, range->most));
	char number[NUMBER_SIZE], label[2 * NUMBER_SIZE];
	struct layout with_bar = *room;

	with_bar.bar = range->most == range->least ? 100 :
		       100.0 * (menu->at - range->least) / (range->most - range->least);
	snprintf(label, sizeof(label), "%*s ", width, menu_answer(menu, number));

	rows[0] = whole_row(room->height > 1 ? room : &with_bar, label);
	if (room->height > 1)
		rows[1] = whole_row(&with_bar, "");
}

static bool draw_yes_or_no(struct row *rows, const struct menu *menu, const struct layout *room,
			   unsigned int steps)
{
	unsigned int width = room->width - min(room->width, strlen(one_answer[1]));
	struct row question = whole_row(room, menu->question), answer;
	bool moves = question.length > width;
	struct layout above = *room;
	struct view wrapped;

	if (room->height == 1) {
		answer = whole_row(room, one_answer[menu->at]);
		cut_window(&question, width, steps);
		put_at(rows, 0, &question, width);
		put_at(rows, width, &answer, room->width);
		return moves;
	}

	above.height--;
	above.wrap = true;
	lay_out_words(&wrapped, above, menu->question, strlen(menu->question));
	if (wrapped.total <= above.height)
		memcpy(rows, wrapped.rows, above.height * sizeof(*rows));
	else
		rows[0] = question;
	rows[above.height] = whole_row(room, room->width < strlen(*both_answers) ?
					     one_answer[menu->at] : both_answers[menu->at]);

	return false;
}

/* @steps have passed since the user last moved. Returns true if a further one changes the view. */
bool menu_draw(struct view *view, const struct menu *menu, const struct layout *glass,
	       unsigned int steps)
{
	struct layout room = { .width = glass->width, .height = menu_rows(menu, glass->height),
			       .rom = glass->rom, .bar = NO_BAR };
	struct row *rows = view->rows + glass->height - room.height;

	*view = (struct view){};
	if (room.height < glass->height)
		view->rows[0] = whole_row(&room, menu->title);

	if (menu->kind == LIST)
		return draw_list(rows, menu, &room, steps);
	if (menu->kind == YES_OR_NO)
		return draw_yes_or_no(rows, menu, &room, steps);
	draw_range(rows, menu, &room);

	return false;
}
