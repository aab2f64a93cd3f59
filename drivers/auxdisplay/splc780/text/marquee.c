// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file moves text that is too long for its row or field. The screen's own cells never
 * move. Instead, a snapshot gets a window on each long text.
 *
 * Programs often write a moving row again, for example to update a clock in it, and it
 * should not jump back to its start then. So the position belongs to the text, which is
 * recognised as the same for as long as three quarters of it are unchanged. A slow program
 * may need many writes to draw the row again. So a text that has left its row keeps its
 * position for two steps, or until the row clearly holds another text.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "marquee.h"

/*
 * A text still counts as the same if its length, or the place of a part of it, changes by no
 * more than this many cells.
 */
#define MAX_DRIFT	8U
#define STEPS_TO_FORGET	2

/* The length of the text that moves in a row: a long field's, a long row's, or else 0 */
static unsigned int long_length(const struct splc780_screen *screen, unsigned int y)
{
	const struct splc780_tail *tail = &screen->tails[y];
	unsigned int width = screen->spec->width, length;

	if (tail->field.width)
		return tail->field_length;

	length = tail->end > width ? splc780_screen_text_length(screen, y) : 0;

	return length > width ? length : 0;
}

/* A cell of that text */
static u32 long_cell(const struct splc780_screen *screen, unsigned int x, unsigned int y)
{
	const struct splc780_tail *tail = &screen->tails[y];

	return tail->field.width ? tail->cells[x] : splc780_screen_cell(screen, x, y);
}

/* Whether the pair of cells at column @x of @text is also in the moving text, near @x */
static bool has_pair(const struct splc780_motion *motion, const u8 *text, unsigned int x)
{
	unsigned int at;

	for (at = x - min(x, MAX_DRIFT); at <= x + MAX_DRIFT && at + 1 < motion->length; at++)
		if (motion->text[at] == text[x] && motion->text[at + 1] == text[x + 1])
			return true;

	return false;
}

/*
 * Whether @text is the moving text or its start, with at most a quarter changed. A cell is
 * unchanged if it makes a known pair with either of its neighbours.
 */
static bool is_alike(const struct splc780_motion *motion, const u8 *text, unsigned int length)
{
	unsigned int x, changed = 0;
	bool left = false, right;

	if (!memcmp(motion->text, text, length))
		return true;

	for (x = 0; x < length && changed <= length / 4; x++, left = right) {
		right = x + 1 < length && has_pair(motion, text, x);
		changed += !left && !right;
	}

	return changed <= length / 4;
}

/*
 * Decide whether row @y still holds the text that was moving, or a new one. @length is the
 * row's long_length().
 */
static void recognise(struct splc780_screen *screen, unsigned int y, unsigned int length)
{
	struct splc780_motion *motion = &screen->tails[y].motion;
	u8 text[SPLC780_LONG_ROW];
	unsigned int x;

	motion->present = length;
	if (!length && !motion->length)
		return;

	length = length ?: splc780_screen_text_length(screen, y);
	for (x = 0; x < length; x++)
		text[x] = long_cell(screen, x, y);

	if (!motion->length || !is_alike(motion, text, length)) {
		motion->length = 0;
		motion->offset = 0;
		motion->is_new = true;
	} else if (length + MAX_DRIFT < motion->length || length > motion->length + MAX_DRIFT) {
		motion->present = false;
	}
	if (!motion->present)
		return;

	memcpy(motion->text, text, length);
	motion->length = length;
	motion->absent_steps = 0;
	if (motion->offset >= length + SPLC780_MARQUEE_GAP)
		motion->offset = 0;
}

/**
 * splc780_marquee_set() - say whether text may go on beyond the glass
 * @screen: the screen, and not a snapshot
 * @on: if false, rows are cut to the glass, but for those of a message
 */
void splc780_marquee_set(struct splc780_screen *screen, bool on)
{
	unsigned int y;

	screen->marquee = on;
	screen->combining = false;
	for (y = 0; y < screen->spec->height && !on; y++)
		if (!screen->tails[y].message)
			screen->tails[y].end = 0;
}

/**
 * splc780_marquee_wants_steps() - tell whether the marquee's timer has to run
 * @screen: the screen, and not a snapshot
 *
 * Return: True while a long row can be seen, and until one that has gone is forgotten.
 */
bool splc780_marquee_wants_steps(const struct splc780_screen *screen)
{
	unsigned int y;

	for (y = 0; y < screen->spec->height; y++)
		if (screen->tails[y].motion.length || long_length(screen, y))
			return screen->display;

	return false;
}

/**
 * splc780_marquee_step() - move the long rows
 * @screen: the screen, and not a snapshot
 * @steps: by how many cells. With 0, new rows are only noted, so that the next step
 *	moves them.
 *
 * Return: How many rows have moved.
 */
unsigned int splc780_marquee_step(struct splc780_screen *screen, unsigned int steps)
{
	unsigned int moved = 0, y;

	for (y = 0; y < screen->spec->height; y++) {
		struct splc780_motion *motion = &screen->tails[y].motion;
		unsigned int ring;

		if (steps && !motion->present && ++motion->absent_steps >= STEPS_TO_FORGET)
			motion->length = 0;
		if (!steps || !screen->hold)
			recognise(screen, y, long_length(screen, y));

		ring = motion->length + SPLC780_MARQUEE_GAP;
		if (!motion->is_new) {
			motion->offset = (motion->offset + steps % ring) % ring;
			moved += motion->present;
		}
		motion->is_new = false;
	}

	return moved;
}

/**
 * splc780_marquee_rewind() - put each long row back to its start
 * @screen: the screen, and not a snapshot
 */
void splc780_marquee_rewind(struct splc780_screen *screen)
{
	unsigned int y;

	for (y = 0; y < screen->spec->height; y++)
		screen->tails[y].motion.length = 0;
}

static void show_window(const struct splc780_screen *screen, unsigned int y,
			struct splc780_screen *copy)
{
	const struct splc780_motion *motion = &screen->tails[y].motion;
	u32 *window = &copy->cells[y * screen->spec->width + copy->moving[y].left];
	unsigned int ring = motion->length + SPLC780_MARQUEE_GAP, x;
	struct splc780_cursor *cursor = &copy->cursor;

	for (x = 0; x < copy->moving[y].width; x++) {
		unsigned int from = (motion->offset + x) % ring;

		window[x] = from < motion->length ? long_cell(screen, from, y) : ' ';
	}

	/* The cursor travels with a long row, but has nothing to do with a field. */
	if (cursor->y == y && cursor->x < ring && !screen->tails[y].field.width) {
		cursor->x = (cursor->x + ring - motion->offset) % ring;
		cursor->row_full = false;
	}
}

/* Make @copy a screen with no long rows that looks as @screen does now. */
void splc780_marquee_snapshot(struct splc780_screen *screen, struct splc780_screen *copy)
{
	unsigned int y;

	*copy = *screen;
	copy->tails = NULL;

	for (y = 0; y < screen->spec->height; y++) {
		const struct splc780_motion *motion = &screen->tails[y].motion;
		unsigned int length = long_length(screen, y);

		/* Rows of a half-drawn screen would be taken for new text. */
		if (!screen->hold)
			recognise(screen, y, length);
		if (!length)
			continue;

		copy->moves = true;
		copy->moving[y] = screen->tails[y].field;
		if (!copy->moving[y].width)
			copy->moving[y] = (struct splc780_span){ .width = screen->spec->width };
		if (motion->present && motion->offset && length == motion->length)
			show_window(screen, y, copy);
	}
}
