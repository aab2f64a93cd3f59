/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A backpack is an I2C expander with a 4-bit bus on its eight ports. Each kind of
 * expander is described by data, so a new one needs a struct splc780_expander and
 * no new code here.
 */
#ifndef SPLC780_BACKPACK_H
#define SPLC780_BACKPACK_H

#include <linux/types.h>

#include "../chip/spec.h"
#include "bus.h"

#define SPLC780_PORTS		8
#define SPLC780_NO_PORT		SPLC780_PORTS
#define SPLC780_NIBBLE_LINES	4

struct i2c_client;

/**
 * struct splc780_pin_map - the port of each line, or %SPLC780_NO_PORT
 * @rs: the RS line
 * @rw: the R/W line
 * @enable: the E line of each chip
 * @data: DB4 to DB7
 * @light: the backlight's switch
 * @light_active_low: the backlight is lit while its port is low
 */
struct splc780_pin_map {
	u32 rs;
	u32 rw;
	u32 enable[SPLC780_MAX_CHIPS];
	u32 data[SPLC780_NIBBLE_LINES];
	u32 light;
	bool light_active_low;
};

/**
 * struct splc780_expander - a kind of backpack
 * @map: its usual wiring
 * @setup: what its registers have to hold. The first entry has to stop the
 *	register pointer from advancing. It also has to differ from the value after
 *	a reset, since it is read back to detect one.
 * @setup_length: entries in @setup. With none, it has no registers: each byte
 *	goes to the ports, and a port that is high can be read.
 * @port_reg: the register of the ports
 * @input_reg: the register in which a 1 makes a port an input
 */
struct splc780_expander {
	struct splc780_pin_map map;
	struct splc780_setting setup[2];
	unsigned int setup_length;
	u8 port_reg;
	u8 input_reg;
};

struct splc780_bus *splc780_backpack_create(struct i2c_client *client,
					    const struct splc780_bus *settings,
					    const struct splc780_expander *expander,
					    const struct splc780_pin_map *map);

#endif
