// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file takes what one open file writes. If the first bytes are one of the opening
 * sequences, the file becomes a field, a notice or the idle screen, and what follows is
 * plain text for a slate of its own. Other openings end the notices, or set the light.
 * Any other file writes to the shared terminal.
 */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "hold.h"
#include "openings.h"
#include "sequences.h"
#include "stack.h"

/* What an opening sequence has in place of its form's conversions */
struct arguments {
	unsigned int numbers[3];
	u32 color;
};

/* The first form that fits counts. The last column has SPLC780_ASK_* flags for the caller. */
static const struct opening {
	char form[22];
	u8 purpose;
	u8 asked;
} openings[] = {
	{ SPLC780_OPEN_FIELD,		SPLC780_FIELD },
	{ SPLC780_OPEN_NOTICE,		SPLC780_NOTICE },
	{ SPLC780_OPEN_COLOR_NOTICE,	SPLC780_NOTICE },
	{ SPLC780_OPEN_END,		SPLC780_END_NOTICES },
	{ SPLC780_OPEN_IDLE,		SPLC780_IDLE },
	{ SPLC780_OPEN_LIGHT_ON,	SPLC780_LIGHT,	SPLC780_ASK_LIGHT_ON },
	{ SPLC780_OPEN_LIGHT_OFF,	SPLC780_LIGHT,	SPLC780_ASK_LIGHT_OFF },
	{ SPLC780_OPEN_FLASH,		SPLC780_LIGHT,	SPLC780_ASK_FLASH },
	{ SPLC780_OPEN_COLOR,		SPLC780_LIGHT },
	{ SPLC780_OPENING "field",	SPLC780_REFUSED },
	{ SPLC780_OPENING "notice",	SPLC780_REFUSED },
	{ SPLC780_OPENING "idle",	SPLC780_REFUSED },
	{ SPLC780_OPENING "light",	SPLC780_REFUSED },
	{ "",				SPLC780_ORDINARY },
};

/**
 * splc780_parse_color() - read the six hexadecimal digits of a colour
 * @bytes: they start here
 * @count: how many bytes there are
 *
 * Return: The colour; -EAGAIN if the bytes are only the start of one; or -EINVAL. Black is no
 * colour, since a colour never switches the light off.
 */
int splc780_parse_color(const u8 *bytes, size_t count)
{
	unsigned int at;
	int color = 0;

	for (at = 0; at < SPLC780_COLOR_DIGITS; at++) {
		int digit = at < count ? splc780_hex_digit(bytes[at]) : -1;

		if (digit < 0)
			return at < count ? -EINVAL : -EAGAIN;
		color = color << 4 | digit;
	}

	return color ?: -EINVAL;
}

/*
 * Returns how many of the bytes make up @form, -EAGAIN if they are only its start, or
 * -EINVAL if they differ from it. A number that is too large stays too large.
 */
static int match(const char *form, const u8 *bytes, unsigned int count, struct arguments *found)
{
	unsigned int at = 0, *number = found->numbers;

	*found = (struct arguments){};
	while (*form) {
		if (at == count)
			return -EAGAIN;

		if (*form != '%') {
			if (bytes[at++] != *form++)
				return -EINVAL;
		} else if (form[1] == 'u') {
			if (!isdigit(bytes[at]))
				return -EINVAL;
			for (; at < count && isdigit(bytes[at]); at++)
				*number = min(*number * 10 + bytes[at] - '0', SPLC780_MAX_MS + 1U);
			number++;
			form += strlen("%u");
		} else {
			int color = splc780_parse_color(bytes + at, count - at);

			if (color < 0)
				return color;
			found->color = color;
			at += SPLC780_COLOR_DIGITS;
			form += strlen("%06x");
		}
	}

	return at;
}

static int set_field(struct splc780_writer *writer, const struct splc780_spec *spec,
		     unsigned int row, unsigned int column, unsigned int width)
{
	if (!row || row > spec->height || !column || column > spec->width ||
	    column - 1 + width > spec->width)
		return -EINVAL;

	writer->row = row - 1;
	writer->columns.left = column - 1;
	writer->columns.width = width ?: spec->width - writer->columns.left;

	return 0;
}

