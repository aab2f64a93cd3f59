/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel has three screens, and the glass shows the first of these that exists: the
 * newest notice, the shared screen unless it is blank, and the idle screen.
 *
 * This header is all that a caller needs to run a panel's text. The driver, the preview
 * of lcdctl and the fuzzer all use it like this:
 *
 *	splc780_stack_init(stack, spec);
 *
 *	struct splc780_writer writer = {};			open()
 *	splc780_writer_write(&writer, stack, bytes, n, now);	write()
 *	splc780_writer_close(&writer, stack, now);		close()
 *
 *	splc780_stack_advance(stack, now);			at splc780_stack_next()
 *	splc780_stack_frame(stack, &copy, now, true);		then splc780_render()
 *
 *	splc780_stack_free(stack);
 *
 * Nothing here reads a clock. @now is in nanoseconds from any start, and never goes back.
 * Nothing here locks either, so the caller makes one call at a time for each panel.
 */
#ifndef SPLC780_STACK_H
#define SPLC780_STACK_H

#include <linux/limits.h>
#include <linux/types.h>

#include "plain.h"
#include "slate.h"
#include "terminal.h"

/* A time that does not come */
#define SPLC780_NEVER		S64_MAX

/* The longest time that can be set: an hour */
#define SPLC780_MAX_MS		3600000
#define SPLC780_MAX_NOTICES	8
#define SPLC780_COLOR_DIGITS	6

enum splc780_showing {
	SPLC780_SHOWING_SHARED,
	SPLC780_SHOWING_NOTICE,
	SPLC780_SHOWING_IDLE,
};

/* What an open file is for. Its first bytes decide that. */
enum splc780_purpose {
	SPLC780_UNDECIDED,
	SPLC780_ORDINARY,	/* text and escape sequences for the shared screen */
	SPLC780_FIELD,
	SPLC780_NOTICE,
	SPLC780_IDLE,
	SPLC780_END_NOTICES,	/* it has ended the timed notices, and its text is ignored */
	SPLC780_LIGHT,		/* it has set the light, and takes no text */
	SPLC780_REFUSED,	/* it was refused its purpose, and every write fails */
};

/**
 * struct splc780_writer - a file that is open for writing; all zeros when it is new
 * @purpose: what the file is for
 * @error: the last error that a write has got, or 0
 * @slate: its text, if it is a field, a notice or the idle screen
 * @plain: how far that text has come
 * @row: the first row of a field, from 0
 * @columns: the columns of a field
 * @notice_ms: how long a notice outlasts a write, or 0 if it lasts until the file is closed
 * @opening_length: bytes in @opening
 * @opening: the first bytes, which are kept back while they may yet give the file a purpose
 */
struct splc780_writer {
	enum splc780_purpose purpose;
	int error;
	struct splc780_slate *slate;
	struct splc780_plain plain;
	unsigned int row;
	struct splc780_span columns;
	unsigned int notice_ms;
	unsigned int opening_length;
	u8 opening[SPLC780_MAX_SEQUENCE];
};

/**
 * struct splc780_stack - a panel's screens, and the times at which they change
 * @showing: which kind of screen is on top
 * @top: the notice or idle screen that is on top, or NULL for the shared screen
 * @notices: the newest notice, which leads to the older ones
 * @idle: the idle screen, or NULL
 * @stopped: the shared screen stays on top for good
 * @written: somebody has cleared the shared screen, or put text on it
 * @dark: the last escape sequence for the light has turned it off
 * @restart_owed: a program has asked for the chips to be initialised, beneath a notice
 * @color: the light's colour, unless a notice has its own. Whoever changes it directly calls
 *	splc780_stack_changed() afterwards.
 * @blank_since: since when the shared screen has been blank, or %SPLC780_NEVER if it is not
 * @change_at: when another screen comes on top, or %SPLC780_NEVER
 * @step_ms: the time between two steps of the marquee, or 0 to stand still
 * @step_due: when the next step should be, or %SPLC780_NEVER if nothing moves
 * @step_at: when it is taken, which is later if the processor needs a rest
 * @shared_hold_ends: when the last hold of the shared screen is over
 * @slate_hold_ends: when the last hold of a notice or the idle screen is over
 * @holding_field: the field that began the last hold of the shared screen, or NULL
 * @before_slate: what the glass shows while a notice or the idle screen is held
 * @terminal: the shared screen and its parser. Whoever changes it directly calls
 *	splc780_stack_changed() afterwards.
 */
struct splc780_stack {
	enum splc780_showing showing;
	struct splc780_slate *top;
	struct splc780_slate *notices;
	struct splc780_slate *idle;
	bool stopped;
	bool written;
	bool dark;
	bool restart_owed;
	u32 color;
	s64 blank_since;
	s64 change_at;
	unsigned int step_ms;
	s64 step_due;
	s64 step_at;
	s64 shared_hold_ends;
	s64 slate_hold_ends;
	const struct splc780_writer *holding_field;
	struct splc780_screen before_slate;
	struct splc780_terminal terminal;
};

/**
 * splc780_stack_next() - tell when splc780_stack_advance() has something to do
 * @stack: the panel's screens
 *
 * Return: The time, or %SPLC780_NEVER.
 */
static inline s64 splc780_stack_next(const struct splc780_stack *stack)
{
	return stack->step_at < stack->change_at ? stack->step_at : stack->change_at;
}

/*
 * Whether the light is on, as far as notices and the sequences for on and off decide it.
 * A real backlight also has sysfs files and a timer for flashes, so the driver follows
 * the SPLC780_ASK_* flags instead.
 */
static inline bool splc780_stack_lit(const struct splc780_stack *stack)
{
	return stack->showing == SPLC780_SHOWING_NOTICE || !stack->dark;
}

/**
 * splc780_stack_color() - tell which colour goes with the screen on top
 * @stack: the panel's screens
 *
 * No flag says when it changes, so the caller looks after each call.
 *
 * Return: The colour, as 0xRRGGBB.
 */
static inline u32 splc780_stack_color(const struct splc780_stack *stack)
{
	return stack->top && stack->top->color ? stack->top->color : stack->color;
}

/* stack.c */
void splc780_stack_init(struct splc780_stack *stack, const struct splc780_spec *spec);
void splc780_stack_free(struct splc780_stack *stack);
unsigned int splc780_stack_changed(struct splc780_stack *stack, unsigned int asked, s64 now);
unsigned int splc780_stack_advance(struct splc780_stack *stack, s64 now);
unsigned int splc780_stack_set_step(struct splc780_stack *stack, unsigned int ms, s64 now);
unsigned int splc780_stack_stop(struct splc780_stack *stack, s64 now);
void splc780_stack_snapshot(struct splc780_stack *stack, struct splc780_screen *copy);

/* hold.c */
s64 splc780_stack_frame(struct splc780_stack *stack, struct splc780_screen *copy, s64 now,
			bool end_hold);

/* writer.c */
int splc780_parse_color(const u8 *bytes, size_t count);
int splc780_writer_write(struct splc780_writer *writer, struct splc780_stack *stack,
			 const u8 *bytes, size_t count, s64 now);
unsigned int splc780_writer_close(struct splc780_writer *writer, struct splc780_stack *stack,
				  s64 now);

#endif
