/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A light client is the second address of an I2C module, at which a chip runs the light.
 * It has the same user as the module's bus, and so needs no lock either.
 */
#ifndef SPLC780_LIGHT_CLIENT_H
#define SPLC780_LIGHT_CLIENT_H

#include <linux/types.h>

#include "../chip/light-chip.h"
#include "bus.h"

struct i2c_client;

/**
 * struct splc780_light_client - a light chip on a module's bus
 * @module: the module's own client
 * @client: holds the chip's address
 * @chip: its kind
 * @address: where it is
 * @levels: the last that were sent, or tried
 * @started: it has been set up once, so a reset would only make it blink
 * @silent: the last try has failed, and the log says so. Anyone may read this.
 */
struct splc780_light_client {
	struct i2c_client *module;
	struct i2c_client *client;
	const struct splc780_light_chip *chip;
	u8 address;
	u32 levels;
	bool started;
	bool silent;
};

int splc780_light_client_claim(struct splc780_light_client *light);
void splc780_light_client_send(struct splc780_bus *bus, u32 levels);

#endif