/* Check the numbers of the opening sequence, and get what the file's purpose needs. */
static int adopt_purpose(struct splc780_writer *writer, struct splc780_stack *stack,
			 const struct arguments *arguments)
{
	const struct splc780_spec *spec = stack->terminal.screen.spec;
	const unsigned int *numbers = arguments->numbers;
	struct splc780_slate *slate;

	switch (writer->purpose) {
	case SPLC780_FIELD:
		if (set_field(writer, spec, numbers[0], numbers[1], numbers[2]))
			return -EINVAL;
		break;
	case SPLC780_NOTICE:
		writer->notice_ms = numbers[0];
		if (writer->notice_ms > SPLC780_MAX_MS)
			return -EINVAL;
		break;
	case SPLC780_IDLE:
		if (stack->idle)
			return -EBUSY;
		break;
	case SPLC780_END_NOTICES:
		for (slate = stack->notices; slate; slate = slate->older)
			if (slate->ends != SPLC780_NEVER)
				slate->ends = 0;
		return 0;
	case SPLC780_LIGHT:
		return 0;
	default:
		return -EINVAL;
	}

	slate = kzalloc(sizeof(*slate) + spec->height * sizeof(slate->tails[0]),
			GFP_KERNEL_ACCOUNT);
	if (!slate)
		return -ENOMEM;

	splc780_screen_init(&slate->screen, spec, slate->tails);
	slate->screen.marquee = true;
	slate->color = arguments->color;
	writer->slate = slate;

	return 0;
}

static void draw_field(const struct splc780_writer *writer, struct splc780_stack *stack, s64 now)
{
	struct splc780_screen *shared = &stack->terminal.screen;
	unsigned int y;

	splc780_hold_for_field(stack, writer, now);
	for (y = 0; y < writer->plain.rows && writer->row + y < shared->spec->height; y++)
		splc780_screen_put_field(shared, writer->row + y, writer->columns,
					 &writer->slate->screen, y);
	stack->written = true;
}

/* Make this file's notice the newest, and start its time again. */
static int raise_notice(const struct splc780_writer *writer, struct splc780_stack *stack, s64 now)
{
	s64 covered = writer->notice_ms ? now + (s64)writer->notice_ms * NSEC_PER_MSEC : 0;
	struct splc780_slate *slate = writer->slate, **link = &stack->notices;
	unsigned int others = 0;

	/* A notice that is in the list has its place, so taking it out cannot end in an error. */
	while (*link) {
		if (*link == slate) {
			*link = slate->older;
			continue;
		}
		others += !splc780_notice_is_over(*link, now, covered);
		link = &(*link)->older;
	}
	if (others >= SPLC780_MAX_NOTICES)
		return -ENOSPC;

	slate->ends = covered ?: SPLC780_NEVER;
	slate->older = stack->notices;
	slate->listed = true;
	stack->notices = slate;

	return 0;
}

/* Everything that can fail comes first, so that a refused write changes nothing. */
static int add_text(struct splc780_writer *writer, struct splc780_stack *stack,
		    const u8 *bytes, size_t count, s64 now)
{
	const struct splc780_screen *shared = &stack->terminal.screen;
	bool is_notice = writer->purpose == SPLC780_NOTICE;
	struct splc780_plain trial = writer->plain;
	struct splc780_slate *slate = writer->slate;
	int err;

	if (count && writer->purpose == SPLC780_LIGHT)
		return -EINVAL;
	if (!slate || !count)
		return 0;

	err = splc780_plain_add(&trial, NULL, bytes, count);
	if (!err && is_notice)
		err = raise_notice(writer, stack, now);
	if (err)
		return err;

	if ((is_notice || (writer->purpose == SPLC780_IDLE && !stack->notices)) &&
	    (!writer->plain.length || memchr(bytes, '\f', count)))
		splc780_hold_for_slate(stack, slate, now);

	slate->screen.rom = shared->rom;
	memcpy(slate->screen.glyphs, shared->glyphs, sizeof(shared->glyphs));
	splc780_plain_add(&writer->plain, &slate->screen, bytes, count);
	if (writer->purpose == SPLC780_FIELD)
		draw_field(writer, stack, now);

	return 0;
}

/*
 * Look for an opening sequence in the bytes that were kept back and in the new ones. A file
 * whose opening write fails is refused for good. Otherwise the program's next write would
 * land on the shared screen, or its second try would show the sequence as text.
 * Returns the opening's flags, or an error.
 */
