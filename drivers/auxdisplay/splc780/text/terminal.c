// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parser. It looks at one byte at a time and does a bounded amount of work
 * for each, so it does not matter how a stream is cut into writes. A sequence
 * is collected whole, and only then acted on.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "terminal.h"

#define BEL	0x07
#define SO	0x0e
#define SI	0x0f
#define ESC	0x1b

/* What a byte is to the sequence before it */
enum role {
	ROLE_MIDDLE,
	ROLE_FINAL,
	ROLE_STRANGER,
};

static void ask_light(struct splc780_terminal *term, unsigned int light)
{
	term->asked &= ~(SPLC780_ASK_LIGHT_ON | SPLC780_ASK_LIGHT_OFF);
	term->asked |= light;
}

/* Read the digits at *@at, none for 0. False if the number is too large. */
static bool parse_number(const u8 **at, unsigned int *number)
{
	for (*number = 0; **at >= '0' && **at <= '9'; ++*at) {
		*number = *number * 10 + **at - '0';
		if (*number > SPLC780_MAX_NUMBER)
			return false;
	}

	return true;
}

/* "x3y1;" */
static void charlcd_move(struct splc780_screen *screen, const u8 *at)
{
	int x = -1, y = -1;

	while (*at != ';') {
		u8 axis = *at++;
		const u8 *digits = at;
		unsigned int number;

		if ((axis != 'x' && axis != 'y') || !parse_number(&at, &number) || at == digits)
			return;
		*(axis == 'x' ? &x : &y) = number;
	}

	if (x >= 0)
		splc780_screen_set_x(screen, x);
	if (y >= 0)
		splc780_screen_set_y(screen, y);
}

/* Any other byte counts as 0, so that rows printed with "%2x" work. */
static u8 hex_digit(u8 byte)
{
	u8 letter = byte | 0x20;

	if (byte >= '0' && byte <= '9')
		return byte - '0';

	return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : 0;
}

/* "01f111f;" */
static void charlcd_glyph(struct splc780_screen *screen, const u8 *at)
{
	unsigned int slot = *at++ - '0', count = 0;
	u8 rows[SPLC780_TALL_ROWS];

	if (slot >= SPLC780_SLOTS)
		return;

	for (; at[0] != ';' && at[1] != ';' && count < ARRAY_SIZE(rows); at += 2)
		rows[count++] = hex_digit(at[0]) << 4 | hex_digit(at[1]);

	splc780_screen_define(screen, slot, rows, count);
}

/* What follows ESC [ L */
static void do_charlcd(struct splc780_terminal *term, const u8 *at)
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
		ask_light(term, SPLC780_ASK_LIGHT_ON);
		break;
	case '-':
		ask_light(term, SPLC780_ASK_LIGHT_OFF);
		break;
	case '*':
		term->asked |= SPLC780_ASK_FLASH;
		break;
	case 'l':
		if (x > 0)
			splc780_screen_set_x(screen, x - 1);
		break;
	case 'r':
		if (x < screen->spec->width)
			splc780_screen_set_x(screen, x + 1);
		break;
	case 'L':
	case 'R':
		splc780_screen_shift(screen, *at == 'L' ? 1 : -1);
		break;
	case 'k':
		splc780_screen_erase_row(screen, SPLC780_ERASE_TO_END);
		break;
	case 'I':
		splc780_screen_restart(screen);
		screen->underline = true;
		screen->blink = true;
		term->asked |= SPLC780_ASK_RESTART;
		break;
	case 'x':
	case 'y':
		charlcd_move(screen, at);
		break;
	case 'G':
		charlcd_glyph(screen, at + 1);
		break;
	}
}

/* Unlike charlcd's moves, a VT100's stop at the edge. */
static void ansi_column(struct splc780_screen *screen, int x)
{
	splc780_screen_set_x(screen, clamp(x, 0, (int)screen->spec->width - 1));
}

static void ansi_move(struct splc780_screen *screen, int x, int y)
{
	ansi_column(screen, x);
	splc780_screen_set_y(screen, clamp(y, 0, (int)screen->spec->height - 1));
}

