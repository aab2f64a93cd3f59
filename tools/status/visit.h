/* SPDX-License-Identifier: GPL-2.0-only */
/* Which screen of the book has its turn, and for how long. */
#ifndef LCDCTL_STATUS_VISIT_H
#define LCDCTL_STATUS_VISIT_H

#include "panel/panel.h"
#include "status/book.h"
#include "status/moving.h"

/* A mark beyond the last page makes the next search start from the first. */
#define NO_VISIT	((struct visit){ .mark.page = MAX_PAGES })

/**
 * struct visit - the stay of one screen on the glass
 * @mark: which screen it is
 * @chosen: the one that was turned to last, for which @mark stands in while it cannot show
 * @began: when it came
 * @least_ms: it stays at least so long, because a key has turned to it
 * @long_since: when it first had a row that moves, or 0
 * @ends: when the next one is due
 * @movement: of its values, which go on where they are if the same screen comes again at once
 */
struct visit {
	struct bookmark mark;
	struct bookmark chosen;
	s64 began;
	unsigned int least_ms;
	s64 long_since;
	s64 ends;
	struct movement movement;
};

struct visit first_choice(const struct book *book);
bool choose_screen(struct visit *visit, struct view *screen, const struct book *book, u32 pages,
		   const struct panel *panel, unsigned int page_ms);
void turn_by_key(struct visit *visit, const struct book *book, bool back);

#endif
