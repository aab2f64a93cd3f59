/* SPDX-License-Identifier: GPL-2.0-only */
/* A controller that speaks I2C itself. */
#ifndef SPLC780_NATIVE_H
#define SPLC780_NATIVE_H

#include "../properties.h"

struct i2c_client;

struct splc780_bus *splc780_native_create(struct i2c_client *client,
					  const struct splc780_controller *controller,
					  struct splc780_config *config);

#endif
