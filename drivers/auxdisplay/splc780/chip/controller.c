// SPDX-License-Identifier: GPL-2.0-only
/* The controllers. Waits are for the slowest oscillator. */
#include "controller.h"

#define EIGHT_BIT	(SPLC780_FUNCTION | SPLC780_FUNCTION_8BIT)

/*
 * The chip may be in 8-bit mode or in either half of a 4-bit byte. The first
 * strobe may complete a Return Home, hence the long wait.
 */
static const struct splc780_step hd44780_start[] = {
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT, SPLC780_WAIT_CLEAR } },
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT } },
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT } },
	{ SPLC780_IF_NARROW, { SPLC780_OP_SYNC, SPLC780_FUNCTION } },
	{ }
};

/*
 * A 4-bit chip that is in step would take the data sheet's nibbles 3, 3 as "one
 * line, 8-bit". So 3, 8 go first: that is "two lines, 8-bit" to such a chip, and
 * only sets an address in any other. They also leave enough strobes if the first
 * is lost on a chip that garbage has kept busy.
 */
static const struct splc780_step hd44780_resync[] = {
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT, SPLC780_WAIT_CLEAR } },
	{ SPLC780_AS_IS, { SPLC780_OP_SYNC, SPLC780_SET_LOCATION + SPLC780_DDRAM } },
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT } },
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT } },
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT } },
	{ SPLC780_IF_NARROW, { SPLC780_OP_SYNC, SPLC780_FUNCTION } },
	{ }
};

const struct splc780_controller splc780_hd44780 = {
	.start = hd44780_start,
	.resync = hd44780_resync,
	.power_up_us = 40000,
	.exec_us = SPLC780_EXEC_US,
	.clear_us = SPLC780_CLEAR_US,
	.line_cells = SPLC780_LINE_CELLS,
};
