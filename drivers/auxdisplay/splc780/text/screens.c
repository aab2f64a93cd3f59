// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file decides which of a panel's screens is on top, and keeps the times: when a
 * notice ends, when the idle screen is due, and when the marquee steps. Only the screen
 * on top moves.
 */
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "marquee.h"
#include "screens.h"
#include "slate.h"

/* For how long the shared screen must be blank before the idle screen shows */
#define IDLE_AFTER_NS		(2000 * NSEC_PER_MSEC)
#define DEFAULT_STEP_MS		500
/* The pause after a step, for each cell that has moved. It keeps the marquee under 5% of a CPU. */
#define REST_NS_PER_CELL	(600 * NSEC_PER_USEC)

static struct splc780_screen *top_screen(struct splc780_screens *screens)
{
	return screens->top ? &screens->top->screen : &screens->terminal.screen;
}

static void stop_steps(struct splc780_screens *screens)
{
	screens->step_due = SPLC780_NEVER;
	screens->step_at = SPLC780_NEVER;
}

/* Start or stop the marquee as the screen on top needs it. One that runs keeps its pace. */
static void plan_steps(struct splc780_screens *screens, s64 now)
{
	struct splc780_screen *screen = top_screen(screens);

	if (!screens->step_ms || !splc780_marquee_wants_steps(screen)) {
		stop_steps(screens);
	} else if (screens->step_due == SPLC780_NEVER) {
		splc780_marquee_step(screen, 0);
		screens->step_due = now + (s64)screens->step_ms * NSEC_PER_MSEC;
		screens->step_at = screens->step_due;
	}
}

/* A late caller gets all the steps that it has missed. Returns whether any row has moved. */
static bool take_steps(struct splc780_screens *screens, s64 now)
{
	struct splc780_screen *screen = top_screen(screens);
	s64 step = (s64)screens->step_ms * NSEC_PER_MSEC;
	unsigned int steps, cells;

	if (now < screens->step_due)
		return false;

	steps = div64_u64(now - screens->step_due, step) + 1;
	cells = splc780_marquee_step(screen, steps) * screen->spec->width;
	screens->step_due += steps * step;
	screens->step_at = max(screens->step_due, now + (s64)cells * REST_NS_PER_CELL);

	return cells;
}

static void drop_old_notices(struct splc780_screens *screens, s64 now)
{
	struct splc780_slate **link = &screens->notices, *notice;
	s64 covered = 0;

	while ((notice = *link)) {
		if (!splc780_notice_is_over(notice, now, covered)) {
			if (notice->ends != SPLC780_NEVER)
				covered = max(covered, notice->ends);
			link = &notice->older;
			continue;
		}

		*link = notice->older;
		notice->listed = false;
		if (screens->top == notice)
			screens->top = NULL;
		if (notice->closed)
			kfree(notice);
	}
}

/* A display that a program has switched off stays dark, so it does not count as blank. */
static void note_blank(struct splc780_screens *screens, s64 now)
{
	const struct splc780_terminal *term = &screens->terminal;

	if (term->screen.display && !term->partial_length &&
	    splc780_screen_is_blank(&term->screen)) {
		screens->blank_since = min(screens->blank_since, now);
	} else {
		screens->blank_since = SPLC780_NEVER;
		screens->written = true;
	}
}

static s64 idle_due(const struct splc780_screens *screens)
{
	if (!screens->idle || screens->blank_since == SPLC780_NEVER)
		return SPLC780_NEVER;

	return screens->written ? screens->blank_since + IDLE_AFTER_NS : 0;
}

/* Put the right screen on top, and return the flags that follow if that is another one. */
static unsigned int choose_top(struct splc780_screens *screens, s64 now)
{
	enum splc780_showing showing = SPLC780_SHOWING_SHARED, before = screens->showing;
	struct splc780_slate *top = NULL;

	if (screens->stopped) {
		screens->change_at = SPLC780_NEVER;
	} else if (screens->notices) {
		showing = SPLC780_SHOWING_NOTICE;
		top = screens->notices;
		screens->change_at = top->ends;
	} else if (now >= idle_due(screens)) {
		showing = SPLC780_SHOWING_IDLE;
		top = screens->idle;
		screens->change_at = SPLC780_NEVER;
	} else {
		screens->change_at = idle_due(screens);
	}
	if (showing == before && top == screens->top)
		return 0;

	/* The idle screen stays on the glass until the text that replaces it is whole. */
	if (before == SPLC780_SHOWING_IDLE && screens->top && !top)
		splc780_screens_snapshot(screens, &screens->terminal.before_clear);

	screens->showing = showing;
	screens->top = top;
	stop_steps(screens);

	if (showing == SPLC780_SHOWING_NOTICE)
		return SPLC780_ASK_DRAW | SPLC780_ASK_NOTICE_LIGHT;

	return SPLC780_ASK_DRAW | (before == SPLC780_SHOWING_NOTICE ? SPLC780_ASK_OWN_LIGHT : 0);
}

/**
 * splc780_screens_changed() - apply the rules after a change to any of the screens
 * @screens: the panel's screens
 * @asked: the ``SPLC780_ASK_*`` flags that the terminal has returned, or 0
 * @now: the time
 *
 * Context: Any. The caller holds the lock of the screens, or owns them alone.
 * Return: The ``SPLC780_ASK_*`` flags for the caller to act on, in place of @asked.
 */