static int take_opening(struct splc780_writer *writer, struct splc780_stack *stack,
			const u8 *bytes, size_t count, s64 now)
{
	unsigned int kept = writer->opening_length;
	unsigned int total = min(kept + count, sizeof(writer->opening));
	const struct opening *opening;
	struct arguments arguments;
	int length, err;

	memcpy(writer->opening + kept, bytes, total - kept);
	for (opening = openings; ; opening++) {
		length = match(opening->form, writer->opening, total, &arguments);
		if (length != -EINVAL)
			break;
	}

	writer->purpose = opening->purpose;
	if (writer->purpose == SPLC780_ORDINARY)
		return 0;
	if (length == -EAGAIN && total < sizeof(writer->opening)) {
		writer->purpose = SPLC780_UNDECIDED;
		writer->opening_length = total;
		return 0;
	}

	writer->opening_length = 0;
	err = length < 0 ? -EINVAL : adopt_purpose(writer, stack, &arguments);
	if (!err)
		err = add_text(writer, stack, bytes + (length - kept), count - (length - kept),
			       now);

	if (err)
		writer->purpose = SPLC780_REFUSED;
	else if (writer->purpose == SPLC780_IDLE)
		stack->idle = writer->slate;
	else if (writer->purpose == SPLC780_LIGHT && arguments.color)
		stack->color = arguments.color;

	return err ?: opening->asked;
}

/* The bytes that were kept back have turned out to be for the shared terminal. */
static unsigned int release_opening(struct splc780_writer *writer, struct splc780_stack *stack)
{
	unsigned int count = writer->opening_length;

	writer->opening_length = 0;

	return count ? splc780_terminal_write(&stack->terminal, writer->opening, count) : 0;
}

/**
 * splc780_writer_write() - act on bytes from an open file
 * @writer: the file
 * @stack: the panel's screens
 * @bytes: any bytes; they may end inside a character or a sequence
 * @count: their number
 * @now: the time
 *
 * Context: It may sleep to allocate.
 * Return: The ``SPLC780_ASK_*`` flags, or an error, which leaves all screens as they were:
 * -EINVAL for a bad opening sequence or for text after that of the light, -EBUSY for a second
 * idle screen, -ENOSPC for one notice too many, -EILSEQ or -EFBIG for bad text, or -ENOMEM.
 */
int splc780_writer_write(struct splc780_writer *writer, struct splc780_stack *stack,
			 const u8 *bytes, size_t count, s64 now)
{
	int asked;

	if (writer->purpose == SPLC780_REFUSED)
		return writer->error;

	if (writer->purpose == SPLC780_UNDECIDED)
		asked = take_opening(writer, stack, bytes, count, now);
	else
		asked = add_text(writer, stack, bytes, count, now);
	if (asked < 0) {
		writer->error = asked;
		return asked;
	}

	if (writer->purpose == SPLC780_ORDINARY) {
		asked |= release_opening(writer, stack);
		asked |= splc780_terminal_write(&stack->terminal, bytes, count);
	}

	return splc780_stack_changed(stack, asked | SPLC780_ASK_DRAW, now);
}

/**
 * splc780_writer_close() - end what lasts only while a file is open, and free its memory
 * @writer: the file, which is not itself freed
 * @stack: the panel's screens
 * @now: the time
 *
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_writer_close(struct splc780_writer *writer, struct splc780_stack *stack,
				  s64 now)
{
	struct splc780_slate *slate = writer->slate;
	unsigned int asked = SPLC780_ASK_DRAW;

	/* The next file may finish a sequence that this one has begun, unless it is an opening. */
	if (writer->opening_length && writer->opening_length < strlen(SPLC780_OPENING))
		asked |= release_opening(writer, stack);
	else if (!slate)
		return 0;

	/* A field with no text is blanked, but not one whose text was refused. */
	if (writer->purpose == SPLC780_FIELD && !writer->plain.rows && !writer->error) {
		writer->plain.rows = 1;
		draw_field(writer, stack, now);
	}
	splc780_hold_release(stack, writer);

	if (slate && slate->listed) {
		slate->closed = true;
		if (slate->ends == SPLC780_NEVER)
			slate->ends = 0;
	} else if (slate) {
		if (stack->idle == slate)
			stack->idle = NULL;
		if (stack->top == slate)
			stack->top = NULL;
		kfree(slate);
	}

	return splc780_stack_changed(stack, asked, now);
}
