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

#include "hold.h"
#include "marquee.h"
#include "stack.h"

/* For how long the shared screen must be blank before the idle screen shows */
#define IDLE_AFTER_NS		(2000 * NSEC_PER_MSEC)
#define DEFAULT_STEP_MS		500
/* The pause after a step, for each cell that has moved. It keeps the marquee under 5% of a CPU. */
#define REST_NS_PER_CELL	(600 * NSEC_PER_USEC)

static struct splc780_screen *top_screen(struct splc780_stack *stack)
{
	return stack->top ? &stack->top->screen : &stack->terminal.screen;
}

static void stop_steps(struct splc780_stack *stack)
{
	stack->step_due = SPLC780_NEVER;
	stack->step_at = SPLC780_NEVER;
}

/* Start or stop the marquee as the screen on top needs it. One that runs keeps its pace. */
static void plan_steps(struct splc780_stack *stack, s64 now)
{
	struct splc780_screen *screen = top_screen(stack);

	if (!stack->step_ms || !splc780_marquee_wants_steps(screen)) {
		stop_steps(stack);
	} else if (stack->step_due == SPLC780_NEVER) {
		splc780_marquee_step(screen, 0);
		stack->step_due = now + (s64)stack->step_ms * NSEC_PER_MSEC;
		stack->step_at = stack->step_due;
	}
}

/* A late caller gets all the steps that it has missed. Returns whether any row has moved. */
static bool take_steps(struct splc780_stack *stack, s64 now)
{
	struct splc780_screen *screen = top_screen(stack);
	s64 step = (s64)stack->step_ms * NSEC_PER_MSEC;
	unsigned int steps, cells;

	if (now < stack->step_due)
		return false;

	steps = div64_u64(now - stack->step_due, step) + 1;
	cells = splc780_marquee_step(screen, steps) * screen->spec->width;
	stack->step_due += steps * step;
	stack->step_at = max(stack->step_due, now + (s64)cells * REST_NS_PER_CELL);

	return cells;
}

static void drop_old_notices(struct splc780_stack *stack, s64 now)
{
	struct splc780_slate **link = &stack->notices, *notice;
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
		if (stack->top == notice)
			stack->top = NULL;
		if (notice->closed)
			kfree(notice);
	}
}

/* A display that a program has switched off stays dark, so it does not count as blank. */
static void note_blank(struct splc780_stack *stack, s64 now)
{
	const struct splc780_terminal *term = &stack->terminal;

	if (term->screen.display && !term->partial_length &&
	    splc780_screen_is_blank(&term->screen)) {
		stack->blank_since = min(stack->blank_since, now);
	} else {
		stack->blank_since = SPLC780_NEVER;
		stack->written = true;
	}
}

static s64 idle_due(const struct splc780_stack *stack)
{
	if (!stack->idle || stack->blank_since == SPLC780_NEVER)
		return SPLC780_NEVER;

	return stack->written ? stack->blank_since + IDLE_AFTER_NS : 0;
}

/* Put the right screen on top, and return the flags that follow if that is another one. */
static unsigned int choose_top(struct splc780_stack *stack, s64 now)
{
	enum splc780_showing showing = SPLC780_SHOWING_SHARED, before = stack->showing;
	struct splc780_slate *top = NULL;

	if (stack->stopped) {
		stack->change_at = SPLC780_NEVER;
	} else if (stack->notices) {
		showing = SPLC780_SHOWING_NOTICE;
		top = stack->notices;
		stack->change_at = top->ends;
	} else if (now >= idle_due(stack)) {
		showing = SPLC780_SHOWING_IDLE;
		top = stack->idle;
		stack->change_at = SPLC780_NEVER;
	} else {
		stack->change_at = idle_due(stack);
	}
	if (showing == before && top == stack->top)
		return 0;

	/* The idle screen stays on the glass until the text that replaces it is whole. */
	if (before == SPLC780_SHOWING_IDLE && stack->top && !top)
		splc780_stack_snapshot(stack, &stack->terminal.before_clear);

	stack->showing = showing;
	stack->top = top;
	stop_steps(stack);

	if (showing == SPLC780_SHOWING_NOTICE)
		return SPLC780_ASK_DRAW | SPLC780_ASK_NOTICE_LIGHT;

	return SPLC780_ASK_DRAW | (before == SPLC780_SHOWING_NOTICE ? SPLC780_ASK_OWN_LIGHT : 0);
}

/**
 * splc780_stack_changed() - apply the rules after a change to any of the screens
 * @stack: the panel's screens
 * @asked: the ``SPLC780_ASK_*`` flags that the terminal has returned, or 0
 * @now: the time
 *
 * Return: The ``SPLC780_ASK_*`` flags for the caller to act on, in place of @asked.
 */
