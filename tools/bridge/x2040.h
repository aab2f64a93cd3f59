/* SPDX-License-Identifier: GPL-2.0-only */
/* A Pertelian X2040 in memory: an HD44780 behind a serial port. */
#ifndef LCDCTL_X2040_H
#define LCDCTL_X2040_H

#include "chip/chip.h"
#include "util/fault.h"

/**
 * struct x2040 - the chip's memory and modes
 * @ddram: the text. In two-line mode the second line is its second half.
 * @cgram: the glyphs
 * @at: the index of the next byte, in @cgram if @in_cgram and else in @ddram
 * @in_cgram: data goes to @cgram
 * @shift: the display shift to the left
 * @entry: the last Entry Mode Set
 * @control: the last Display Control
 * @two_lines: the line mode
 * @second_line_used: the second line has been written since the last Clear
 * @fixed_rows: the program addresses any glass as if it were 20 columns wide
 * @recent: the last four instructions, the newest in the low byte
 * @escaped: the next byte is an instruction
 * @light_asked: the program has switched the light; whoever acts on it resets this
 * @light: what it has switched it to
 */
struct x2040 {
	u8 ddram[SPLC780_CHIP_CELLS];
	u8 cgram[SPLC780_CGRAM_SIZE];
	unsigned int at;
	bool in_cgram;
	unsigned int shift;
	u8 entry;
	u8 control;
	bool two_lines;
	bool second_line_used;
	bool fixed_rows;
	u32 recent;
	bool escaped;
	bool light_asked;
	bool light;
};

void x2040_init(struct x2040 *chip);
void x2040_receive(struct x2040 *chip, u8 byte);
int x2040_shown(const struct x2040 *chip, unsigned int width, unsigned int height,
		unsigned int x, unsigned int y);

#endif
