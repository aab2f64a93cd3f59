// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file describes each controller that the driver knows. The waits are those
 * of the slowest oscillator that the data sheet allows.
 */
#include "controller.h"

#define EIGHT_BIT	(SPLC780_FUNCTION | SPLC780_FUNCTION_8BIT)

#define ST7032_TABLE_1		0x01
#define ST7032_BIAS		0x14
#define ST7032_POWER		0x50
#define  ST7032_POWER_BOOSTER	0x04
#define ST7032_FOLLOWER_ON	0x6c
#define ST7032_CONTRAST		0x70

#define WS0010_TEXT_AND_POWER	0x17
#define WS0010_RUSSIAN_ROM	0x02
/* The second of its two European tables, which is laid out as the ST7066U-0B's ROM */
#define WS0010_EUROPEAN_ROM	0x03

/*
 * The chip may be in 8-bit mode or in either half of a 4-bit byte. The first
 * strobe may complete a Return Home, hence the long wait.
 */
static const struct splc780_op_template hd44780_start[] = {
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT, SPLC780_WAIT_CLEAR } },
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT } },
	{ SPLC780_WITH_FUNCTION, { SPLC780_OP_SYNC, EIGHT_BIT } },
	{ SPLC780_IF_NARROW, { SPLC780_OP_SYNC, SPLC780_FUNCTION } },
	{ }
};

/*
 * This brings a chip back into sync without disturbing one that is in sync already. The data
 * sheet's sequence starts with the nibbles 3, 3. A working chip on a 4-bit bus would take
 * those as "one line, 8-bit", and lose its second line for a moment. So the nibbles 3, 8 go
 * first. They mean "two lines, 8-bit" to such a chip, and only set an address in any other.
 * With them there are also enough strobes if the first one is lost because noise has made
 * the chip busy.
 */
static const struct splc780_op_template hd44780_resync[] = {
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

const struct splc780_controller splc780_aip31068 = {
	.start = hd44780_start,
	.resync = hd44780_resync,
	.power_up_us = 50000,
	.exec_us = 62,
	.clear_us = 2180,
	.line_cells = SPLC780_LINE_CELLS,
};

/* Instruction table 1 has no way to set a CGRAM address, so the list ends in table 0. */
#define ST7032(power, usual_contrast) {								\
	.setup = (const struct splc780_op_template[]){						\
		{ SPLC780_WITH_FUNCTION, { SPLC780_OP_COMMAND, EIGHT_BIT | ST7032_TABLE_1 } },	\
		{ SPLC780_AS_IS, { SPLC780_OP_COMMAND, ST7032_BIAS } },				\
		{ SPLC780_WITH_CONTRAST_LOW, { SPLC780_OP_COMMAND, ST7032_CONTRAST } },		\
		{ SPLC780_WITH_CONTRAST_HIGH, { SPLC780_OP_COMMAND, power } },			\
		{ SPLC780_AS_IS,								\
		  { SPLC780_OP_COMMAND, ST7032_FOLLOWER_ON, SPLC780_WAIT_SUPPLY } },		\
		{ SPLC780_WITH_FUNCTION, { SPLC780_OP_COMMAND, EIGHT_BIT } },			\
		{ }										\
	},											\
	.power_up_us = 40000,									\
	.exec_us = 29,										\
	.clear_us = 1180,									\
	.line_cells = SPLC780_LINE_CELLS,							\
	.contrast = usual_contrast,								\
}

const struct splc780_controller splc780_st7032_3v3 =
	ST7032(ST7032_POWER | ST7032_POWER_BOOSTER, 51);
const struct splc780_controller splc780_st7032_5v = ST7032(ST7032_POWER, 30);

/*
 * Five nibbles of 0 bring a WS0010 into sync, and the next strobe sets the width
 * of the bus. The HD44780's nibbles of 3 would select a ROM that is forbidden on
 * a 4-bit bus.
 */
static const struct splc780_op_template ws0010_start[] = {
	{ SPLC780_AS_IS, { SPLC780_OP_SYNC, 0 } },
	{ SPLC780_AS_IS, { SPLC780_OP_SYNC, 0 } },
	{ SPLC780_AS_IS, { SPLC780_OP_SYNC, 0 } },
	{ SPLC780_AS_IS, { SPLC780_OP_SYNC, 0 } },
	{ SPLC780_AS_IS, { SPLC780_OP_SYNC, 0 } },
	{ SPLC780_WITH_WIDTH, { SPLC780_OP_SYNC, SPLC780_FUNCTION } },
	{ }
};

static const struct splc780_op_template ws0010_setup[] = {
	{ SPLC780_AS_IS, { SPLC780_OP_COMMAND, WS0010_TEXT_AND_POWER } },
	{ }
};

const struct splc780_controller splc780_ws0010 = {
	.start = ws0010_start,
	.resync = ws0010_start,
	.setup = ws0010_setup,
	.power_up_us = 500000,
	.exec_us = SPLC780_EXEC_US,
	.clear_us = 6200,
	.line_cells = 64,
	.rom_bits[SPLC780_ROM_CYRILLIC] = WS0010_RUSSIAN_ROM,
	.rom_bits[SPLC780_ROM_EUROPEAN] = WS0010_EUROPEAN_ROM,
	.missing_roms = BIT(SPLC780_ROM_A02) | BIT(SPLC780_ROM_ST7032),
	.wide_only_roms = BIT(SPLC780_ROM_EUROPEAN),
};
