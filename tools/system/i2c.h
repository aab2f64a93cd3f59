/* SPDX-License-Identifier: GPL-2.0-only */
/* Single bytes to and from a chip, through i2c-dev. */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#include "util/fault.h"

/**
 * struct i2c - an open bus
 * @fd: its file in /dev
 * @has_quick_write: it can send an address with no byte after it
 * @is_smbus_only: it cannot send plain I2C messages, as a PC's SMBus cannot
 * @error: the first -errno since i2c_select(). After one, nothing is sent and reads give 0.
 */
struct i2c {
	int fd;
	bool has_quick_write;
	bool is_smbus_only;
	int error;
};

int i2c_open(struct i2c *i2c, unsigned int bus, struct fault *fault);
void i2c_close(struct i2c *i2c);
void i2c_select(struct i2c *i2c, unsigned int address);

void i2c_quick_write(struct i2c *i2c);
void i2c_write(struct i2c *i2c, unsigned char byte);
unsigned char i2c_read(struct i2c *i2c);
void i2c_write_register(struct i2c *i2c, unsigned char reg, unsigned char value);
unsigned char i2c_read_register(struct i2c *i2c, unsigned char reg);

#endif
