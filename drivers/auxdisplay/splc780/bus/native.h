/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A native bus leads to a controller that is an I2C client itself, such as the
 * AiP31068 or the ST7032. It has one chip, and cannot be read.
 */
#ifndef SPLC780_NATIVE_H
#define SPLC780_NATIVE_H

#include "bus.h"

struct i2c_client;

struct splc780_bus *splc780_native_create(struct i2c_client *client,
					  const struct splc780_bus *settings);

#endif
