// SPDX-License-Identifier: GPL-2.0-only
/*
 * The user may type while a preview runs, and a program may print. So a picture
 * that changes stands at the bottom of the terminal, and only the rows above it
 * scroll. However the preview ends, the whole terminal scrolls again afterwards,
 * and the last picture is printed like any other output.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel/picture.h"
#include "panel/terminal.h"
#include "util/files.h"
#include "util/signals.h"
#include "util/strings.h"

#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"
#define DOWN		"\033D"
#define UP		"\033[%uA"
#define SCROLL_DOWN_TO	SAVE_CURSOR "\033[1;%ur" RESTORE_CURSOR
#define EMPTY_ROW	"\033[%uH\033[K"
#define CUT_LINES	"\033[?7l"
#define WRAP_LINES	"\033[?7h"
/* Some terminals want the numbers, and others refuse one that is too large. */
#define SCROLL_ALL	"\033[1;999r\033[r"
/* The picture is always below the cursor, so this also erases it. */
#define UNPIN		SAVE_CURSOR SCROLL_ALL RESTORE_CURSOR "\033[J"

#define USUAL_ROWS	24

/* The newest picture, until it is printed for good. Signals are deferred while these change. */
static char newest[PICTURE_SIZE];
static bool pinned;

static int terminal = STDOUT_FILENO;

/* A command whose standard output is its answer draws on @fd. It says so before any other call. */
void terminal_draw_on(int fd)
{
	terminal = fd;
}

bool terminal_is_there(void)
{
	return isatty(terminal) && strcmp(getenv("TERM") ?: "", "dumb");
}

/* Erase the picture, until the next terminal_show(). */
void terminal_unpin(void)
{
	if (pinned)
		write_all(terminal, UNPIN);
	pinned = false;
}

/* Print @picture for good. Returns 0 or -errno. */
int terminal_print(const char *picture)
{
	sigset_t old;

	defer_signals(&old);
	terminal_unpin();
	*newest = '\0';
	release_signals(&old);

	return write_all(terminal, picture);
}

static void leave(void)
{
	terminal_unpin();
	write_all(terminal, newest);
}

/* After Ctrl-Z or a change of the window's size, the next call pins the picture again. */
static void on_signal(int number)
{
	int saved_errno = errno;

	terminal_unpin();
	if (number == SIGTSTP)
		raise(SIGSTOP);
	errno = saved_errno;
}

static void prepare_to_leave(void)
{
	static bool prepared;

	if (prepared)
		return;
	prepared = true;
	at_any_end(leave);
	handle_if_default(SIGTSTP, on_signal);
	handle_if_default(SIGWINCH, on_signal);
}

static unsigned int count_lines(const char *text)
{
	unsigned int lines = 0;

	for (; *text; text++)
		lines += *text == '\n';

	return lines;
}

/* A terminal that is too short gets the top of the picture. It keeps two rows to scroll in. */
static void draw_at_bottom(void)
{
	static char output[2 * PICTURE_SIZE];
	const char *line = newest;
	struct winsize size = {};
	unsigned int rows, lines;

	ioctl(terminal, TIOCGWINSZ, &size);
	rows = size.ws_row < 3 ? USUAL_ROWS : size.ws_row;
	lines = min(count_lines(newest), rows - 2);

	*output = '\0';
	if (!pinned) {
		for (unsigned int i = 0; i < lines; i++)
			append(output, sizeof(output), DOWN);
		append(output, sizeof(output), UP SCROLL_DOWN_TO, lines, rows - lines);
	}
	append(output, sizeof(output), SAVE_CURSOR CUT_LINES);
	for (unsigned int row = rows - lines + 1; row <= rows; row++) {
		int length = strcspn(line, "\n");

		append(output, sizeof(output), EMPTY_ROW "%.*s", row, length, line);
		line += length + 1;
	}
	append(output, sizeof(output), WRAP_LINES RESTORE_CURSOR);

	pinned = true;
	write_all(terminal, output);
}

/* Draw @picture in place of the last one. Unless it is wanted @now, only keep it for the end. */
void terminal_show(const char *picture, bool now)
{
	sigset_t old;

	prepare_to_leave();
	defer_signals(&old);
	if (!pinned || strcmp(picture, newest)) {
		if (count_lines(picture) != count_lines(newest))
			terminal_unpin();
		strscpy(newest, picture, sizeof(newest));
		if (now)
			draw_at_bottom();
	}
	release_signals(&old);
}
