// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file reads how a backpack's ports are wired to the panel. A node gives a
 * whole pin map or none, and may use each port once.
 */
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include "../bus/backpack.h"
#include "properties.h"

static const struct pin_property {
	const char *name;
	size_t offset;
	int least, most;
	const char *amount;
} pin_properties[] = {
	{ "sunplus,rs-pin", offsetof(struct splc780_pin_map, rs), 1, 1, "one port" },
	{ "sunplus,enable-pins", offsetof(struct splc780_pin_map, enable), 1, SPLC780_MAX_CHIPS,
	  "one or two ports" },
	{ "sunplus,data-pins", offsetof(struct splc780_pin_map, data), SPLC780_NIBBLE_LINES,
	  SPLC780_NIBBLE_LINES, "four ports" },
	{ "sunplus,rw-pin", offsetof(struct splc780_pin_map, rw), 0, 1, "one port" },
	{ "sunplus,backlight-pin", offsetof(struct splc780_pin_map, light), 0, 1, "one port" },
};

/* @used has a bit for each port that is taken. */
static int read_ports(struct device *dev, const struct pin_property *property, u32 *ports, u8 *used)
{
	const char *name = property->name;
	int count = 0, i;

	if (device_property_present(dev, name))
		count = device_property_count_u32(dev, name) ?: -EINVAL;
	if (count < property->least || count > property->most ||
	    (count && device_property_read_u32_array(dev, name, ports, count)))
		return dev_err_probe(dev, -EINVAL, "a pin map needs %s in %s\n",
				     property->amount, name);

	for (i = 0; i < count; i++) {
		if (ports[i] >= SPLC780_PORTS || *used & BIT(ports[i]))
			return dev_err_probe(dev, -EINVAL,
					     "%s needs a free port from 0 to %d, not %u\n",
					     name, SPLC780_PORTS - 1, ports[i]);
		*used |= BIT(ports[i]);
	}
	for (; i < property->most; i++)
		ports[i] = SPLC780_NO_PORT;

	return 0;
}

/**
 * splc780_read_pin_map() - read a backpack's wiring from its properties
 * @dev: the backpack
 * @map: its expander's usual wiring, which a map in the properties replaces whole
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, or -EINVAL after a message that names the property.
 */
int splc780_read_pin_map(struct device *dev, struct splc780_pin_map *map)
{
	bool given = false;
	unsigned int i;
	u8 used = 0;
	int err = 0;

	map->light_active_low = device_property_read_bool(dev, "sunplus,backlight-active-low");

	for (i = 0; i < ARRAY_SIZE(pin_properties); i++)
		given |= device_property_present(dev, pin_properties[i].name);

	for (i = 0; i < ARRAY_SIZE(pin_properties) && given && !err; i++)
		err = read_ports(dev, &pin_properties[i], (void *)map + pin_properties[i].offset,
				 &used);

	return err;
}
