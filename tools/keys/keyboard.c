// SPDX-License-Identifier: GPL-2.0-only
/* Reads the arrows, Enter and Escape from the terminal, and leaves that as it was in the end. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "keys/keyboard.h"
#include "util/signals.h"

#define ESC		0x1b
#define NO_BYTE		0x100

/* An Escape that nothing follows for this long is the key, and not the start of an arrow. */
#define ESCAPE_MS	100

static struct {
	int fd;
	struct termios found;
} taken;

/*
 * Returns a descriptor that can also be drawn on, or -1. Under "su -c" and on a bare console there
 * is no /dev/tty. A job in the background would be stopped if it touched its terminal.
 */
int keyboard_open(void)
{
	int fd = open("/dev/tty", O_RDWR | O_CLOEXEC);

	if (fd >= 0 && tcgetpgrp(fd) != getpgrp()) {
		close(fd);
		return -1;
	}
	for (int known = STDIN_FILENO; fd < 0 && known <= STDERR_FILENO; known++)
		if (isatty(known) && (fcntl(known, F_GETFL) & O_ACCMODE) == O_RDWR)
			fd = fcntl(known, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);

	return fd;
}

static void give_back(void)
{
	tcsetattr(taken.fd, TCSANOW, &taken.found);
}

/* From now on each key comes at once, and does not show. Ctrl-C still works. */
void keyboard_take(int terminal)
{
	struct termios raw;

	if (tcgetattr(terminal, &taken.found))
		return;
	taken.fd = terminal;
	at_any_end(give_back);

	raw = taken.found;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	/* A question that Ctrl-Z had stopped would keep the display, and nobody could answer it. */
	raw.c_cc[VSUSP] = _POSIX_VDISABLE;
	tcsetattr(terminal, TCSANOW, &raw);
}

/* Returns %NO_BYTE if none comes in time, and -1 if the terminal has hung up. */
static int next_byte(int terminal, int wait_ms)
{
	struct pollfd ready = { terminal, POLLIN, 0 };
	u8 byte;

	if (poll(&ready, 1, wait_ms) <= 0)
		return NO_BYTE;

	return read(terminal, &byte, 1) == 1 ? byte : -1;
}

/* An arrow is Escape, "[" or "O", perhaps some numbers, and a letter from A to D. */
static enum key read_after_escape(int terminal)
{
	static const enum key arrows[] = { PREV_KEY, NEXT_KEY, OK_KEY, BACK_KEY };
	int byte = next_byte(terminal, ESCAPE_MS), first = byte;

	if (byte == NO_BYTE || byte == ESC)
		return BACK_KEY;
	if (byte != '[' && byte != 'O')
		return NO_KEY;

	do
		byte = next_byte(terminal, ESCAPE_MS);
	while (byte >= ' ' && byte < '@');

	/* On the Linux console, F1 to F5 have a second bracket and then those same letters. */
	if (first == '[' && byte == '[') {
		next_byte(terminal, ESCAPE_MS);
		return NO_KEY;
	}

	return byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : NO_KEY;
}

/* Returns the next key that has been typed, %NO_KEY, or -ENOTTY if the terminal has hung up. */
int keyboard_read(int terminal, struct fault *fault)
{
	enum key key = NO_KEY;

	while (!key) {
		int byte = next_byte(terminal, 0);

		if (byte < 0)
			return refuse(fault, -ENOTTY, "the terminal has gone away");
		if (byte == NO_BYTE)
			break;
		if (byte == '\n' || byte == '\r')
			key = OK_KEY;
		else if (byte == ESC)
			key = read_after_escape(terminal);
	}

	return key;
}
