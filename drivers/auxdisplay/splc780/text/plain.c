// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file draws plain text: that of the sysfs file "message", of a field, of a notice
 * and of the idle screen. Such text bypasses the parser, so neither a mode nor a
 * half-received sequence affects it.
 */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../charset/utf8.h"
#include "cursor.h"
#include "hold.h"
#include "plain.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static bool ends_row(u32 ch)
{
	return ch == '\n' || ch == '\r';
}

/**
 * splc780_plain_trim() - leave out a byte-order mark, and line ends at the end
 * @bytes: the text; moved past the mark
 * @count: its length
 *
 * Return: The length of what is left.
 */
size_t splc780_plain_trim(const u8 **bytes, size_t count)
{
	size_t mark = strlen(BYTE_ORDER_MARK);

	if (count >= mark && !memcmp(*bytes, BYTE_ORDER_MARK, mark)) {
		*bytes += mark;
		count -= mark;
	}
	while (count && ends_row((*bytes)[count - 1]))
		count--;

	return count;
}

static u32 printable(u32 ch)
{
	if (ch == '\t')
		return ' ';

	return ch < ' ' || (ch >= 0x7f && ch < 0xa0) ? '?' : ch;
}

/* The screen's marquee is on, so that a long row is kept whole. */
static void put_plain(struct splc780_plain *plain, struct splc780_screen *screen, u32 ch)
{
	unsigned int y = screen->cursor.y, height = screen->spec->height;
	bool ends_crlf = ch == '\n' && plain->after_cr;

	plain->after_cr = ch == '\r';
	if (ends_crlf || y == height)
		return;

	plain->rows = max(plain->rows, y + 1);
	if (!ends_row(ch)) {
		splc780_cursor_put_char(screen, printable(ch));
		return;
	}

	splc780_hold_note_row(screen, false);
	splc780_cursor_move(screen, 0, y + 1);
}

/* Check the next byte of a text. If it ends a character, draw that on @screen, if any. */
static int add_byte(struct splc780_plain *plain, struct splc780_screen *screen, u8 byte)
{
	unsigned int length = plain->partial_length;

	if (length ? !splc780_utf8_continues(plain->partial, length, byte) :
		     !byte || !splc780_utf8_length(byte))
		return -EILSEQ;

	plain->partial[length++] = byte;
	plain->partial_length = length < splc780_utf8_length(plain->partial[0]) ? length : 0;
	if (screen && !plain->partial_length)
		put_plain(plain, screen, splc780_utf8_decode(plain->partial, length));

	return 0;
}

/**
 * splc780_plain_is_valid() - tell whether bytes may be a message
 * @bytes: the bytes
 * @count: their number
 *
 * Return: True for whole UTF-8 characters with no NUL, which would be a sign of UTF-16.
 */
bool splc780_plain_is_valid(const u8 *bytes, size_t count)
{
	struct splc780_plain plain = {};

	while (count--)
		if (add_byte(&plain, NULL, *bytes++))
			return false;

	return !plain.partial_length;
}

/* Draw a whole message, which has passed splc780_plain_is_valid(). The cursor ends up at home. */
void splc780_plain_draw(struct splc780_screen *screen, const u8 *bytes, size_t count)
{
	unsigned int height = screen->spec->height, y;
	struct splc780_plain plain = {};
	bool marquee = screen->marquee;
	const u8 *end = bytes + count;

	/* Skip a byte-order mark. The newlines at the end are kept, since they end a hold. */
	splc780_plain_trim(&bytes, count);
	splc780_screen_clear(screen);
	screen->marquee = true;

	while (bytes < end && screen->cursor.y < height)
		add_byte(&plain, screen, *bytes++);

	for (y = 0; y < height; y++)
		screen->tails[y].message = true;
	screen->marquee = marquee;
	splc780_cursor_move(screen, 0, 0);
}

/*
 * Add a piece to a text, and draw it on @screen. A form feed starts the text again. Returns
 * -EFBIG or -EILSEQ part of the way through, so the caller first tries the piece on a copy
 * of @plain, with no screen.
 */
int splc780_plain_add(struct splc780_plain *plain, struct splc780_screen *screen, const u8 *bytes,
		      size_t count)
{
	for (; count; count--, bytes++) {
		if (*bytes == '\f') {
			/* Clearing costs a screenful, so a run of form feeds does it once. */
			if (screen && plain->length)
				splc780_screen_clear(screen);
			*plain = (struct splc780_plain){ .rows = max(plain->rows, 1U) };
			continue;
		}

		if (++plain->length > SPLC780_MAX_PLAIN)
			return -EFBIG;
		if (add_byte(plain, screen, *bytes))
			return -EILSEQ;
	}

	return 0;
}
