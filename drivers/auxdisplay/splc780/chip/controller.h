/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that differs between controllers is data in a struct splc780_controller.
 * No other code asks which controller it is driving.
 */
#ifndef SPLC780_CONTROLLER_H
#define SPLC780_CONTROLLER_H

#include <linux/types.h>

#include "chip.h"

#define SPLC780_MAX_CONTRAST	63

/**
 * enum splc780_operand - what is ORed into the value of a template
 * @SPLC780_END: there is no operation; this ends a list
 * @SPLC780_AS_IS: nothing
 * @SPLC780_IF_NARROW: nothing, and the operation is for a 4-bit bus only
 * @SPLC780_WITH_FUNCTION: the line mode and font
 * @SPLC780_WITH_WIDTH: the line mode, the font and the width of the bus
 * @SPLC780_WITH_CONTRAST_LOW: bits 3 to 0 of the contrast
 * @SPLC780_WITH_CONTRAST_HIGH: bits 5 and 4 of the contrast
 */
enum splc780_operand {
	SPLC780_END,
	SPLC780_AS_IS,
	SPLC780_IF_NARROW,
	SPLC780_WITH_FUNCTION,
	SPLC780_WITH_WIDTH,
	SPLC780_WITH_CONTRAST_LOW,
	SPLC780_WITH_CONTRAST_HIGH,
};

/**
 * struct splc780_op_template - an operation that still lacks the panel's settings
 * @operand: an &enum splc780_operand, which says what it lacks
 * @op: the operation
 */
struct splc780_op_template {
	u8 operand;
	struct splc780_op op;
};

/**
 * struct splc780_controller - a kind of chip; any of its lists may be NULL
 * @start: makes the chip ready for function set, from any state
 * @resync: does the same without disturbing what a working chip shows
 * @setup: sets the modes that only this chip has, after function set
 * @power_up_us: the wait after power comes
 * @exec_us: the default wait after an ordinary instruction
 * @clear_us: the default wait after Clear and Return Home
 * @line_cells: the cells of a line in two-line mode
 * @contrast: the usual contrast in per cent, or 0 if @setup has none
 * @rom_bits: what function set needs for each ROM, in a chip that has several
 * @missing_roms: a bit for each ROM that such a chip lacks
 * @wide_only_roms: a bit for each that it can select only on an 8-bit bus
 */
struct splc780_controller {
	const struct splc780_op_template *start;
	const struct splc780_op_template *resync;
	const struct splc780_op_template *setup;
	u32 power_up_us;
	u32 exec_us;
	u32 clear_us;
	u32 line_cells;
	u8 contrast;
	u8 rom_bits[SPLC780_ROMS];
	u8 missing_roms;
	u8 wide_only_roms;
};

extern const struct splc780_controller splc780_hd44780;
extern const struct splc780_controller splc780_aip31068;
extern const struct splc780_controller splc780_st7032_3v3;
extern const struct splc780_controller splc780_st7032_5v;
extern const struct splc780_controller splc780_ws0010;

#endif
