// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text is UTF-8, or UTF-16 after a byte-order mark, and its lines end in LF,
 * CRLF or CR. A code page is refused, since its bytes do not say which it is.
 *
 * Much text is what a command prints for a terminal. So escape sequences are
 * dropped whole, and a progress line replaces itself as it would there.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "charset/utf8.h"
#include "layout/input.h"
#include "text/sequences.h"

#define SHIFT_IN	0x0f
#define ESC		0x1b
#define BYTE_ORDER_MARK	0xfeff
#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define SURROGATE_BITS	0x03ff

/* In place of a character: added to a byte that is no UTF-8, and alone for broken UTF-16 */
#define NOT_TEXT	0x80000000

static u32 give_up(struct decoder *decoder)
{
	decoder->held_count = 0;

	return NOT_TEXT | (decoder->encoding > UTF8 ? 0 : decoder->held[0]);
}

/* The driver takes the first byte of N'Ko for a ROM code, but it is valid UTF-8. */
static unsigned int utf8_length(u8 first)
{
	return first == 0xdf ? 2 : splc780_utf8_length(first);
}

static unsigned int decode_utf8(struct decoder *decoder, u8 byte, u32 *chars)
{
	unsigned int count = 0, length;

	if (decoder->held_count &&
	    (!utf8_length(decoder->held[0]) ||
	     !splc780_utf8_continues(decoder->held, decoder->held_count, byte)))
		chars[count++] = give_up(decoder);

	decoder->held[decoder->held_count++] = byte;
	length = utf8_length(decoder->held[0]);
	if (decoder->held_count == length) {
		chars[count++] = splc780_utf8_decode(decoder->held, length);
		decoder->held_count = 0;
	}

	return count;
}

static unsigned int decode_utf16(struct decoder *decoder, u8 byte, u32 *chars)
{
	bool big = decoder->encoding == UTF16_BIG, pair;
	u8 *held = decoder->held;
	u32 first, last;

	held[decoder->held_count++] = byte;
	if (decoder->held_count % 2)
		return 0;

	pair = decoder->held_count == 4;
	first = held[big] | held[!big] << 8;
	last = held[2 + big] | held[2 + !big] << 8;
	if (!pair && (first & ~SURROGATE_BITS) == HIGH_SURROGATE)
		return 0;

	if (pair && (last & ~SURROGATE_BITS) == LOW_SURROGATE)
		*chars = 0x10000 + ((first & SURROGATE_BITS) << 10 | (last & SURROGATE_BITS));
	else if (pair || (first & ~SURROGATE_BITS) == LOW_SURROGATE)
		*chars = NOT_TEXT;
	else
		*chars = first;
	decoder->held_count = 0;

	return 1;
}

/* Returns true if @byte ends a byte-order mark of UTF-16. */
static bool find_encoding(struct decoder *decoder, u8 byte)
{
	unsigned int start = decoder->held_count ? decoder->held[0] << 8 | byte : byte;

	if (start == 0xfeff || start == 0xfffe) {
		decoder->encoding = start == BYTE_ORDER_MARK ? UTF16_BIG : UTF16_LITTLE;
		decoder->held_count = 0;
		return true;
	}
	if (start != 0xfe && start != 0xff)
		decoder->encoding = UTF8;

	return false;
}

/* Whether @ch is part of an escape sequence, by the rules that /dev/lcd has for their ends */
static bool is_in_sequence(struct decoder *decoder, u32 ch)
{
	unsigned int length = decoder->sequence_length;
	bool after_sequence = decoder->after_sequence;
	enum splc780_role role = SPLC780_ROLE_FOREIGN;

	if (length && is_text(ch))
		role = splc780_sequence_role(decoder->sequence, length, min(ch, 0xffU));
	if (role == SPLC780_ROLE_FOREIGN && ch == ESC) {
		role = SPLC780_ROLE_MIDDLE;
		length = 0;
	}

	if (length < sizeof(decoder->sequence))
		decoder->sequence[length++] = ch;
	decoder->sequence_length = role == SPLC780_ROLE_MIDDLE ? length : 0;
	decoder->after_sequence = role == SPLC780_ROLE_FINAL;

	/* On the Linux console and in tmux, "tput sgr0" ends with a Shift In. */
	return role != SPLC780_ROLE_FOREIGN || (after_sequence && ch == SHIFT_IN);
}

