// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file draws the text of the sysfs file "message". That text bypasses the parser,
 * so neither a mode nor a half-received sequence affects it.
 */
#include <linux/string.h>

#include "../charset/utf8.h"
#include "cursor.h"
#include "plain.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/**
 * splc780_plain_is_valid() - tell whether bytes may be a message
 * @bytes: the bytes
 * @count: their number
 *
 * Context: Any. It takes no lock.
 * Return: True for whole UTF-8 characters with no NUL, which would be a sign of UTF-16.
 */
bool splc780_plain_is_valid(const u8 *bytes, size_t count)
{
	while (count) {
		unsigned int length = splc780_utf8_length(*bytes), i;

		if (!*bytes || !length || length > count)
			return false;
		for (i = 1; i < length; i++)
			if (!splc780_utf8_continues(bytes, i, bytes[i]))
				return false;

		bytes += length;
		count -= length;
	}

	return true;
}

static bool ends_row(u8 byte)
{
	return byte == '\n' || byte == '\r';
}

/**
 * splc780_plain_trim() - leave out a byte-order mark, and line ends at the end
 * @bytes: the text; moved past the mark
 * @count: its length
 *
 * Context: Any. It takes no lock.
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

/* @bytes have passed splc780_plain_is_valid(). The cursor ends up at home. */
void splc780_plain_draw(struct splc780_screen *screen, const u8 *bytes, size_t count)
{
	bool marquee = screen->marquee;
	const u8 *end = bytes + count;
	unsigned int length, y;
	size_t at;

	/* Empty lines at the end stay, since they tell that the last row has come. */
	splc780_plain_trim(&bytes, count);
	splc780_screen_clear(screen);
	screen->marquee = true;

	for (at = 0; bytes + at < end; at += length) {
		length = splc780_utf8_length(bytes[at]);

		if (!ends_row(bytes[at]))
			splc780_cursor_put_char(screen,
						printable(splc780_utf8_decode(bytes + at, length)));
		else if (bytes[at] == '\r' || !at || bytes[at - 1] != '\r')
			splc780_cursor_move(screen, 0, screen->cursor.y + 1);

		if (screen->cursor.y == screen->spec->height) {
			screen->hold = SPLC780_HOLD_NONE;
			break;
		}
	}

	for (y = 0; y < screen->spec->height; y++)
		screen->tails[y].message = true;
	screen->marquee = marquee;
	splc780_cursor_move(screen, 0, 0);
}
