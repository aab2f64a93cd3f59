// SPDX-License-Identifier: GPL-2.0-only
/* Goes from screen to screen: when a time is up, and forwards or back for a key. */
#include "panel/draw.h"
#include "status/visit.h"
#include "util/clock.h"

/* Whoever turns to a page wants to read it. */
#define TURNED_MS	30000

/* Find the screen at @mark or the next one, which after the last is the first. */
static bool find_round(const struct book *book, u32 pages, struct bookmark *mark,
		       struct view *screen)
{
	if (book_find_screen(book, pages, mark, screen))
		return true;
	*mark = (struct bookmark){};

	return book_find_screen(book, pages, mark, screen);
}

static bool is_before(const struct bookmark *one, const struct bookmark *other)
{
	return one->page < other->page || (one->page == other->page && one->row < other->row);
}

static bool is_same(const struct bookmark *one, const struct bookmark *other)
{
	return one->page == other->page && one->row == other->row;
}

/*
 * With --seconds 0, status starts at the first page that is no alert. If it started at an alert,
 * that would stay on the glass after it had been dismissed.
 */
struct visit first_choice(const struct book *book)
{
	struct visit visit = NO_VISIT;

	while (visit.chosen.page < book->count &&
	       page_is_alert(&book->leaves[visit.chosen.page].template))
		visit.chosen.page++;
	visit.ends = S64_MAX;

	return visit;
}

/*
 * Fill in the screen that is due, of those @pages that have their BIT() set. With a @page_ms of 0
 * it stays, and comes back after a time in which it could not show. Returns false if none can.
 *
 * A long row may come late, or grow, and is still read to its end. But only the first one counts,
 * so that values which keep changing cannot hold a page.
 */
bool choose_screen(struct visit *visit, struct view *screen, const struct book *book, u32 pages,
		   const struct panel *panel, unsigned int page_ms)
{
	s64 now = now_ms();
	bool is_over = now >= visit->ends, found;
	struct bookmark chosen = visit->chosen, from = page_ms || is_over ? visit->mark : chosen;
	struct bookmark mark = { .page = from.page, .row = from.row };
	unsigned int reading;

	if (is_over)
		mark.row += panel->height;
	found = find_round(book, pages, &mark, screen);
	if (!is_same(&mark, &visit->mark))
		*visit = (struct visit){ .mark = mark, .began = now };
	else if (is_over)
		*visit = (struct visit){ .mark = mark, .began = now, .movement = visit->movement };
	visit->chosen = is_over ? mark : chosen;

	reading = reading_ms(panel, screen, panel->width);
	if (reading && !visit->long_since)
		visit->long_since = now;
	visit->ends = max(visit->began + max(page_ms, visit->least_ms),
			  visit->long_since + reading);
	if (!page_ms)
		visit->ends = S64_MAX;

	if (!found)
		visit->mark = NO_VISIT.mark;

	return found;
}

/* The screen before @mark, which before the first is the last. Screens are found only forwards. */
static struct bookmark find_previous(const struct book *book, const struct bookmark *mark)
{
	struct bookmark next = {}, last = *mark;
	struct view screen;

	for (; book_find_screen(book, ALL_PAGES, &next, &screen); next.row += book->glass.height) {
		if (is_before(&last, mark) && !is_before(&next, mark))
			break;
		last = (struct bookmark){ .page = next.page, .row = next.row };
	}

	return last;
}

/* Each call is one screen, so that no click of a knob is lost. */
void turn_by_key(struct visit *visit, const struct book *book, bool back)
{
	struct bookmark mark = { .page = visit->mark.page,
				 .row = visit->mark.row + book->glass.height };
	struct view screen;

	if (back)
		mark = find_previous(book, &visit->mark);
	else
		find_round(book, ALL_PAGES, &mark, &screen);

	*visit = (struct visit){ .mark = mark, .chosen = mark, .began = now_ms(),
				 .least_ms = TURNED_MS, .ends = S64_MAX };
}
