/* SPDX-License-Identifier: GPL-2.0-only */
/* An HD44780 in memory, for the commands that stand in for a display. It is never busy. */
#ifndef LCDCTL_HD44780_H
#define LCDCTL_HD44780_H

#include "chip/chip.h"

/**
 * struct hd44780_changes - what has been done to a chip. Whoever acts on it resets it.
 * @cells: the bytes of DDRAM that have been written, since the last Clear
 * @glyphs: a bit for each glyph that has been written
 * @cleared: it has had a Clear
 * @control: it has had a Display Control
 */
struct hd44780_changes {
	bool cells[SPLC780_CHIP_CELLS];
	u8 glyphs;
	bool cleared;
	bool control;
};

/**
 * struct hd44780 - the chip's memory and modes
 * @ddram: the text. In two-line mode the second line is its second half.
 * @cgram: the glyphs
 * @at: the index of the next byte, in @cgram if @in_cgram and else in @ddram
 * @in_cgram: data goes to @cgram
 * @shift: the display shift to the left
 * @entry: the last Entry Mode Set
 * @control: the last Display Control
 * @two_lines: the line mode
 * @second_line_used: the second line has been written since the last Clear
 * @changes: what has been done to it
 */
struct hd44780 {
	u8 ddram[SPLC780_CHIP_CELLS];
	u8 cgram[SPLC780_CGRAM_SIZE];
	unsigned int at;
	bool in_cgram;
	unsigned int shift;
	u8 entry;
	u8 control;
	bool two_lines;
	bool second_line_used;
	struct hd44780_changes changes;
};

/* A glass as one chip drives it. The third row starts @stride cells after the first. */
struct hd44780_view {
	unsigned int width;
	unsigned int height;
	unsigned int stride;
};

/* The highest bit that is set names an instruction. @kind is such as SPLC780_FUNCTION. */
static inline bool hd44780_is(u8 code, u8 kind)
{
	return code >= kind && code < 2 * kind;
}

void hd44780_init(struct hd44780 *chip);
void hd44780_instruct(struct hd44780 *chip, u8 code);
void hd44780_store(struct hd44780 *chip, u8 data);
u8 hd44780_peek(const struct hd44780 *chip, bool data);
void hd44780_step(struct hd44780 *chip);
int hd44780_shown(const struct hd44780 *chip, struct hd44780_view view, unsigned int x,
		  unsigned int y);

#endif
