/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a text to lines of characters. */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "util/fault.h"

/* The most characters that one byte can complete */
#define MAX_DECODED	2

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
 * @after_cr: a line has just ended in CR, so an LF ends no other
 */
struct decoder {
	enum { UNKNOWN, UTF8, UTF16_LITTLE, UTF16_BIG } encoding;
	u8 held[4];
	unsigned int held_count;
	bool after_cr;
};

unsigned int decode(struct decoder *decoder, int byte, u32 chars[MAX_DECODED]);
int decode_all(struct text *text, u32 *chars, const void *bytes, size_t count, struct fault *fault);
bool is_text(u32 ch);
int refuse_line(size_t number, u32 ch, struct fault *fault);
bool is_blank(u32 ch);
struct text without_blank_end(struct text text);

#endif
