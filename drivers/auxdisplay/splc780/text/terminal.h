/* SPDX-License-Identifier: GPL-2.0-only */
/* The terminal turns the bytes that users write into edits of its screen. */
#ifndef SPLC780_TERMINAL_H
#define SPLC780_TERMINAL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../charset/utf8.h"
#include "screen.h"

/* The longest sequence that is acted on, ESC included, and the largest number in one */
#define SPLC780_MAX_SEQUENCE	64
#define SPLC780_MAX_NUMBER	65535

/* What a stream can ask for besides edits */
#define SPLC780_ASK_LIGHT_ON	BIT(0)
#define SPLC780_ASK_LIGHT_OFF	BIT(1)
#define SPLC780_ASK_FLASH	BIT(2)
#define SPLC780_ASK_RESTART	BIT(3)
#define SPLC780_ASK_HOLD	BIT(4)
/* A byte was not UTF-8 although that was on, which is worth a warning. */
#define SPLC780_ASK_NOT_UTF8	BIT(5)

/* These come from the calls in stack.h, and not from the terminal itself. */
#define SPLC780_ASK_DRAW		BIT(6)	/* the glass may have to change */
#define SPLC780_ASK_ALARM		BIT(7)	/* splc780_stack_next() may have changed */
#define SPLC780_ASK_NOTICE_LIGHT	BIT(8)	/* a notice has come on top */
#define SPLC780_ASK_OWN_LIGHT		BIT(9)	/* the last notice has ended */

/**
 * struct splc780_aside - what a writer has put aside, so that it can draw without a trace
 * @is_full: the other members hold something that has not been taken back yet
 * @utf8: as in &struct splc780_terminal
 * @line_drawing: likewise
 * @cursor: the cursor
 */
struct splc780_aside {
	bool is_full;
	bool utf8;
	bool line_drawing;
	struct splc780_cursor cursor;
};

/**
 * struct splc780_terminal - a screen, and the input that is half received
 * @screen: the screen
 * @rom_named: somebody has said which ROM this is, so a reset turns UTF-8 on
 * @utf8: bytes are UTF-8, not ROM codes
 * @line_drawing: some of ASCII stands for lines and symbols
 * @aside: what ESC [ 780 s has saved
 * @asked: the SPLC780_ASK_ flags of the write under way
 * @partial: the start of a UTF-8 character
 * @partial_length: bytes in @partial
 * @sequence: the start of an escape sequence, from its ESC
 * @sequence_length: bytes in that sequence: 0 for none, and one more than
 *	@sequence holds for one that is too long
 * @before_clear: what the glass shows during a hold
 * @tails: the memory for the long rows of @screen
 */
struct splc780_terminal {
	struct splc780_screen screen;
	bool rom_named;
	bool utf8;
	bool line_drawing;
	struct splc780_aside aside;
	unsigned int asked;
	u8 partial[SPLC780_UTF8_MAX];
	unsigned int partial_length;
	u8 sequence[SPLC780_MAX_SEQUENCE];
	unsigned int sequence_length;
	struct splc780_screen before_clear;
	struct splc780_tail tails[SPLC780_MAX_HEIGHT];
};

void splc780_terminal_init(struct splc780_terminal *term, const struct splc780_spec *spec);
void splc780_terminal_set_rom(struct splc780_terminal *term, enum splc780_rom rom, bool named);
unsigned int splc780_terminal_write(struct splc780_terminal *term, const u8 *bytes, size_t count);
unsigned int splc780_terminal_message(struct splc780_terminal *term, const u8 *bytes, size_t count,
				      bool first_piece);
void splc780_terminal_snapshot(struct splc780_terminal *term, struct splc780_screen *copy);

#endif
