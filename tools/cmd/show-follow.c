// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file is --follow. Only the last few lines are kept, and they are drawn
 * once for each read, so a flood costs no memory and leaves no backlog. Blank
 * lines show only when text follows them. A line that cannot be shown is left
 * out with a message.
 */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"
#include "cmd/show-follow.h"

/* The characters of a line that are kept */
#define MAX_LINE	4096
#define KEPT_LINES	SPLC780_MAX_HEIGHT

/* A line that has no end yet is shown after a pause of this length. */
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
 * @new_part: the line under way has grown since then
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
	bool new_part;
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
	tail->new_part = false;
}

/* @byte may be EOF. */
static void take(struct tail *tail, int byte)
{
	u32 chars[MAX_DECODED];
	unsigned int count = decode(&tail->decoder, byte, chars);
	struct fault fault;

	for (unsigned int i = 0; i < count; i++) {
		if (chars[i] == '\n') {
			end_line(tail);
		} else if (!is_text(chars[i])) {
			refuse_line(tail->ended + 1, chars[i], &fault);
			if (!tail->told)
				tail->status = fail("%s", fault.text);
			tail->bad = true;
			tail->told = true;
		} else if (tail->length - tail->line < MAX_LINE) {
			tail->chars[tail->length++] = chars[i];
			tail->new_part = true;
		}
	}
}

/* Show the input up to @end. Only a fault of the panel is a failure. */
static int draw_tail(struct tail *tail, size_t end, struct target *target,
		     const struct layout *layout, struct fault *fault)
{
	struct text text = without_blank_end((struct text){ tail->chars, end });
	bool one_line = layout->big || target->row;
	struct page page;

	if (one_line)
		text = last_lines(text, 1);
	if (lay_out(&page, layout, text, 0, fault)) {
		tail->status = fail("%s", fault->text);
		return 0;
	}
	if (!one_line && page.total > layout->height)
		lay_out(&page, layout, text, page.total - layout->height, fault);

	return draw_page(target, layout, &page, fault) ?: switch_light(target, fault);
}

/* Returns the exit code, at the end of the input or when the panel fails. */
int follow(struct target *target, const struct layout *layout)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	static struct tail tail;
	static u8 bytes[65536];
	struct fault fault;
	ssize_t count;

	do {
		if (tail.new_part && line_has_text(&tail) && !poll(&input, 1, PAUSE_MS)) {
			tail.new_part = false;
			if (draw_tail(&tail, tail.length, target, layout, &fault))
				return fail("%s", fault.text);
		}

		count = read(STDIN_FILENO, bytes, sizeof(bytes));
		if (count < 0)
			return fail("cannot read standard input: %s", strerror(errno));
		for (ssize_t i = 0; i < count; i++)
			take(&tail, bytes[i]);
		if (!count) {
			take(&tail, EOF);
			end_line(&tail);
		}

		if (tail.new_line && draw_tail(&tail, tail.line, target, layout, &fault))
			return fail("%s", fault.text);
		tail.new_line = false;
	} while (count);

	return panel_finish(&target->panel, &fault) ? fail("%s", fault.text) : tail.status;
}
