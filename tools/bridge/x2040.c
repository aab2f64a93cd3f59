// SPDX-License-Identifier: GPL-2.0-only
/*
 * The protocol of a Pertelian X2040. A byte after 0xfe is an instruction for
 * its HD44780, except that the two codes of Return Home switch the light. Any
 * other byte is data. Bytes are taken one at a time, so a stream may be cut
 * anywhere.
 */
#include <string.h>

#include "bridge/x2040.h"

#define ESCAPE			0xfe
#define LIGHT_OFF_CODE		0x02
#define LIGHT_ON_CODE		0x03

#define ENTRY_SHIFTS		0x01
#define SHIFT			0x10
#define  SHIFT_DISPLAY		0x08
#define  SHIFT_RIGHT		0x04
#define SET_CGRAM		0x40
#define SET_DDRAM		0x80
#define  SECOND_LINE		0x40

/*
 * LCDd puts the third row straight after the first, as every glass has it.
 * lcd4linux puts it at 20 whatever the width, and is known by how it starts.
 */
#define LCD4LINUX_START		0x3806100c
#define LCD4LINUX_WIDTH		20U

static void clear(struct x2040 *chip)
{
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	chip->at = 0;
	chip->in_cgram = false;
	chip->shift = 0;
	chip->entry |= SPLC780_ENTRY_INCREMENT;
	chip->second_line_used = false;
}

/* The chip starts as programs leave it after their own start-up: on, blank, in two lines. */
void x2040_init(struct x2040 *chip)
{
	*chip = (struct x2040){ .control = SPLC780_CONTROL_DISPLAY, .two_lines = true };
	clear(chip);
}

static unsigned int step(unsigned int value, bool up, unsigned int ring)
{
	return (value + (up ? 1 : ring - 1)) % ring;
}

static void move_cursor(struct x2040 *chip, bool right)
{
	chip->at = step(chip->at, right, chip->in_cgram ? SPLC780_CGRAM_SIZE : SPLC780_CHIP_CELLS);
}

static void shift_display(struct x2040 *chip, bool left)
{
	chip->shift = step(chip->shift, left, SPLC780_CHIP_CELLS);
}

/* An address past the end of a line runs on into the other, so 0x28 acts as 0x40. */
static void set_ddram(struct x2040 *chip, unsigned int address)
{
	if (chip->two_lines && address >= SECOND_LINE)
		address -= SECOND_LINE - SPLC780_LINE_CELLS;
	chip->at = address % SPLC780_CHIP_CELLS;
	chip->in_cgram = false;
}

static void instruct(struct x2040 *chip, u8 code)
{
	if (code & SET_DDRAM) {
		set_ddram(chip, code & ~SET_DDRAM);
	} else if (code & SET_CGRAM) {
		chip->at = code & ~SET_CGRAM;
		chip->in_cgram = true;
	} else if (code & SPLC780_FUNCTION) {
		chip->two_lines = code & SPLC780_FUNCTION_TWO_LINES;
		chip->fixed_rows = false;
	} else if (code & SHIFT) {
		if (code & SHIFT_DISPLAY)
			shift_display(chip, !(code & SHIFT_RIGHT));
		else
			move_cursor(chip, code & SHIFT_RIGHT);
	} else if (code & SPLC780_CONTROL) {
		chip->control = code;
	} else if (code & SPLC780_ENTRY) {
		chip->entry = code;
	} else if (code == LIGHT_ON_CODE || code == LIGHT_OFF_CODE) {
		chip->light_asked = true;
		chip->light = code == LIGHT_ON_CODE;
	} else if (code == SPLC780_CLEAR) {
		clear(chip);
	}

	chip->recent = chip->recent << 8 | code;
	chip->fixed_rows |= chip->recent == LCD4LINUX_START;
}

static void store(struct x2040 *chip, u8 data)
{
	bool right = chip->entry & SPLC780_ENTRY_INCREMENT;

	if (chip->in_cgram) {
		chip->cgram[chip->at] = data & SPLC780_ROW_MASK;
	} else {
		chip->ddram[chip->at] = data;
		chip->second_line_used |= chip->at >= SPLC780_LINE_CELLS;
		if (chip->entry & ENTRY_SHIFTS)
			shift_display(chip, right);
	}
	move_cursor(chip, right);
}

/*
 * As an instruction, 0xfe would set an address that no chip has. So two of them
 * are one: the first came from a program that was stopped, the second from the next.
 */
void x2040_receive(struct x2040 *chip, u8 byte)
{
	if (byte != ESCAPE && chip->escaped)
		instruct(chip, byte);
	else if (byte != ESCAPE)
		store(chip, byte);

	chip->escaped = byte == ESCAPE;
}

/* The index in DDRAM that a cell of a glass of this size shows, or -1 if none. */
int x2040_shown(const struct x2040 *chip, unsigned int width, unsigned int height,
		unsigned int x, unsigned int y)
{
	unsigned int line = y % 2, column = x;

	if (y >= 2 && width > SPLC780_LINE_CELLS / 2)
		return -1;
	if (y >= 2)
		column += chip->fixed_rows ? LCD4LINUX_WIDTH : width;

	if (!chip->two_lines)
		return line ? -1 : (int)((column + chip->shift) % SPLC780_CHIP_CELLS);

	/* Most 16x1 are wired as two lines of 8. LCDd counts on that, and lcd4linux does not. */
	if (width == 16 && height == 1 && chip->second_line_used) {
		line = x / 8;
		column = x % 8;
	}
	line += column / SPLC780_LINE_CELLS;

	return line * SPLC780_LINE_CELLS + (column + chip->shift) % SPLC780_LINE_CELLS;
}
