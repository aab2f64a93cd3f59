// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file is --follow. Only the last few lines are kept, and they are drawn
 * once for each read, so a flood costs no memory and leaves no backlog. Blank
 * lines show only when text follows them. A line that cannot be shown is left
 * out with a message. If the panel refuses a line for now, that is tried again,
 * unless it is a notice, which would come at the wrong time.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/refusal.h"
#include "cmd/show-follow.h"
#include "util/clock.h"
#include "util/files.h"

/* The characters of a line that are kept */
#define MAX_LINE	4096
#define KEPT_LINES	SPLC780_MAX_HEIGHT

/* A line that has no end yet is shown after this long. */
#define PAUSE_MS	100

/**
 * struct tail - the end of the input
 * @decoder: its state
 * @chars: %KEPT_LINES lines, as many blank ones, and the line under way
 * @length: the characters in @chars
 * @line: where the line under way starts
 * @ended: the lines that have ended so far
 * @blanks: the blank lines just before @line
 * @bad: the line under way has bytes that are not text
 * @told: the user has heard of a bad line, and no good one has come since
 * @new_line: a line with text has ended since the last drawing
 * @part_due: when to draw the line under way, or 0 if it has not changed since then
 * @refused: the panel has yet to take the newest text
 * @wakes: each drawing flashes the light
 * @status: EXIT_FAILURE once a line has been left out
 */
struct tail {
	struct decoder decoder;
	u32 chars[(KEPT_LINES + 1) * (MAX_LINE + 1) + KEPT_LINES];
	size_t length;
	size_t line;
	size_t ended;
	unsigned int blanks;
	bool bad;
	bool told;
	bool new_line;
	long long part_due;
	bool refused;
	bool wakes;
	int status;
};

/* The last @count lines of @text, which does not end in a newline */
static struct text last_lines(struct text text, unsigned int count)
{
	size_t start = text.length;

	while (start && (text.chars[start - 1] != '\n' || --count))
		start--;

	return (struct text){ text.chars + start, text.length - start };
}

static bool line_has_text(const struct tail *tail)
{
	struct text line = { tail->chars + tail->line, tail->length - tail->line };

	return !tail->bad && without_blank_end(line).length;
}

static void end_line(struct tail *tail)
{
	if (line_has_text(tail)) {
		struct text all = { tail->chars, tail->length }, kept = last_lines(all, KEPT_LINES);

		memmove(tail->chars, kept.chars, kept.length * sizeof(*kept.chars));
		tail->line = kept.length;
		tail->chars[tail->line++] = '\n';
		tail->blanks = 0;
		tail->told = false;
		tail->new_line = true;
	} else if (!tail->bad && tail->blanks < KEPT_LINES) {
		tail->chars[tail->line++] = '\n';
		tail->blanks++;
	}

	tail->length = tail->line;
	tail->ended++;
	tail->bad = false;
	tail->part_due = 0;
}

/* @byte may be EOF. If it ends no line, it is to be drawn when @due. */
static void take(struct tail *tail, int byte, long long due)
{
	u32 chars[MAX_DECODED] = {};
	unsigned int count = decode(&tail->decoder, byte, chars);
	struct fault fault;

	for (unsigned int i = 0; i < count; i++) {
		if (chars[i] == '\n') {
			end_line(tail);
		} else if (chars[i] == RESTART_LINE) {
			tail->length = tail->line;
		} else if (!is_text(chars[i])) {
			refuse_line(tail->ended + 1, chars[i], &fault);
			if (!tail->told)
				tail->status = fail("%s", fault.text);
			tail->bad = true;
			tail->told = true;
		} else if (tail->length - tail->line < MAX_LINE) {
			tail->chars[tail->length++] = chars[i];
			tail->part_due = tail->part_due ?: due;
		}
	}
}

/* Show the input up to @end. Only a fault of the panel is a failure. */
static int draw_tail(struct tail *tail, size_t end, struct target *target, struct fault *fault)
{
	struct text text = without_blank_end((struct text){ tail->chars, end });
	const struct layout *layout = &target->layout;
	bool one_line = layout->big || target->field.row || target->notice_ms;
	struct view view;
	int err;

	tail->refused = false;
	if (one_line)
		text = last_lines(text, 1);
	if (lay_out(&view, layout, text, 0, fault)) {
		tail->status = fail("%s", fault->text);
		return 0;
	}
	if (!one_line && view.total > layout->height)
		lay_out(&view, layout, text, view.total - layout->height, fault);

	if (tail->wakes)
		target->light = LIGHT_FLASH;
	err = draw_view(target, &view, fault);
	if (err && target->notice_ms)
		tail->status = EXIT_FAILURE;
	tail->refused = err && !target->notice_ms;

	return bear_refusal(&target->panel, err ?: set_light(target, fault), fault);
}

/* Wait for more input, and meanwhile draw the line under way, or a refused one, when it is due. */
static int wait_for_input(struct tail *tail, struct target *target, struct fault *fault)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	int ready = 0;

	if (tail->part_due && line_has_text(tail)) {
		long long left = tail->part_due - now_ms();

		if (left > 0)
			ready = panel_poll(&target->panel, &input, 1, left, fault);
		if (!ready) {
			tail->part_due = 0;
			ready = draw_tail(tail, tail->length, target, fault);
		}
	}

	while (!ready && tail->refused)
		ready = panel_poll(&target->panel, &input, 1, RETRY_MS, fault) ?:
			draw_tail(tail, line_has_text(tail) ? tail->length : tail->line, target,
				  fault);

	return min(ready ?: panel_poll(&target->panel, &input, 1, -1, fault), 0);
}

/* Returns the exit code, at the end of the input or when the panel fails. */
int follow(struct target *target)
{
	static struct tail tail;
	static u8 bytes[65536];
	struct fault fault;
	ssize_t count;

	/* --wake waits for a line, and --light acts at once. */
	tail.wakes = target->light == LIGHT_FLASH;
	if (!tail.wakes && bear_refusal(&target->panel, set_light(target, &fault), &fault))
		return fail("%s", fault.text);

	do {
		long long due;

		if (wait_for_input(&tail, target, &fault))
			return fail("%s", fault.text);
		count = read_some(STDIN_FILENO, bytes, sizeof(bytes));
		if (count < 0)
			return fail("cannot read standard input: %s", strerror(-count));

		due = now_ms() + PAUSE_MS;
		for (ssize_t i = 0; i < count; i++)
			take(&tail, bytes[i], due);
		if (!count) {
			take(&tail, EOF, due);
			end_line(&tail);
		}

		if (tail.new_line && draw_tail(&tail, tail.line, target, &fault))
			return fail("%s", fault.text);
		tail.new_line = false;
	} while (count);

	if (panel_finish(&target->panel, &fault))
		return fail("%s", fault.text);

	return tail.refused ? EXIT_FAILURE : tail.status;
}
