// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file writes to a module's light chip. The chip may have lost its settings unnoticed,
 * so it gets all of them each time. Its failures are its own, and never those of the bus
 * that carries the text.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>

#include "light-client.h"

/* For a chip that has answered until now, so that a glitch leaves no wrong light */
#define TRIES	3

static int write_all(struct splc780_light_client *light)
{
	const struct splc780_light_chip *chip = light->chip;
	struct splc780_setting writes[SPLC780_MAX_LIGHT_WRITES];
	unsigned int count = splc780_light_writes(chip, light->levels, writes), i;
	int err = 0;

	if (chip->has_reset && !light->started) {
		i2c_smbus_write_byte_data(light->client, chip->reset.reg, chip->reset.value);
		fsleep(SPLC780_LIGHT_RESET_US);
	}
	for (i = 0; i < count && !err; i++)
		err = i2c_smbus_write_byte_data(light->client, writes[i].reg, writes[i].value);
	light->started |= !err;

	return err;
}

/**
 * splc780_light_client_send() - set the light chip up, and give it these levels
 * @bus: a bus that has a light client
 * @levels: a byte for each primary, as in a colour
 *
 * A failure is logged, and noted in the light client.
 */
void splc780_light_client_send(struct splc780_bus *bus, u32 levels)
{
	struct splc780_light_client *light = bus->light_client;
	unsigned int tries = light->silent ? 1 : TRIES;
	ktime_t since = ktime_get();
	int err;

	light->levels = levels;
	do
		err = write_all(light);
	while (err && --tries);

	if (err && !light->silent)
		dev_warn_ratelimited(&light->module->dev,
				     "the light's %s at %#x does not answer (%pe)\n",
				     light->chip->name, light->address, ERR_PTR(err));
	WRITE_ONCE(light->silent, err);
	splc780_share_charge(&bus->share, since);
}

/**
 * splc780_light_client_claim() - take a light chip's address, until its module is unbound
 * @light: the light client, with its module, its chip and its address filled in
 *
 * This makes a device, so nothing after it may defer the probe: the driver core would then
 * try again at once, for ever. Nothing is sent to the chip yet.
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, -EBUSY if the address is in use, or another error.
 */
int splc780_light_client_claim(struct splc780_light_client *light)
{
	struct i2c_client *module = light->module;

	light->client = devm_i2c_new_dummy_device(&module->dev, module->adapter, light->address);

	return PTR_ERR_OR_ZERO(light->client);
}
