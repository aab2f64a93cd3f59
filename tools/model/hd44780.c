// SPDX-License-Identifier: GPL-2.0-only
/* Carries out the chip's instructions. It takes whole bytes, whichever bus they have come by. */
#include <string.h>

#include "model/hd44780.h"

#define ENTRY_SHIFTS		0x01
#define SHIFT			0x10
#define  SHIFT_DISPLAY		0x08
#define  SHIFT_RIGHT		0x04
#define SET_CGRAM		0x40
#define SET_DDRAM		0x80
#define  SECOND_LINE		0x40

static void go_home(struct hd44780 *chip)
{
	chip->at = 0;
	chip->in_cgram = false;
	chip->shift = 0;
}

static void clear(struct hd44780 *chip)
{
	go_home(chip);
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	chip->entry |= SPLC780_ENTRY_INCREMENT;
	chip->second_line_used = false;
	memset(chip->changes.cells, 0, sizeof(chip->changes.cells));
	chip->changes.cleared = true;
}

/* The chip starts as programs leave it after their own start-up: on, blank, in two lines. */
void hd44780_init(struct hd44780 *chip)
{
	*chip = (struct hd44780){ .control = SPLC780_CONTROL_DISPLAY, .two_lines = true };
	clear(chip);
	chip->changes.cleared = false;
}

static unsigned int step(unsigned int value, bool up, unsigned int ring)
{
	return (value + (up ? 1 : ring - 1)) % ring;
}

static void move_cursor(struct hd44780 *chip, bool right)
{
	chip->at = step(chip->at, right, chip->in_cgram ? SPLC780_CGRAM_SIZE : SPLC780_CHIP_CELLS);
}

static void shift_display(struct hd44780 *chip, bool left)
{
	chip->shift = step(chip->shift, left, SPLC780_CHIP_CELLS);
}

/* An address past the end of a line runs on into the other, so 0x28 acts as 0x40. */
static void set_ddram(struct hd44780 *chip, unsigned int address)
{
	if (chip->two_lines && address >= SECOND_LINE)
		address -= SECOND_LINE - SPLC780_LINE_CELLS;
	chip->at = address % SPLC780_CHIP_CELLS;
	chip->in_cgram = false;
}

/* The width of the bus is the caller's business, and the font is the driver's. */
void hd44780_instruct(struct hd44780 *chip, u8 code)
{
	if (code & SET_DDRAM) {
		set_ddram(chip, code & ~SET_DDRAM);
	} else if (code & SET_CGRAM) {
		chip->at = code & ~SET_CGRAM;
		chip->in_cgram = true;
	} else if (code & SPLC780_FUNCTION) {
		chip->two_lines = code & SPLC780_FUNCTION_TWO_LINES;
	} else if (code & SHIFT) {
		if (code & SHIFT_DISPLAY)
			shift_display(chip, !(code & SHIFT_RIGHT));
		else
			move_cursor(chip, code & SHIFT_RIGHT);
	} else if (code & SPLC780_CONTROL) {
		chip->control = code;
		chip->changes.control = true;
	} else if (code & SPLC780_ENTRY) {
		chip->entry = code;
	} else if (code & SPLC780_HOME) {
		go_home(chip);
	} else if (code == SPLC780_CLEAR) {
		clear(chip);
	}
}

/* Go on to the next byte of RAM, as the chip does when one has been read. */
void hd44780_step(struct hd44780 *chip)
{
	move_cursor(chip, chip->entry & SPLC780_ENTRY_INCREMENT);
}

void hd44780_store(struct hd44780 *chip, u8 data)
{
	if (chip->in_cgram) {
		chip->cgram[chip->at] = data & SPLC780_ROW_MASK;
		chip->changes.glyphs |= BIT(chip->at / SPLC780_SLOT_ROWS);
	} else {
		chip->ddram[chip->at] = data;
		chip->changes.cells[chip->at] = true;
		chip->second_line_used |= chip->at >= SPLC780_LINE_CELLS;
		if (chip->entry & ENTRY_SHIFTS)
			shift_display(chip, chip->entry & SPLC780_ENTRY_INCREMENT);
	}
	hd44780_step(chip);
}

/* What a read gives: the byte of RAM if it asks for @data, and else the address counter */
u8 hd44780_peek(const struct hd44780 *chip, bool data)
{
	if (data)
		return chip->in_cgram ? chip->cgram[chip->at] : chip->ddram[chip->at];
	if (!chip->in_cgram && chip->two_lines && chip->at >= SPLC780_LINE_CELLS)
		return chip->at - SPLC780_LINE_CELLS + SECOND_LINE;

	return chip->at;
}

/* The index in DDRAM that a cell of the glass shows, or -1 if none */
int hd44780_shown(const struct hd44780 *chip, struct hd44780_view view, unsigned int x,
		  unsigned int y)
{
	unsigned int line = y % 2, column = x;

	if (y >= 2 && view.width > SPLC780_LINE_CELLS / 2)
		return -1;
	if (y >= 2)
		column += view.stride;

	if (!chip->two_lines)
		return line ? -1 : (int)((column + chip->shift) % SPLC780_CHIP_CELLS);

	/* Most 16x1 are wired as two lines of 8. Some programs count on that, and others do not. */
	if (view.width == 16 && view.height == 1 && chip->second_line_used) {
		line = x / 8;
		column = x % 8;
	}
	line += column / SPLC780_LINE_CELLS;

	return line * SPLC780_LINE_CELLS + (column + chip->shift) % SPLC780_LINE_CELLS;
}
