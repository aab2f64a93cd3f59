// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file gives fields, notices and the idle screen the hold that hold.h describes, and
 * ends every hold when its time is over.
 */
#include "hold.h"
#include "slate.h"

/**
 * splc780_stack_frame() - copy what the glass is to show
 * @stack: the panel's screens
 * @copy: receives a snapshot of the screen on top or, during a hold, of what came before it
 * @now: the time
 * @end_hold: wait no longer for the rest of a screen that comes in pieces
 *
 * Return: 0, or the time at which a hold ends and the caller has to call again.
 */
s64 splc780_stack_frame(struct splc780_stack *stack, struct splc780_screen *copy, s64 now,
			bool end_hold)
{
	struct splc780_screen *shared = &stack->terminal.screen;
	struct splc780_slate *slate = stack->top;

	if (end_hold || now >= stack->shared_hold_ends)
		shared->hold = SPLC780_HOLD_NONE;
	if (slate && (end_hold || now >= stack->slate_hold_ends))
		slate->screen.hold = SPLC780_HOLD_NONE;

	if (slate ? slate->screen.hold : shared->hold)
		*copy = slate ? stack->before_slate : stack->terminal.before_clear;
	else
		splc780_stack_snapshot(stack, copy);

	if (slate && slate->screen.hold)
		return stack->slate_hold_ends;

	return shared->hold ? stack->shared_hold_ends : 0;
}

/* Stop waiting for @writer, whose text is whole or whose file is closed. */
void splc780_hold_release(struct splc780_stack *stack, const struct splc780_writer *writer)
{
	if (writer->slate)
		writer->slate->screen.hold = SPLC780_HOLD_NONE;
	if (stack->holding_field == writer) {
		stack->terminal.screen.hold = SPLC780_HOLD_NONE;
		stack->holding_field = NULL;
	}
}

/*
 * Call this before a field is drawn. Until a newline ends its last row, more text may follow.
 * The glass waits for that, or else the cells that it will fill would flicker.
 */
void splc780_hold_for_field(struct splc780_stack *stack, const struct splc780_writer *field,
			    s64 now)
{
	struct splc780_screen *shared = &stack->terminal.screen;

	if (field->slate->screen.cursor.y >= field->plain.rows) {
		splc780_hold_release(stack, field);
	} else if (!shared->hold) {
		splc780_marquee_snapshot(shared, &stack->terminal.before_clear);
		shared->hold = SPLC780_HOLD_PARTIAL;
		stack->shared_hold_ends = now + SPLC780_HOLD_NS;
		stack->holding_field = field;
	}
}

/* Call this before the text of a notice or of the idle screen starts again. */
void splc780_hold_for_slate(struct splc780_stack *stack, struct splc780_slate *slate, s64 now)
{
	if (slate->screen.hold == SPLC780_HOLD_EMPTY && now < stack->slate_hold_ends)
		return;

	/* If the glass still waits for the text before this one, it gets that text now. */
	stack->slate_hold_ends = now;
	splc780_stack_frame(stack, &stack->before_slate, now, false);

	slate->screen.hold = SPLC780_HOLD_EMPTY;
	stack->slate_hold_ends = now + SPLC780_HOLD_NS;
}
