// SPDX-License-Identifier: GPL-2.0-only
/*
 * This is the parser. It looks at one byte at a time and does a bounded amount of
 * work for each, so it does not matter how a stream is cut into writes. A sequence
 * is collected whole, and only then acted on.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "cursor.h"
#include "hold.h"
#include "marquee.h"
#include "plain.h"
#include "sequences.h"
#include "terminal.h"

#define BEL	0x07
#define SO	0x0e
#define SI	0x0f
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f

static bool is_control(u8 byte)
{
	return byte < ' ' || byte == DEL;
}

static void do_sequence(struct splc780_terminal *term, const u8 *bytes, unsigned int length)
{
	if (bytes[1] == '[' && bytes[2] == 'L')
		splc780_do_charlcd(term, bytes + 3);
	else
		splc780_do_ansi(term, bytes + 1, bytes + length - 1);
}

/* ECMA-48: printable bytes go on until one from @first_final up ends the sequence. */
static enum splc780_role ecma_role(u8 byte, u8 first_final)
{
	if (byte > '~')
		return SPLC780_ROLE_FOREIGN;

	return byte < first_final ? SPLC780_ROLE_MIDDLE : SPLC780_ROLE_FINAL;
}

static enum splc780_role charlcd_role(unsigned int length, u8 byte)
{
	if (length > 3)
		return byte == ';' ? SPLC780_ROLE_FINAL : SPLC780_ROLE_MIDDLE;
	if (strchr("xyG", byte))
		return SPLC780_ROLE_MIDDLE;

	/* If any other byte follows, ESC [ L was the VT102's "insert line". */
	return strchr("DdCcBbFfNn+-*lrLRkI;", byte) ? SPLC780_ROLE_FINAL : SPLC780_ROLE_FOREIGN;
}

static enum splc780_role osc_role(const u8 *bytes, unsigned int length, u8 byte)
{
	/* The Linux console's palette sequences, ESC ] R and ESC ] P nrrggbb, have no BEL. */
	if ((length == 2 && byte == 'R') || (length == 9 && bytes[2] == 'P'))
		return SPLC780_ROLE_FINAL;

	return SPLC780_ROLE_MIDDLE;
}

/* @bytes is the sequence so far, from its ESC. lcdctl uses this to take sequences out of text. */
enum splc780_role splc780_sequence_role(const u8 *bytes, unsigned int length, u8 byte)
{
	if (byte == CAN || byte == SUB)
		return SPLC780_ROLE_CANCEL;
	if (byte == BEL && length > 1 && bytes[1] == ']')
		return SPLC780_ROLE_FINAL;
	/* ESC also ends a string: its terminator, ESC \, is then a sequence of its own. */
	if (is_control(byte))
		return SPLC780_ROLE_FOREIGN;
	if (length == 1)
		return strchr("[]PX^_", byte) ? SPLC780_ROLE_MIDDLE : ecma_role(byte, '0');

	switch (bytes[1]) {
	case '[':
		if (length == 2)
			return byte == 'L' ? SPLC780_ROLE_MIDDLE : ecma_role(byte, '@');
		return bytes[2] == 'L' ? charlcd_role(length, byte) : ecma_role(byte, '@');
	case ']':
		return osc_role(bytes, length, byte);
	case 'P':
	case 'X':
	case '^':
	case '_':
		return SPLC780_ROLE_MIDDLE;
	default:
		return ecma_role(byte, '0');
	}
}

/* Returns false if @byte cannot be part of the open sequence, which is then dropped. */
static bool continue_sequence(struct splc780_terminal *term, u8 byte)
{
	enum splc780_role role = splc780_sequence_role(term->sequence, term->sequence_length, byte);
	unsigned int length = min(term->sequence_length + 1, SPLC780_MAX_SEQUENCE + 1U);

	term->sequence_length = role == SPLC780_ROLE_MIDDLE ? length : 0;

	if (length <= SPLC780_MAX_SEQUENCE) {
		term->sequence[length - 1] = byte;
		if (role == SPLC780_ROLE_FINAL)
			do_sequence(term, term->sequence, length);
	}

	return role != SPLC780_ROLE_FOREIGN;
}

