/* SPDX-License-Identifier: GPL-2.0-only */
/* A 4-bit bus on the eight ports of an I2C expander. */
#ifndef SPLC780_BACKPACK_H
#define SPLC780_BACKPACK_H

#include <linux/types.h>

#include "../properties.h"

#define SPLC780_PORTS		8
#define SPLC780_NO_PORT		SPLC780_PORTS
#define SPLC780_NIBBLE_LINES	4

struct i2c_client;

/* The port of each line, or SPLC780_NO_PORT */
struct splc780_pin_map {
	u32 rs;
	u32 rw;
	u32 enable[SPLC780_MAX_CHIPS];
	u32 data[SPLC780_NIBBLE_LINES];
	u32 light;
};

struct splc780_setting {
	u8 reg;
	u8 value;
};

/**
 * struct splc780_expander - a kind of backpack
 * @map: its usual wiring
 * @setup: what its registers have to hold. The first reads otherwise after a
 *	reset, and makes the register pointer stay where it is put.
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
					    const struct splc780_expander *expander,
					    struct splc780_config *config);
int splc780_read_pin_map(struct device *dev, struct splc780_pin_map *map);

#endif
