/* SPDX-License-Identifier: GPL-2.0-only */
/* Plain text is UTF-8 in which nothing is a command. */
#ifndef SPLC780_PLAIN_H
#define SPLC780_PLAIN_H

#include <linux/types.h>

#include "../charset/utf8.h"
#include "screen.h"

/* The most bytes in a text. sysfs silently cuts a write at a page, so 4096 may be part of more. */
#define SPLC780_MAX_PLAIN	4095

/**
 * struct splc780_plain - a text that comes in any number of pieces; all zeros at its start
 * @length: its bytes since the last form feed
 * @rows: how many rows it has ever reached
 * @after_cr: the last character was a carriage return, so a line feed ends no further row
 * @partial_length: bytes in @partial
 * @partial: the start of a UTF-8 character
 */
struct splc780_plain {
	unsigned int length;
	unsigned int rows;
	bool after_cr;
	u8 partial_length;
	u8 partial[SPLC780_UTF8_MAX];
};

int splc780_plain_add(struct splc780_plain *plain, struct splc780_screen *screen, const u8 *bytes,
		      size_t count);
bool splc780_plain_is_valid(const u8 *bytes, size_t count);
size_t splc780_plain_trim(const u8 **bytes, size_t count);
void splc780_plain_draw(struct splc780_screen *screen, const u8 *bytes, size_t count);

#endif
