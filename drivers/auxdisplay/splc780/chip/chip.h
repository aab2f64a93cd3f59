/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * This file has the controller's instructions, memory and timing, as its data
 * sheets give them. It also defines an operation: one instruction, RAM access or
 * check, which is what render/ produces and what a bus carries out.
 */
#ifndef SPLC780_CHIP_H
#define SPLC780_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

#define SPLC780_CLEAR			0x01
#define SPLC780_HOME			0x02
#define SPLC780_ENTRY			0x04
#define  SPLC780_ENTRY_INCREMENT	0x02
#define SPLC780_CONTROL			0x08
#define  SPLC780_CONTROL_DISPLAY	0x04
#define  SPLC780_CONTROL_CURSOR		0x02
#define  SPLC780_CONTROL_BLINK		0x01
#define SPLC780_FUNCTION		0x20
#define  SPLC780_FUNCTION_8BIT		0x10
#define  SPLC780_FUNCTION_TWO_LINES	0x08
#define  SPLC780_FUNCTION_TALL		0x04
#define SPLC780_SET_LOCATION		0x40

#define SPLC780_STATUS_BUSY		0x80

/*
 * A location is a byte of either RAM: CGRAM first, then DDRAM by address.
 * SPLC780_SET_LOCATION plus a location is the instruction that goes there.
 */
#define SPLC780_CGRAM_SIZE		64
#define SPLC780_DDRAM			SPLC780_CGRAM_SIZE
#define SPLC780_SECOND_LINE		(SPLC780_DDRAM + 0x40)
#define SPLC780_LINE_CELLS		40
#define SPLC780_CHIP_CELLS		(2 * SPLC780_LINE_CELLS)
#define SPLC780_LOCATIONS		(SPLC780_SECOND_LINE + SPLC780_LINE_CELLS)

/* Codes below 16 show CGRAM slot code % 8. A tall glyph takes a pair of slots. */
#define SPLC780_SLOTS			8
#define SPLC780_SLOT_ROWS		8
#define SPLC780_TALL_ROWS		11
#define SPLC780_ROW_MASK		0x1f
#define SPLC780_GLYPH_CODES		16

/* The longest that an instruction takes, over the whole temperature range */
#define SPLC780_EXEC_US			100
#define SPLC780_CLEAR_US		4100
/* For the voltages of the glass to settle, in a chip that makes them itself */
#define SPLC780_SUPPLY_US		200000

/* The colour of a light is 0xRRGGBB. */
#define SPLC780_PRIMARIES		3
#define SPLC780_FULL_LEVEL		0xff
#define SPLC780_WHITE			0xffffff

/* The character ROMs that chips are made with. charset/rom-data.h says what each holds. */
enum splc780_rom {
	SPLC780_ROM_A00,
	SPLC780_ROM_A02,
	SPLC780_ROM_CYRILLIC,
	SPLC780_ROM_EUROPEAN,
	SPLC780_ROM_ST7032,
	SPLC780_ROM_ASCII,
	SPLC780_ROMS
};

/**
 * enum splc780_op_type - the things that can be asked of a chip
 * @SPLC780_OP_SYNC: an instruction in a single strobe, whatever the bus width.
 *	The chip may be expecting either nibble, so its busy flag means nothing.
 * @SPLC780_OP_COMMAND: an instruction
 * @SPLC780_OP_WRITE: a byte to RAM
 * @SPLC780_OP_READ: a byte from RAM
 * @SPLC780_OP_CHECK: fail unless the address counter holds the value
 */
enum splc780_op_type {
	SPLC780_OP_SYNC,
	SPLC780_OP_COMMAND,
	SPLC780_OP_WRITE,
	SPLC780_OP_READ,
	SPLC780_OP_CHECK,
};

/**
 * enum splc780_wait - how long an operation keeps the chip busy
 * @SPLC780_WAIT_EXEC: as long as an ordinary instruction
 * @SPLC780_WAIT_CLEAR: as long as Clear or Return Home
 * @SPLC780_WAIT_SUPPLY: until the voltages that the chip makes have settled
 */
enum splc780_wait {
	SPLC780_WAIT_EXEC,
	SPLC780_WAIT_CLEAR,
	SPLC780_WAIT_SUPPLY,
};

/**
 * struct splc780_op - one operation for a chip
 * @type: an &enum splc780_op_type
 * @value: the byte to send, to expect, or that was read
 * @wait: an &enum splc780_wait
 */
struct splc780_op {
	u8 type;
	u8 value;
	u8 wait;
};

/* A register of an expander or a light chip, and the value to write to it */
struct splc780_setting {
	u8 reg;
	u8 value;
};

/**
 * splc780_primary() - take a colour apart
 * @color: the colour
 * @index: 0 for red, 1 for green or 2 for blue
 *
 * Return: How much of that it has, up to %SPLC780_FULL_LEVEL.
 */
static inline u8 splc780_primary(u32 color, unsigned int index)
{
	return color >> 8 * (SPLC780_PRIMARIES - 1 - index);
}

/**
 * splc780_op_is_data() - tell an access to RAM from an instruction
 * @op: the operation
 *
 * Return: True if RS has to be high for @op.
 */
static inline bool splc780_op_is_data(const struct splc780_op *op)
{
	return op->type == SPLC780_OP_WRITE || op->type == SPLC780_OP_READ;
}

/**
 * splc780_op_is_read() - tell a read from a write
 * @op: the operation
 *
 * Return: True if R/W has to be high for @op.
 */
static inline bool splc780_op_is_read(const struct splc780_op *op)
{
	return op->type == SPLC780_OP_READ || op->type == SPLC780_OP_CHECK;
}

/**
 * splc780_glyph_rows() - find the height of a glyph
 * @tall: the 5x10 font is on
 *
 * Return: The rows of dots that a glyph has in CGRAM.
 */
static inline unsigned int splc780_glyph_rows(bool tall)
{
	return tall ? SPLC780_TALL_ROWS : SPLC780_SLOT_ROWS;
}

#endif