static void do_ansi(struct splc780_screen *screen, u8 final, const u16 *params)
{
	int x = min(screen->cursor.x, screen->spec->width - 1), y = screen->cursor.y;
	int count = params[0] ?: 1;

	switch (final) {
	case 'H':
	case 'f':
		ansi_move(screen, params[1] - 1, params[0] - 1);
		break;
	case 'A':
		ansi_move(screen, x, y - count);
		break;
	case 'B':
		if (!screen->cursor.below)
			ansi_move(screen, x, y + count);
		break;
	case 'C':
		ansi_column(screen, x + count);
		break;
	case 'D':
		ansi_column(screen, x - count);
		break;
	case 'G':
		ansi_column(screen, count - 1);
		break;
	case 'J':
		if (params[0] <= SPLC780_ERASE_ALL)
			splc780_screen_erase(screen, params[0]);
		break;
	case 'K':
		if (params[0] <= SPLC780_ERASE_ALL)
			splc780_screen_erase_row(screen, params[0]);
		break;
	}
}

static void set_dec_mode(struct splc780_screen *screen, unsigned int mode, bool on)
{
	if (mode == 7) {
		screen->wrap = on;
	} else if (mode == 25) {
		screen->underline = on;
		/* A hidden cursor does not blink either. */
		screen->blink &= on;
	}
}

/* What follows ESC [, up to @final */
static void do_csi(struct splc780_screen *screen, const u8 *at, const u8 *final)
{
	u16 params[SPLC780_MAX_SEQUENCE] = {};
	unsigned int count = 0, number;
	bool dec = *at == '?';

	at += dec;
	do {
		if (!parse_number(&at, &number) || (*at != ';' && at != final))
			return;
		params[count++] = number;
	} while (at++ != final);

	if (!dec)
		do_ansi(screen, *final, params);
	else if (*final == 'h' || *final == 'l')
		while (count--)
			set_dec_mode(screen, params[count], *final == 'h');
}

static void do_sequence(struct splc780_terminal *term, const u8 *bytes, unsigned int length)
{
	struct splc780_screen *screen = &term->screen;

	switch (bytes[1]) {
	case '[':
		if (bytes[2] == 'L')
			do_charlcd(term, bytes + 3);
		else
			do_csi(screen, bytes + 2, bytes + length - 1);
		break;
	case '%':
		if (bytes[2] == 'G' || bytes[2] == '@')
			term->utf8 = bytes[2] == 'G';
		break;
	case '7':
		screen->saved = screen->cursor;
		break;
	case '8':
		splc780_screen_restore_cursor(screen);
		break;
	case 'c':
		splc780_screen_reset(screen);
		term->utf8 = screen->spec->utf8;
		ask_light(term, SPLC780_ASK_LIGHT_ON);
		break;
	}
}

static bool is_one_of(u8 byte, const char *set)
{
	return byte && strchr(set, byte);
}

/* ECMA-48: printable bytes go on until one from @first_final up ends the sequence. */
static enum role ecma_role(u8 byte, u8 first_final)
{
	if (byte < ' ' || byte > '~')
		return ROLE_STRANGER;

	return byte < first_final ? ROLE_MIDDLE : ROLE_FINAL;
}

static enum role charlcd_role(unsigned int length, u8 byte)
{
	if (length > 3)
		return byte == ';' ? ROLE_FINAL : ROLE_MIDDLE;
	if (is_one_of(byte, "xyG"))
		return ROLE_MIDDLE;

	/* Before any other byte, ESC [ L was the VT102's "insert line". */
	return is_one_of(byte, "DdCcBbFfNn+-*lrLRkI") ? ROLE_FINAL : ROLE_STRANGER;
}

static enum role osc_role(const u8 *bytes, unsigned int length, u8 byte)
{
	/* The Linux console's palette sequences, ESC ] R and ESC ] P nrrggbb, have no BEL. */
	if ((length == 2 && byte == 'R') || (length == 9 && bytes[2] == 'P'))
		return ROLE_FINAL;

	return byte == BEL ? ROLE_FINAL : ROLE_MIDDLE;
}

static enum role sequence_role(const u8 *bytes, unsigned int length, u8 byte)
{
	/* ESC also ends a string: its terminator, ESC \, is then a sequence of its own. */
	if (byte == '\n' || byte == ESC)
		return ROLE_STRANGER;
	if (length == 1)
		return is_one_of(byte, "[]PX^_") ? ROLE_MIDDLE : ecma_role(byte, '0');

