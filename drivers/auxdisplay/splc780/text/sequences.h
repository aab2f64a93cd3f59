/* SPDX-License-Identifier: GPL-2.0-only */
/* The parser in terminal.c collects a sequence whole, and hands it to charlcd.c or ansi.c. */
#ifndef SPLC780_SEQUENCES_H
#define SPLC780_SEQUENCES_H

#include <linux/ctype.h>
#include <linux/types.h>

#include "terminal.h"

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

void splc780_do_charlcd(struct splc780_terminal *term, const u8 *at);
void splc780_do_ansi(struct splc780_terminal *term, const u8 *at, const u8 *final);
u32 splc780_line_drawing(u8 byte);

#endif
