// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file works out a panel's geometry. A chip has one line of 80 cells or two
 * of 40, and each row of the glass is a window on one of them. Apart from the two
 * checks, every function expects a spec that has passed them.
 */
#include "spec.h"

/**
 * splc780_spec_chips_fault() - check the number of chips against the size
 * @spec: the panel
 *
 * Return: NULL if they fit. Otherwise the rest of a message, which the caller
 * begins with the name of the property that gives the E lines.
 */
const char *splc780_spec_chips_fault(const struct splc780_spec *spec)
{
	if (spec->chips < 1 || spec->chips > SPLC780_MAX_CHIPS)
		return "must have one line, or two for a display with two chips";
	if (spec->height <= 2 && spec->chips != 1)
		return "must have one line with one or two rows";
	if (spec->height > 2 && spec->chips != 2 && 2 * spec->width > SPLC780_LINE_CELLS)
		return "must have two lines with over two rows of over 20 columns";

	return NULL;
}

/**
 * splc780_spec_fault() - check that a spec's values make a panel together
 * @spec: the panel, with each value in its own range
 *
 * Return: NULL if they do, or a message that names the property at fault.
 */
const char *splc780_spec_fault(const struct splc780_spec *spec)
{
	if (spec->tall && spec->no_tall)
		return "sunplus,font-5x10 needs a controller that has that font";
	if (spec->tall && spec->lines != 1)
		return "sunplus,font-5x10 needs a display in one-line mode";
	if (spec->height > 1 && spec->width > SPLC780_LINE_CELLS)
		return "display-width-chars must be at most 40 with more than one row";
	if (spec->height < spec->lines && spec->width % 2)
		return "sunplus,controller-lines = <2> on one row needs an even width";
	if (spec->height <= 2)
		return NULL;

	if (spec->lines != 2)
		return "sunplus,controller-lines must be 2 with more than two rows";
	if (spec->chips == 1 &&
	    (spec->stride < spec->width || spec->stride > SPLC780_LINE_CELLS - spec->width))
		return "internal-buffer-width must be between the width and 40 minus the width";

	return NULL;
}

/* One row that is wired as two lines side by side, such as a 16x1 as 8+8 */
static bool is_split(const struct splc780_spec *spec)
{
	return spec->height < spec->lines;
}

/**
 * splc780_spec_chip() - find the chip that drives a row
 * @spec: the panel
 * @y: the row
 *
 * Return: 0 or 1.
 */
unsigned int splc780_spec_chip(const struct splc780_spec *spec, unsigned int y)
{
	return spec->chips == 2 ? y / 2 : 0;
}

/* Lines are numbered across chips: the second chip has lines 2 and 3. */
static unsigned int row_line(const struct splc780_spec *spec, unsigned int y)
{
	return spec->chips == 2 ? y : y % spec->lines;
}

static unsigned int row_start(const struct splc780_spec *spec, unsigned int y)
{
	if (spec->lines == 1)
		return y * spec->width;

	return y >= 2 && spec->chips == 1 ? spec->stride : 0;
}

/**
 * splc780_spec_location() - find where in its chip's RAM a position is stored
 * @spec: the panel
 * @two_lines: the chip is in two-line mode
 * @x: the column
 * @y: the row
 *
 * Return: The location, or -1 if the position is dark in this line mode.
 */
int splc780_spec_location(const struct splc780_spec *spec, bool two_lines,
			  unsigned int x, unsigned int y)
{
	unsigned int offset = row_start(spec, y) + x;
	bool second_line = row_line(spec, y) % 2;

	if (is_split(spec) && x >= spec->width / 2) {
		offset -= spec->width / 2;
		second_line = true;
	}

	if (two_lines ? offset >= SPLC780_LINE_CELLS : second_line)
		return -1;

	return (second_line ? SPLC780_SECOND_LINE : SPLC780_DDRAM) + offset;
}

/**
 * splc780_spec_shifted_cell() - find the cell that a display shift brings to a position
 * @spec: the panel
 * @two_lines: the chip is in two-line mode
 * @shift: how many cells the display is shifted to the left
 * @x: the column
 * @y: the row
 *
 * Each line rotates as a ring, as it would in the chip, except that the halves of
 * a split row move as one.
 *
 * Return: The index of the cell in reading order, or -1 if the position shows a
 * part of the line that no row has.
 */
int splc780_spec_shifted_cell(const struct splc780_spec *spec, bool two_lines,
			      unsigned int shift, unsigned int x, unsigned int y)
{
	unsigned int ring, offset, row;

	if (!shift)
		return y * spec->width + x;

	ring = two_lines && !is_split(spec) ? SPLC780_LINE_CELLS : SPLC780_CHIP_CELLS;
	offset = (row_start(spec, y) + x + shift) % ring;

	for (row = 0; row < spec->height; row++) {
		unsigned int start = row_start(spec, row);

		if (row_line(spec, row) == row_line(spec, y) &&
		    offset >= start && offset < start + spec->width)
			return row * spec->width + offset - start;
	}

	return -1;
}
