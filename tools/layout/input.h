/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a text to lines of characters. */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "util/fault.h"

/* The most characters that one byte can complete */
#define MAX_DECODED	3

/* decode() gives this where a progress line starts again, and what it held so far has gone. */
#define RESTART_LINE	'\r'

/* Characters, with "\n" for each kind of line end */
struct text {
	const u32 *chars;
	size_t length;
};

/**
 * struct decoder - the state between two bytes; zeroed at first
 * @encoding: as the first bytes have told it
 * @held: the start of a character
 * @held_count: bytes in @held
 * @sequence: the start of an escape sequence, which is enough to tell where it ends
 * @sequence_length: bytes in @sequence, or 0 outside a sequence
 * @after_sequence: a sequence has just ended
 * @line: what has come since the last LF
 * @after_cr: the last character was a CR
 */
struct decoder {
	enum { UNKNOWN, UTF8, UTF16_LITTLE, UTF16_BIG } encoding;
	u8 held[4];
	unsigned int held_count;
	u8 sequence[16];
	unsigned int sequence_length;
	bool after_sequence;
	enum { NOT_BEGUN, ORDINARY, PROGRESS } line;
	bool after_cr;
};

unsigned int decode(struct decoder *decoder, int byte, u32 chars[MAX_DECODED]);
int decode_all(struct text *text, u32 *chars, const void *bytes, size_t count, struct fault *fault);
bool is_text(u32 ch);
int refuse_line(size_t number, u32 ch, struct fault *fault);
bool is_blank(u32 ch);
struct text without_blank_end(struct text text);

#endif
