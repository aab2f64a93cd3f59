// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nothing moves in the screen itself: a snapshot gets a window on each long row.
 *
 * A position belongs to a text, known by its hash, and not to a row's cells.
 * A program that redraws may take several writes to do so, and a step may fall
 * between them. So a text that has left its row keeps its place until another
 * has been there for two steps, or until the row plainly starts otherwise.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "marquee.h"

static bool is_blank(u32 cell)
{
	return (cell & ~SPLC780_CELL_CODE) == ' ';
}

/* Without the blanks at its end, so that a padded row stands still. 0 if it fits. */
static unsigned int long_length(const struct splc780_screen *screen, unsigned int y)
{
	const struct splc780_tail *tail = &screen->tails[y];
	unsigned int length;

	for (length = tail->end; length > screen->spec->width; length--)
		if (!is_blank(tail->cells[length - 1]))
			return length;

	return 0;
}

/* FNV-1a over cells; 0 for a row that fits, and for no other. */
static u32 text_hash(const struct splc780_screen *screen, unsigned int y)
{
	unsigned int length = long_length(screen, y), x;
	u32 hash = 0x811c9dc5;

	if (!length)
		return 0;

	for (x = 0; x < length; x++)
		hash = (hash ^ splc780_screen_cell(screen, x, y)) * 0x01000193;

	return hash ?: 1;
}

/* Whether the row could be on its way back to the text that has moved. */
static bool starts_alike(const struct splc780_screen *screen, unsigned int y)
{
	unsigned int x;

	for (x = 0; x < screen->spec->width; x++) {
		u32 cell = splc780_screen_cell(screen, x, y);

		if (!is_blank(cell) && cell != screen->tails[y].cells[x])
			return false;
	}

	return true;
}

/* Turning it off cuts the rows to the glass, but for those of a message. */
void splc780_marquee_set(struct splc780_screen *screen, bool on)
{
	unsigned int y;

	screen->marquee = on;
	screen->combining = false;
	for (y = 0; y < screen->spec->height && !on; y++)
		if (!screen->tails[y].message)
			screen->tails[y].end = 0;
}

/* To be called after each batch of edits. */
void splc780_marquee_edited(struct splc780_screen *screen)
{
	unsigned int y;

	for (y = 0; y < screen->spec->height; y++) {
		struct splc780_motion *motion = &screen->tails[y].motion;

		if (!motion->text)
			continue;

		if (!starts_alike(screen, y))
			*motion = (struct splc780_motion){};
		else if (text_hash(screen, y) == motion->text)
			motion->seen = motion->text;
	}
}

/* True while a long row can be seen, and until one that has gone is forgotten. */
bool splc780_marquee_wants_steps(const struct splc780_screen *screen)
{
	unsigned int y;

	for (y = 0; y < screen->spec->height; y++)
		if (screen->tails[y].motion.text || screen->tails[y].motion.seen ||
		    long_length(screen, y))
			return screen->display;

	return false;
}

/* Returns true if a row has moved. No @steps at all starts the time of new rows. */
bool splc780_marquee_step(struct splc780_screen *screen, unsigned int steps)
{
	unsigned int width = screen->spec->width, y;
	bool moved = false;

	for (y = 0; y < screen->spec->height; y++) {
		struct splc780_tail *tail = &screen->tails[y];
		struct splc780_motion *motion = &tail->motion;
		u32 text = text_hash(screen, y);

		if (steps && text != motion->text && text == motion->seen) {
			motion->text = text;
			motion->ring = long_length(screen, y) + SPLC780_MARQUEE_GAP;
			motion->offset = 0;
			memcpy(tail->cells, &screen->cells[y * width], width * sizeof(u32));
		}
		motion->seen = text;

		if (motion->text)
			motion->offset = (motion->offset + steps % motion->ring) % motion->ring;
		moved |= steps && text && text == motion->text;
	}

	return moved;
}

void splc780_marquee_rewind(struct splc780_screen *screen)
{
	unsigned int y;

	for (y = 0; y < screen->spec->height; y++)
		screen->tails[y].motion = (struct splc780_motion){};
}

static void show_window(const struct splc780_screen *screen, unsigned int y,
			struct splc780_screen *copy)
{
	const struct splc780_motion *motion = &screen->tails[y].motion;
	unsigned int width = screen->spec->width, ring = motion->ring, x;
	struct splc780_cursor *cursor = &copy->cursor;

	for (x = 0; x < width; x++) {
		unsigned int from = (motion->offset + x) % ring;

		copy->cells[y * width + x] = from < ring - SPLC780_MARQUEE_GAP ?
					     splc780_screen_cell(screen, from, y) : ' ';
	}

	if (cursor->y == y && cursor->x < ring) {
		cursor->x = (cursor->x + ring - motion->offset) % ring;
		cursor->row_full = false;
	}
}

/* Make @copy a screen with no long rows that looks as @screen does now. */
void splc780_marquee_snapshot(const struct splc780_screen *screen, struct splc780_screen *copy)
{
	unsigned int y;

	*copy = *screen;
	copy->tails = NULL;

	for (y = 0; y < screen->spec->height; y++) {
		const struct splc780_motion *motion = &screen->tails[y].motion;

		if (motion->text && text_hash(screen, y) == motion->text &&
		    long_length(screen, y) + SPLC780_MARQUEE_GAP == motion->ring)
			show_window(screen, y, copy);
	}
}
