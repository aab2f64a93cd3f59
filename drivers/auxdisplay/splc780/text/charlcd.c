// SPDX-License-Identifier: GPL-2.0-only
/* This file carries out the sequences of mainline's charlcd, which start with ESC [ L. */
#include <linux/ctype.h>
#include <linux/kernel.h>

#include "cursor.h"
#include "hold.h"
#include "sequences.h"

/* The argument is like "x3y1;". Either part may be missing, or both. */
static void move(struct splc780_screen *screen, const u8 *at)
{
	int x = -1, y = -1;

	while (*at != ';') {
		u8 axis = *at++;
		const u8 *digits = at;
		unsigned int number;

		if (axis != 'x' && axis != 'y')
			return;
		if (!splc780_parse_number(&at, &number) || at == digits)
			return;
		*(axis == 'x' ? &x : &y) = number;
	}

	if (x >= 0)
		splc780_cursor_set_x(screen, x);
	if (y >= 0)
		splc780_cursor_set_y(screen, y);
}

/* Returns -1 if @byte is no hexadecimal digit. */
int splc780_hex_digit(u8 byte)
{
	if (!isxdigit(byte))
		return -1;

	return isdigit(byte) ? byte - '0' : tolower(byte) - 'a' + 10;
}

/*
 * The argument is a slot number and then the rows in hex, like "01f111f;". Each row is two
 * characters. As in mainline, the first of them need not be a digit, since printf's "%2x"
 * puts a space there. A pair whose second character is not a digit, such as "0x", is
 * skipped.
 */
static void define_glyph(struct splc780_screen *screen, const u8 *at)
{
	unsigned int slot = *at++ - '0', count = 0;
	u8 rows[SPLC780_TALL_ROWS] = {};

	if (slot >= SPLC780_SLOTS)
		return;

	for (; at[0] != ';' && at[1] != ';' && count < ARRAY_SIZE(rows); at += 2) {
		int low = splc780_hex_digit(at[1]);

		rows[count] |= max(splc780_hex_digit(at[0]), 0) << 4;
		if (low >= 0)
			rows[count++] |= low;
	}

	splc780_screen_define(screen, slot, rows, count);
}

/* Act on a whole sequence. @at is what follows its ESC [ L. */
void splc780_do_charlcd(struct splc780_terminal *term, const u8 *at)
{
	struct splc780_screen *screen = &term->screen;
	unsigned int x = screen->cursor.x;

	switch (*at) {
	case 'D':
	case 'd':
		screen->display = *at == 'D';
		break;
	case 'C':
	case 'c':
		screen->underline = *at == 'C';
		break;
	case 'B':
	case 'b':
		screen->blink = *at == 'B';
		break;
	case 'F':
	case 'f':
		screen->tall = *at == 'F';
		break;
	case 'N':
	case 'n':
		screen->two_lines = *at == 'N';
		break;
	case '+':
	case '-':
		splc780_ask_light(term, *at == '+');
		break;
	case '*':
		term->asked |= SPLC780_ASK_FLASH;
		break;
	case 'l':
		if (x > 0)
			splc780_cursor_set_x(screen, x - 1);
		break;
	case 'r':
		if (x < splc780_screen_columns(screen))
			splc780_cursor_set_x(screen, x + 1);
		break;
	case 'L':
	case 'R':
		splc780_screen_shift(screen, *at == 'L' ? 1 : -1);
		break;
	case 'k':
		splc780_cursor_erase_row(screen, SPLC780_ERASE_TO_END);
		break;
	case 'I':
		splc780_hold_begin(term);
		splc780_screen_restart(screen);
		screen->underline = true;
		screen->blink = true;
		term->asked |= SPLC780_ASK_RESTART;
		break;
	case 'x':
	case 'y':
	case ';':
		move(screen, at);
		break;
	case 'G':
		define_glyph(screen, at + 1);
		break;
	}
}