/*
 * A CR ends a line, as on an old Mac. But curl, rsync and dd put it before each
 * state of their progress. So in a line that starts with one, it starts the line again.
 */
static unsigned int find_lines(struct decoder *decoder, u32 ch, u32 *chars)
{
	bool after_cr = decoder->after_cr, is_progress = decoder->line == PROGRESS;
	unsigned int count = 0;

	decoder->after_cr = ch == '\r';
	if (ch == '\n')
		decoder->line = NOT_BEGUN;
	else if (decoder->line == NOT_BEGUN)
		decoder->line = ch == '\r' ? PROGRESS : ORDINARY;

	if (ch == '\r' ? decoder->line == PROGRESS : ch == '\n' && after_cr && !is_progress)
		return 0;
	if (after_cr && decoder->line == PROGRESS)
		chars[count++] = RESTART_LINE;
	chars[count++] = ch == '\r' ? '\n' : ch;

	return count;
}

/* Takes a byte, or EOF. Stores the characters that it completes, and returns their number. */
unsigned int decode(struct decoder *decoder, int byte, u32 chars[MAX_DECODED])
{
	u32 decoded[MAX_DECODED] = {};
	unsigned int count = 0, kept = 0;

	if (byte == EOF) {
		if (decoder->held_count)
			decoded[count++] = give_up(decoder);
	} else if (decoder->encoding > UTF8) {
		count = decode_utf16(decoder, byte, decoded);
	} else if (decoder->encoding == UTF8 || !find_encoding(decoder, byte)) {
		count = decode_utf8(decoder, byte, decoded);
	}

	for (unsigned int i = 0; i < count; i++)
		if (decoded[i] != BYTE_ORDER_MARK && !is_in_sequence(decoder, decoded[i]))
			kept += find_lines(decoder, decoded[i], chars + kept);

	return kept;
}

bool is_text(u32 ch)
{
	return ch && ch < NOT_TEXT;
}

/* Describe what is wrong with a line that has @ch, which is no text. Returns -EILSEQ. */
int refuse_line(size_t number, u32 ch, struct fault *fault)
{
	if (!ch)
		describe(fault, "line %zu has a NUL byte; for UTF-16, try \"iconv -f utf-16le\"",
			 number);
	else if (ch == NOT_TEXT)
		describe(fault, "line %zu has half a character of UTF-16", number);
	else
		describe(fault,
			 "line %zu is not UTF-8 (byte 0x%02x); try \"iconv -f windows-1252\"",
			 number, ch & ~NOT_TEXT);

	return -EILSEQ;
}

/* A space at which a row may be broken, or a tab */
bool is_blank(u32 ch)
{
	return ch == ' ' || ch == '\t' || ch == 0x3000 ||
	       (ch >= 0x2000 && ch <= 0x200a && ch != 0x2007);
}

struct text without_blank_end(struct text text)
{
	while (text.length && (is_blank(text.chars[text.length - 1]) ||
			       text.chars[text.length - 1] == '\n'))
		text.length--;

	return text;
}

/*
 * Decode a whole text into @chars, which has room for @count characters. Without @fault nothing is
 * refused: a NUL ends a line, as in the device tree, and whatever else is no text becomes "?".
 * Returns the number of those question marks, or -EILSEQ.
 */
int decode_all(struct text *text, u32 *chars, const void *bytes, size_t count, struct fault *fault)
{
	size_t length = 0, line_start = 0, line_number = 1;
	struct decoder decoder = {};
	int replaced = 0;

	for (size_t at = 0; at <= count; at++) {
		int byte = at < count ? ((const u8 *)bytes)[at] : EOF;
		u32 decoded[MAX_DECODED] = {};
		unsigned int got = decode(&decoder, byte, decoded);

		for (unsigned int i = 0; i < got; i++) {
			u32 ch = decoded[i] ?: '\n';

			if (fault && !is_text(decoded[i]))
				return refuse_line(line_number, decoded[i], fault);
			if (ch == RESTART_LINE)
				length = line_start;
			else
				chars[length++] = is_text(ch) ? ch : '?';
			replaced += !is_text(ch);
			if (ch == '\n') {
				line_start = length;
				line_number++;
			}
		}
	}
	*text = (struct text){ chars, length };

	return replaced;
}