static void put_partial(const struct splc780_terminal *term, struct splc780_screen *screen)
{
	unsigned int i;

	for (i = 0; i < term->partial_length; i++)
		splc780_cursor_put_code(screen, term->partial[i]);
}

/* The bytes so far turn out not to be UTF-8, so show them as ROM codes. */
static void give_up_partial(struct splc780_terminal *term)
{
	if (term->utf8)
		term->asked |= SPLC780_ASK_NOT_UTF8;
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
		splc780_cursor_put_char(&term->screen, splc780_utf8_decode(term->partial, length));
		term->partial_length = 0;
	}
}

static void do_text(struct splc780_terminal *term, u8 byte)
{
	/* terminfo sends SO and SI around attributes. */
	if (term->utf8 && (byte == SO || byte == SI))
		return;

	if (term->line_drawing && splc780_line_drawing(byte) != byte)
		splc780_cursor_put_char(&term->screen, splc780_line_drawing(byte));
	else if (!term->utf8 || is_control(byte))
		splc780_cursor_put_code(&term->screen, byte);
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
		splc780_cursor_backspace(screen);
		break;
	case '\t':
		splc780_cursor_put_char(screen, ' ');
		break;
	case '\n':
		splc780_cursor_newline(screen);
		break;
	case '\f':
		splc780_hold_begin(term);
		splc780_screen_clear(screen);
		break;
	case '\r':
		splc780_cursor_return(screen);
		break;
	default:
		do_text(term, byte);
	}
}

/**
 * splc780_terminal_init() - set a terminal up with a blank screen
 * @term: the terminal
 * @spec: the kind of panel, which has to last as long
 */
void splc780_terminal_init(struct splc780_terminal *term, const struct splc780_spec *spec)
{
	memset(term, 0, sizeof(*term));
	splc780_screen_init(&term->screen, spec, term->tails);
	term->rom_named = spec->utf8;
	term->utf8 = spec->utf8;
}

/**
 * splc780_terminal_set_rom() - say which ROM the panel has
 * @term: the terminal
 * @rom: the ROM to look characters up in
 * @named: the user has named it, so text is UTF-8, now and after a reset
 */
void splc780_terminal_set_rom(struct splc780_terminal *term, enum splc780_rom rom, bool named)
{
	term->screen.rom = rom;
	term->rom_named = named;
	term->utf8 = named;
}

/**
 * splc780_terminal_write() - act on bytes from the device node
 * @term: the terminal
 * @bytes: any bytes; they may end inside a character or a sequence
 * @count: their number
 *
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_terminal_write(struct splc780_terminal *term, const u8 *bytes, size_t count)
{
	term->asked = 0;
	while (count--)
		do_byte(term, *bytes++);

	return term->asked;
}

/**
 * splc780_terminal_message() - replace the screen with plain text
 * @term: the terminal
 * @bytes: the whole message so far, which has passed splc780_plain_is_valid()
 * @count: its length
 * @first_piece: this is a new message, and not the last one with more added
 *
 * Return: The ``SPLC780_ASK_*`` flags, for the caller to act on.
 */
unsigned int splc780_terminal_message(struct splc780_terminal *term, const u8 *bytes, size_t count,
				      bool first_piece)
{
	term->asked = 0;
	/* Drop half a character from /dev/lcd, which would show on top of the message. */
	term->partial_length = 0;
	if (first_piece)
		splc780_hold_begin(term);
	splc780_plain_draw(&term->screen, bytes, count);

	return term->asked;
}

/**
 * splc780_terminal_snapshot() - copy the screen, as it is now
 * @term: the terminal
 * @copy: receives the snapshot
 *
 * An unfinished character may never be finished, so the copy has it as ROM codes.
 */
void splc780_terminal_snapshot(struct splc780_terminal *term, struct splc780_screen *copy)
{
	splc780_marquee_snapshot(&term->screen, copy);
	put_partial(term, copy);
}