unsigned int splc780_screens_changed(struct splc780_screens *screens, unsigned int asked, s64 now)
{
	s64 change_at = screens->change_at, step_at = screens->step_at;

	if (asked & SPLC780_ASK_HOLD) {
		screens->shared_hold_ends = now + SPLC780_HOLD_NS;
		screens->holding_field = NULL;
		screens->written = true;
	}
	if (asked & (SPLC780_ASK_LIGHT_ON | SPLC780_ASK_LIGHT_OFF))
		screens->dark = asked & SPLC780_ASK_LIGHT_OFF;

	note_blank(screens, now);
	drop_old_notices(screens, now);
	asked |= choose_top(screens, now);
	plan_steps(screens, now);

	/* Initialising the chips blanks the glass for a moment, so it waits for a notice to end. */
	if (screens->restart_owed)
		asked |= SPLC780_ASK_RESTART;
	screens->restart_owed = asked & SPLC780_ASK_RESTART &&
				screens->showing == SPLC780_SHOWING_NOTICE;
	if (screens->restart_owed)
		asked &= ~SPLC780_ASK_RESTART;

	if (change_at != screens->change_at || step_at != screens->step_at)
		asked |= SPLC780_ASK_ALARM;

	return asked;
}

/**
 * splc780_screens_advance() - let time pass: move long rows, end notices, show the idle screen
 * @screens: the panel's screens
 * @now: the time. A call before splc780_screens_next() does no harm.
 *
 * Context: Any. The caller holds the lock of the screens, or owns them alone.
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_screens_advance(struct splc780_screens *screens, s64 now)
{
	bool moved = now >= screens->step_at && take_steps(screens, now);

	return splc780_screens_changed(screens, SPLC780_ASK_ALARM | (moved ? SPLC780_ASK_DRAW : 0),
				       now);
}

/**
 * splc780_screens_set_step() - set the marquee's speed
 * @screens: the panel's screens
 * @ms: the time of a step, or 0 to stand still
 * @now: the time
 *
 * Context: Any. The caller holds the lock of the screens, or owns them alone.
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_screens_set_step(struct splc780_screens *screens, unsigned int ms, s64 now)
{
	if (ms != screens->step_ms) {
		take_steps(screens, now);
		stop_steps(screens);
		screens->step_ms = ms;
	}

	return splc780_screens_changed(screens, SPLC780_ASK_ALARM | SPLC780_ASK_DRAW, now);
}

/**
 * splc780_screens_stop() - put the shared screen on top for good, before the panel goes
 * @screens: the panel's screens
 * @now: the time
 *
 * Each long row goes back to its start, which is what should stay on the glass.
 *
 * Context: Any. The caller holds the lock of the screens, or owns them alone.
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_screens_stop(struct splc780_screens *screens, s64 now)
{
	screens->stopped = true;
	stop_steps(screens);
	splc780_marquee_rewind(&screens->terminal.screen);

	return splc780_screens_set_step(screens, 0, now);
}

/**
 * splc780_screens_snapshot() - copy the screen that is on top, whether or not it is whole
 * @screens: the panel's screens
 * @copy: receives the snapshot
 *
 * A slate defines no glyphs, so the renderer borrows every slot that its text does not name.
 * A notice has the user's glyphs as they were at its last write, since the program beneath
 * it may change them. The idle screen has them as they are.
 *
 * Context: Any. The caller holds the lock of the screens, or owns them alone.
 */
void splc780_screens_snapshot(struct splc780_screens *screens, struct splc780_screen *copy)
{
	const struct splc780_screen *shared = &screens->terminal.screen;

	if (!screens->top) {
		splc780_terminal_snapshot(&screens->terminal, copy);
		return;
	}

	splc780_marquee_snapshot(&screens->top->screen, copy);
	copy->rom = shared->rom;
	if (screens->showing == SPLC780_SHOWING_IDLE)
		memcpy(copy->glyphs, shared->glyphs, sizeof(copy->glyphs));
}

/**
 * splc780_screens_frame() - copy what the glass is to show
 * @screens: the panel's screens
 * @copy: receives a snapshot of the screen on top or, during a hold, of what came before it
 * @now: the time
 * @end_hold: wait no longer for the rest of a screen that comes in pieces
 *
 * Context: Any. The caller holds the lock of the screens, or owns them alone.
 * Return: 0, or the time at which a hold ends and the caller has to call again.
 */
s64 splc780_screens_frame(struct splc780_screens *screens, struct splc780_screen *copy, s64 now,
			  bool end_hold)
{
	struct splc780_screen *shared = &screens->terminal.screen;
	struct splc780_slate *slate = screens->top;

	if (end_hold || now >= screens->shared_hold_ends)
		shared->hold = SPLC780_HOLD_NONE;
	if (slate && (end_hold || now >= screens->slate_hold_ends))
		slate->screen.hold = SPLC780_HOLD_NONE;

	if (top_screen(screens)->hold)
		*copy = slate ? screens->before_slate : screens->terminal.before_clear;
	else
		splc780_screens_snapshot(screens, copy);

	if (slate && slate->screen.hold)
		return screens->slate_hold_ends;

	return shared->hold ? screens->shared_hold_ends : 0;
}

/**
 * splc780_screens_init() - set a panel up with a blank shared screen, and no other
 * @screens: the memory for it
 * @spec: the kind of panel, which has to last as long
 *
 * Context: Any. It takes no lock.
 */
void splc780_screens_init(struct splc780_screens *screens, const struct splc780_spec *spec)
{
	memset(screens, 0, offsetof(struct splc780_screens, terminal));
	splc780_terminal_init(&screens->terminal, spec);
	screens->change_at = SPLC780_NEVER;
	screens->step_ms = DEFAULT_STEP_MS;
	stop_steps(screens);
}

/**
 * splc780_screens_free() - free the notices that have outlasted their files
 * @screens: the panel's screens, whose writers have all been closed. They are not freed.
 *
 * Context: Any. The caller owns the screens alone.
 */
void splc780_screens_free(struct splc780_screens *screens)
{
	drop_old_notices(screens, SPLC780_NEVER);
}
