// SPDX-License-Identifier: GPL-2.0-only
/*
 * Single bytes to and from a chip, through i2c-dev. Only the simplest SMBus
 * transfers are used, so any adapter that serves the driver serves this too.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/i2c.h"

int i2c_open(struct i2c *i2c, unsigned int bus, struct fault *fault)
{
	unsigned long abilities = 0;
	char path[32];
	int err;

	snprintf(path, sizeof(path), "/dev/i2c-%u", bus);
	*i2c = (struct i2c){ .fd = open(path, O_RDWR | O_CLOEXEC) };
	if (i2c->fd < 0) {
		err = errno;
		if (err == EACCES)
			return refuse(fault, -EACCES, "no permission to use %s: use sudo", path);
		return refuse(fault, -ENODEV, "%s: %s", path, strerror(err));
	}

	ioctl(i2c->fd, I2C_FUNCS, &abilities);
	i2c->has_quick_write = abilities & I2C_FUNC_SMBUS_QUICK;
	i2c->is_smbus_only = !(abilities & I2C_FUNC_I2C);

	return 0;
}

void i2c_close(struct i2c *i2c)
{
	close(i2c->fd);
}

/* The error is -EBUSY if a driver has the address. */
void i2c_select(struct i2c *i2c, unsigned int address)
{
	i2c->error = ioctl(i2c->fd, I2C_SLAVE, (unsigned long)address) ? -errno : 0;
}

static unsigned char transfer(struct i2c *i2c, int direction, int size, int first, int second)
{
	union i2c_smbus_data data = { .byte = second };
	struct i2c_smbus_ioctl_data request = {
		.read_write = direction, .command = first, .size = size, .data = &data,
	};

	if (!i2c->error && ioctl(i2c->fd, I2C_SMBUS, &request))
		i2c->error = -errno;

	return i2c->error ? 0 : data.byte;
}

void i2c_quick_write(struct i2c *i2c)
{
	transfer(i2c, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK, 0, 0);
}

void i2c_write(struct i2c *i2c, unsigned char byte)
{
	transfer(i2c, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, byte, 0);
}

unsigned char i2c_read(struct i2c *i2c)
{
	return transfer(i2c, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0, 0);
}

void i2c_write_register(struct i2c *i2c, unsigned char reg, unsigned char value)
{
	transfer(i2c, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE_DATA, reg, value);
}

/* This takes two transfers, since some adapters cannot send a repeated start. */
unsigned char i2c_read_register(struct i2c *i2c, unsigned char reg)
{
	i2c_write(i2c, reg);

	return i2c_read(i2c);
}