	switch (bytes[1]) {
	case '[':
		if (length == 2)
			return byte == 'L' ? ROLE_MIDDLE : ecma_role(byte, '@');
		return bytes[2] == 'L' ? charlcd_role(length, byte) : ecma_role(byte, '@');
	case ']':
		return osc_role(bytes, length, byte);
	case 'P':
	case 'X':
	case '^':
	case '_':
		return ROLE_MIDDLE;
	default:
		return ecma_role(byte, '0');
	}
}

/* False if @byte is no part of the open sequence, which is then dropped. */
static bool continue_sequence(struct splc780_terminal *term, u8 byte)
{
	enum role role = sequence_role(term->sequence, term->sequence_length, byte);
	unsigned int length = min(term->sequence_length + 1, SPLC780_MAX_SEQUENCE + 1U);

	term->sequence_length = role == ROLE_MIDDLE ? length : 0;

	if (length <= SPLC780_MAX_SEQUENCE) {
		term->sequence[length - 1] = byte;
		if (role == ROLE_FINAL)
			do_sequence(term, term->sequence, length);
	}

	return role != ROLE_STRANGER;
}

static void put_partial(const struct splc780_terminal *term, struct splc780_screen *screen)
{
	unsigned int i;

	for (i = 0; i < term->partial_length; i++)
		splc780_screen_put_code(screen, term->partial[i]);
}

/* The bytes so far are no character after all, so they are ROM codes. */
static void give_up_partial(struct splc780_terminal *term)
{
	put_partial(term, &term->screen);
	term->partial_length = 0;
}

static void add_to_partial(struct splc780_terminal *term, u8 byte)
{
	unsigned int length;

	term->partial[term->partial_length++] = byte;
	length = splc780_utf8_length(term->partial[0]);

	if (!length) {
		give_up_partial(term);
	} else if (term->partial_length == length) {
		splc780_screen_put_char(&term->screen, splc780_utf8_decode(term->partial, length));
		term->partial_length = 0;
	}
}

static void do_text(struct splc780_terminal *term, u8 byte)
{
	/* terminfo sends SO and SI around attributes. */
	if (term->utf8 && (byte == SO || byte == SI))
		return;

	if (!term->utf8 || byte < ' ' || byte == 0x7f)
		splc780_screen_put_code(&term->screen, byte);
	else
		add_to_partial(term, byte);
}

static void do_byte(struct splc780_terminal *term, u8 byte)
{
	struct splc780_screen *screen = &term->screen;

	if (term->sequence_length && continue_sequence(term, byte))
		return;
	if (term->partial_length &&
	    !(term->utf8 && splc780_utf8_continues(term->partial, term->partial_length, byte)))
		give_up_partial(term);

	switch (byte) {
	case ESC:
		term->sequence[term->sequence_length++] = byte;
		break;
	case '\b':
		splc780_screen_backspace(screen);
		break;
	case '\t':
		splc780_screen_put_char(screen, ' ');
		break;
	case '\n':
		splc780_screen_newline(screen);
		break;
	case '\f':
		splc780_screen_clear(screen);
		break;
	case '\r':
		splc780_screen_return(screen);
		break;
	default:
		do_text(term, byte);
	}
}

void splc780_terminal_init(struct splc780_terminal *term, const struct splc780_spec *spec)
{
	memset(term, 0, sizeof(*term));
	splc780_screen_init(&term->screen, spec);
	term->utf8 = spec->utf8;
}

/* Returns the SPLC780_ASK_ flags for the caller to act on. */
unsigned int splc780_terminal_write(struct splc780_terminal *term, const u8 *bytes, size_t count)
{
	term->asked = 0;
	while (count--)
		do_byte(term, *bytes++);

	return term->asked;
}

/*
 * The screen as it should look now. An unfinished character may never be
 * finished, so it shows as ROM codes, but in the copy only.
 */
void splc780_terminal_snapshot(const struct splc780_terminal *term, struct splc780_screen *copy)
{
	*copy = term->screen;
	put_partial(term, copy);
}
