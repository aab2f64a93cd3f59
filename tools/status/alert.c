// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows each alert from its start until its condition has failed for a minute. Alerts that start
 * together are announced one after the other, so that each is seen.
 */
#include "cli/refusal.h"
#include "panel/draw.h"
#include "panel/light.h"
#include "status/alert.h"
#include "util/clock.h"

#define NOTICE_MS	10000

/* A value that hovers at its limit must not start its alert again and again. */
#define CALM_MS		60000

/* An alert that comes out blank must not hide the other pages. */
static bool can_show(const struct book *book, unsigned int page)
{
	struct bookmark mark = { .page = page };
	struct view screen;

	return page_is_alert(&book->leaves[page].template) &&
	       book_find_screen(book, BIT(page), &mark, &screen);
}

static void follow(struct alert *alert, bool holds, const struct announcement *notice)
{
	s64 now = now_ms();

	if (alert->fails_since && now >= alert->fails_since + CALM_MS)
		alert->stage = CALM;
	alert->fails_since = holds ? 0 : alert->fails_since ?: now;

	if (alert->stage == CALM && holds)
		alert->stage = UNANNOUNCED;
	/* There will be no second notice, so this one lasts even if the condition fails. */
	if (alert->stage == ANNOUNCING && now >= notice->ends)
		alert->stage = ANNOUNCED;
}

/* Returns the page of the alert whose notice is up, or else @otherwise. */
static unsigned int announcing(const struct book *book, unsigned int otherwise)
{
	for (unsigned int page = 0; page < book->count; page++)
		if (book->leaves[page].alert.stage == ANNOUNCING)
			return page;

	return otherwise;
}

/* Returns a BIT() for each page that may take turns now, or 0 if no alert comes forward. */
u32 follow_alerts(struct book *book, struct announcement *notice)
{
	u32 at[DISMISSED + 1] = {};

	for (unsigned int page = 0; page < book->count; page++) {
		struct alert *alert = &book->leaves[page].alert;
		bool holds = can_show(book, page);

		follow(alert, holds, notice);
		at[alert->stage] |= holds ? BIT(page) : 0;
	}
	if (announcing(book, MAX_PAGES) < MAX_PAGES)
		return at[ANNOUNCING] ?: at[ANNOUNCED];
	end_announcement(notice);

	return at[UNANNOUNCED] ?: at[ANNOUNCED];
}

/* An older driver does not tell. Its notice then keeps its first text. */
bool announcement_shows(const struct announcement *notice)
{
	struct fault fault;

	return notice->ends && panel_is_on_top(&notice->file, &fault) > 0;
}

static int begin(struct announcement *notice, const struct panel *panel, const struct view *screen,
		 struct fault *fault)
{
	int err = open_notice(&notice->file, panel, COLOR_AS_IT_IS, fault);

	if (err)
		return err;
	notice->ends = now_ms() + NOTICE_MS;
	notice->shown = *screen;
	err = send_view(&notice->file, screen, panel->height, fault);
	if (err)
		end_announcement(notice);

	return err;
}

/*
 * @screen is of the alert on @page, and goes into its notice if it is time for that. A notice that
 * is refused for now is tried again by the next call. One that is covered, perhaps by a question,
 * is left as it is, since a write would bring it back on top.
 */
int announce(struct announcement *notice, struct book *book, unsigned int page,
	     const struct panel *panel, const struct view *screen, struct fault *fault)
{
	struct alert *alert = &book->leaves[page].alert;

	if (alert->stage == UNANNOUNCED) {
		int err = begin(notice, panel, screen, fault);

		if (!err)
			alert->stage = ANNOUNCING;
		return bear_refusal(panel, err, fault);
	}
	if (alert->stage != ANNOUNCING ||
	    !memcmp(screen->rows, notice->shown.rows, sizeof(screen->rows)) ||
	    !announcement_shows(notice))
		return 0;
	notice->shown = *screen;

	return send_view(&notice->file, screen, panel->height, fault);
}

void end_announcement(struct announcement *notice)
{
	if (notice->ends)
		panel_close(&notice->file);
	notice->ends = 0;
}

/* Dismiss the alert whose notice is up. If there is none, dismiss the one on @page. */
void dismiss_alert(struct book *book, unsigned int page)
{
	page = announcing(book, page);
	if (page < book->count)
		book->leaves[page].alert.stage = DISMISSED;
}