unsigned int splc780_stack_changed(struct splc780_stack *stack, unsigned int asked, s64 now)
{
	s64 change_at = stack->change_at, step_at = stack->step_at;

	if (asked & SPLC780_ASK_HOLD) {
		stack->shared_hold_ends = now + SPLC780_HOLD_NS;
		stack->holding_field = NULL;
		stack->written = true;
	}
	if (asked & (SPLC780_ASK_LIGHT_ON | SPLC780_ASK_LIGHT_OFF))
		stack->dark = asked & SPLC780_ASK_LIGHT_OFF;

	note_blank(stack, now);
	drop_old_notices(stack, now);
	asked |= choose_top(stack, now);
	plan_steps(stack, now);

	/* Initialising the chips blanks the glass for a moment, so it waits for a notice to end. */
	if (stack->restart_owed)
		asked |= SPLC780_ASK_RESTART;
	stack->restart_owed = asked & SPLC780_ASK_RESTART &&
				stack->showing == SPLC780_SHOWING_NOTICE;
	if (stack->restart_owed)
		asked &= ~SPLC780_ASK_RESTART;

	if (change_at != stack->change_at || step_at != stack->step_at)
		asked |= SPLC780_ASK_ALARM;

	return asked;
}

/**
 * splc780_stack_advance() - let time pass: move long rows, end notices, show the idle screen
 * @stack: the panel's screens
 * @now: the time. A call before splc780_stack_next() does no harm.
 *
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_stack_advance(struct splc780_stack *stack, s64 now)
{
	bool moved = now >= stack->step_at && take_steps(stack, now);

	return splc780_stack_changed(stack, SPLC780_ASK_ALARM | (moved ? SPLC780_ASK_DRAW : 0),
				     now);
}

/**
 * splc780_stack_set_step() - set the marquee's speed
 * @stack: the panel's screens
 * @ms: the time of a step, or 0 to stand still
 * @now: the time
 *
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_stack_set_step(struct splc780_stack *stack, unsigned int ms, s64 now)
{
	if (ms != stack->step_ms) {
		take_steps(stack, now);
		stop_steps(stack);
		stack->step_ms = ms;
	}

	return splc780_stack_changed(stack, SPLC780_ASK_ALARM | SPLC780_ASK_DRAW, now);
}

/**
 * splc780_stack_stop() - put the shared screen on top for good, before the panel goes
 * @stack: the panel's screens
 * @now: the time
 *
 * Each long row goes back to its start, which is what should stay on the glass.
 *
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_stack_stop(struct splc780_stack *stack, s64 now)
{
	stack->stopped = true;
	stop_steps(stack);
	splc780_marquee_rewind(&stack->terminal.screen);

	return splc780_stack_set_step(stack, 0, now);
}

/**
 * splc780_stack_snapshot() - copy the screen that is on top, whether or not it is whole
 * @stack: the panel's screens
 * @copy: receives the snapshot
 *
 * A slate defines no glyphs, so the renderer borrows every slot that its text does not name.
 * A notice has the user's glyphs as they were at its last write, since the program beneath
 * it may change them. The idle screen has them as they are.
 */
void splc780_stack_snapshot(struct splc780_stack *stack, struct splc780_screen *copy)
{
	const struct splc780_screen *shared = &stack->terminal.screen;

	if (!stack->top) {
		splc780_terminal_snapshot(&stack->terminal, copy);
		return;
	}

	splc780_marquee_snapshot(&stack->top->screen, copy);
	copy->rom = shared->rom;
	if (stack->showing == SPLC780_SHOWING_IDLE)
		memcpy(copy->glyphs, shared->glyphs, sizeof(copy->glyphs));
}

/**
 * splc780_stack_init() - set a panel up with a blank shared screen, and no other
 * @stack: the memory for it
 * @spec: the kind of panel, which has to last as long
 */
void splc780_stack_init(struct splc780_stack *stack, const struct splc780_spec *spec)
{
	memset(stack, 0, offsetof(struct splc780_stack, terminal));
	splc780_terminal_init(&stack->terminal, spec);
	stack->color = SPLC780_WHITE;
	stack->change_at = SPLC780_NEVER;
	stack->step_ms = DEFAULT_STEP_MS;
	stop_steps(stack);
}

/**
 * splc780_stack_free() - free the notices that have outlasted their files
 * @stack: the panel's screens, whose writers have all been closed. They are not freed.
 */
void splc780_stack_free(struct splc780_stack *stack)
{
	drop_old_notices(stack, SPLC780_NEVER);
}
