// SPDX-License-Identifier: GPL-2.0-only
/*
 * On the idle screen the driver moves only whole rows. So a row with a window is cut to the width
 * of the glass here, and is sent again at each step.
 */
#include "layout/motion.h"
#include "status/moving.h"

bool has_moving_value(const struct view *screen)
{
	for (size_t y = 0; y < ARRAY_SIZE(screen->rows); y++)
		if (screen->rows[y].window.width)
			return true;

	return false;
}

/*
 * A text with a running time in it must not keep jumping back. So it is still the same while three
 * quarters of its cells keep their distance from its start or from its end.
 */
static bool is_alike(const struct row *old, const struct row *new)
{
	unsigned int common = min(old->length, new->length), kept = 0;

	for (unsigned int x = 0; x < new->length; x++) {
		unsigned int to_end = new->length - x;

		kept += (x < common && new->cells[x] == old->cells[x]) ||
			(to_end <= common && new->cells[x] == old->cells[old->length - to_end]);
	}

	return 4 * kept >= 3 * max(old->length, new->length);
}

static struct row text_in_window(const struct row *row)
{
	struct row text = {};

	add_cells(&text, row->cells + row->window.left, row->window.length);

	return text;
}

/* Leave of @row what fits on the glass when its window has moved by so many @steps. */
static void cut_row(struct row *row, unsigned int steps)
{
	const struct window *window = &row->window;
	unsigned int end = window->left + window->length;
	struct row text = text_in_window(row), cut = {};

	if (!window->width)
		return;
	cut_window(&text, window->width, steps);
	add_cells(&cut, row->cells, window->left);
	add_cells(&cut, text.cells, text.length);
	add_cells(&cut, row->cells + end, row->length - end);
	*row = cut;
}

/* For a picture in which no time passes */
void show_starts(struct view *screen)
{
	for (size_t y = 0; y < ARRAY_SIZE(screen->rows); y++)
		cut_row(&screen->rows[y], 0);
}

/* How many steps have become due. All rows share them, so that they cost one write. */
static unsigned int take_steps(struct movement *movement, unsigned int step_ms, s64 now)
{
	s64 due = min(movement->step_at ?: now + step_ms, now + step_ms);
	unsigned int steps = now < due ? 0 : 1 + (now - due) / step_ms;

	movement->step_at = due + (s64)steps * step_ms;

	return steps;
}

/*
 * Make @screen, which has just been filled in, look as it has to @now. With a @step_ms of 0 each
 * value stands at its start.
 */
void move_values(struct view *screen, struct movement *movement, unsigned int step_ms, s64 now)
{
	unsigned int steps;

	if (!step_ms || !has_moving_value(screen)) {
		*movement = (struct movement){};
		show_starts(screen);
		return;
	}

	steps = take_steps(movement, step_ms, now);
	for (size_t y = 0; y < ARRAY_SIZE(screen->rows); y++) {
		struct row text = text_in_window(&screen->rows[y]);
		bool goes_on = is_alike(&movement->texts[y], &text);

		movement->steps[y] = goes_on ? movement->steps[y] + steps : 0;
		movement->texts[y] = text;
		/* A new text sits out a step, which may come at once, so its start is seen. */
		cut_row(&screen->rows[y], max(movement->steps[y], 1U) - 1);
	}
}
