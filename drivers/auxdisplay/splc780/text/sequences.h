/* SPDX-License-Identifier: GPL-2.0-only */
/* The parser in terminal.c collects a sequence whole, and hands it to charlcd.c or ansi.c. */
#ifndef SPLC780_SEQUENCES_H
#define SPLC780_SEQUENCES_H

#include <linux/ctype.h>
#include <linux/types.h>

#include "terminal.h"

/* What a byte is to the sequence before it */
enum splc780_role {
	SPLC780_ROLE_MIDDLE,
	SPLC780_ROLE_FINAL,
	SPLC780_ROLE_CANCEL,	/* drops the sequence, and does nothing else */
	SPLC780_ROLE_FOREIGN,	/* drops the sequence, and then acts as if there had been none */
};

/* Read the digits at *@at, none for 0. False if the number is too large. */
static inline bool splc780_parse_number(const u8 **at, unsigned int *number)
{
	for (*number = 0; isdigit(**at); ++*at) {
		*number = *number * 10 + **at - '0';
		if (*number > SPLC780_MAX_NUMBER)
			return false;
	}

	return true;
}

static inline void splc780_ask_light(struct splc780_terminal *term, bool on)
{
	term->asked &= ~(SPLC780_ASK_LIGHT_ON | SPLC780_ASK_LIGHT_OFF);
	term->asked |= on ? SPLC780_ASK_LIGHT_ON : SPLC780_ASK_LIGHT_OFF;
}

enum splc780_role splc780_sequence_role(const u8 *bytes, unsigned int length, u8 byte);
int splc780_hex_digit(u8 byte);
void splc780_do_charlcd(struct splc780_terminal *term, const u8 *at);
void splc780_do_ansi(struct splc780_terminal *term, const u8 *at, const u8 *final);
u32 splc780_line_drawing(u8 byte);

#endif
