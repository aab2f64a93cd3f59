// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file reads and checks the properties that a panel has on any bus. The first
 * fault ends the probe, with one message that names the property.
 */
#include <linux/device.h>
#include <linux/property.h>

#include "../charset/charset.h"
#include "../core/worker.h"
#include "properties.h"

#define DEFAULT_REFRESH_MS	5000
#define MAX_BUFFER_WIDTH	64
#define MAX_EXEC_US		10000
#define MAX_CLEAR_US		100000

/* @value comes in holding the default. To require the property, pass one that is out of range. */
static int read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if ((device_property_present(dev, name) && device_property_read_u32(dev, name, value)) ||
	    *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from %u to %u\n",
				     name, min, max);

	return 0;
}

static int read_number(struct device *dev, const char *name, u32 max, u32 *value)
{
	return read_range(dev, name, 1, max, value);
}

static int read_rom(struct device *dev, struct splc780_spec *spec)
{
	static const char property[] = "sunplus,character-rom";
	const char *name = "";
	int rom;

	if (!device_property_present(dev, property))
		return 0;

	device_property_read_string(dev, property, &name);
	rom = splc780_rom_by_name(name);
	if (rom < 0)
		return dev_err_probe(dev, -EINVAL, "%s names no ROM that is known: \"%s\"\n",
				     property, name);

	spec->rom = rom;
	spec->utf8 = true;

	return 0;
}

static int read_spec(struct device *dev, struct splc780_spec *spec, const char *enable_property)
{
	const char *fault;
	int err;

	err = read_number(dev, "display-width-chars", SPLC780_CHIP_CELLS, &spec->width) ?:
	      read_number(dev, "display-height-chars", SPLC780_MAX_HEIGHT, &spec->height);
	if (err)
		return err;

	spec->lines = min(spec->height, 2U);
	spec->stride = min_t(u32, spec->width, SPLC780_LINE_CELLS);
	spec->tall = device_property_read_bool(dev, "sunplus,font-5x10");

	err = read_number(dev, "sunplus,controller-lines", 2, &spec->lines) ?:
	      read_number(dev, "internal-buffer-width", MAX_BUFFER_WIDTH, &spec->stride) ?:
	      read_rom(dev, spec);
	if (err)
		return err;

	fault = splc780_spec_chips_fault(spec);
	if (fault && enable_property)
		return dev_err_probe(dev, -EINVAL, "%s %s\n", enable_property, fault);

	fault = fault ? "display-width-chars must be at most 20 with more than two rows" :
			splc780_spec_fault(spec);

	return fault ? dev_err_probe(dev, -EINVAL, "%s\n", fault) : 0;
}

/* The property is allowed only where the compatible has not chosen the controller. */
static int read_controller(struct device *dev, struct splc780_bus *bus)
{
	static const char property[] = "sunplus,controller";
	bool named = device_property_present(dev, property);

	if (named && bus->controller)
		return dev_err_probe(dev, -EINVAL, "%s is for pins and backpacks only\n", property);
	if (named && device_property_match_string(dev, property, "ws0010"))
		return dev_err_probe(dev, -EINVAL, "%s must be \"ws0010\"\n", property);

	if (!bus->controller)
		bus->controller = named ? &splc780_ws0010 : &splc780_hd44780;

	return 0;
}

static int read_bus(struct device *dev, struct splc780_bus *bus)
{
	bus->read_back = device_property_read_bool(dev, "sunplus,read-back");
	bus->exec_us = bus->controller->exec_us;
	bus->clear_us = bus->controller->clear_us;

	return read_number(dev, "sunplus,exec-time-us", MAX_EXEC_US, &bus->exec_us) ?:
	       read_number(dev, "sunplus,clear-time-us", MAX_CLEAR_US, &bus->clear_us);
}

/**
 * splc780_read_properties() - read the properties that a panel has on any bus
 * @dev: the panel's device
 * @config: gets the kind of panel. The caller has stored the number of chips and
 *	any defaults of its own.
 * @bus: gets the controller, unless it has one, and the number of chips, read-back
 *	and the waits
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, or -EINVAL after a message that names the property.
 */
int splc780_read_properties(struct device *dev, struct splc780_config *config,
			    struct splc780_bus *bus)
{
	bus->chips = config->spec.chips;
	config->refresh_ms = DEFAULT_REFRESH_MS;
	device_property_read_string(dev, "label", &config->label);

	return read_spec(dev, &config->spec, config->enable_property) ?:
	       read_controller(dev, bus) ?: read_bus(dev, bus) ?:
	       read_range(dev, "sunplus,refresh-ms", 0, SPLC780_MAX_MS, &config->refresh_ms);
}
