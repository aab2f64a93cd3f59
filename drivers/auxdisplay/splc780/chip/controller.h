/* SPDX-License-Identifier: GPL-2.0-only */
/* All that differs between controllers, as data. */
#ifndef SPLC780_CONTROLLER_H
#define SPLC780_CONTROLLER_H

#include <linux/types.h>

#include "chip.h"

/**
 * enum splc780_operand - what a step's byte is combined with
 * @SPLC780_END: there is no step; this ends a list
 * @SPLC780_AS_IS: nothing
 * @SPLC780_IF_NARROW: nothing, and the step is for a 4-bit bus only
 * @SPLC780_WITH_FUNCTION: the line mode and font
 */
enum splc780_operand {
	SPLC780_END,
	SPLC780_AS_IS,
	SPLC780_IF_NARROW,
	SPLC780_WITH_FUNCTION,
};

struct splc780_step {
	u8 operand;
	struct splc780_op op;
};

/**
 * struct splc780_controller - a kind of chip
 * @start: makes it ready for function set, from any state
 * @resync: does the same without disturbing a healthy glass
 * @power_up_us: the wait after power comes
 * @exec_us: the default wait after an ordinary instruction
 * @clear_us: the default wait after Clear and Return Home
 * @line_cells: the cells of a line in two-line mode
 */
struct splc780_controller {
	const struct splc780_step *start;
	const struct splc780_step *resync;
	u32 power_up_us;
	u32 exec_us;
	u32 clear_us;
	u32 line_cells;
};

extern const struct splc780_controller splc780_hd44780;

#endif
