// SPDX-License-Identifier: GPL-2.0-only
/*
 * This is the I2C driver. Its tables say what each compatible or id stands for: a
 * backpack with a certain expander, or a controller that speaks I2C itself. A new
 * kind of module is a struct module_kind and an entry in one of those tables.
 */
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../bus/backpack.h"
#include "../bus/light-client.h"
#include "../bus/native.h"
#include "drivers.h"
#include "panel.h"

#include "../compat.h"

/* I2C reserves the addresses beyond these. */
#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77

#define MCP23008_IODIR		0x00
#define MCP23008_IPOL		0x01
#define MCP23008_IOCON		0x05
#define  MCP23008_IOCON_SEQOP	0x20
#define MCP23008_GPIO		0x09

/**
 * struct module_kind - what a compatible or an id stands for
 * @expander: the backpack, or NULL if the controller speaks I2C
 * @controller: that controller
 * @vary: reads what differs between modules with that controller. Optional.
 * @spec: what holds unless a property says otherwise
 */
struct module_kind {
	const struct splc780_expander *expander;
	const struct splc780_controller *controller;
	int (*vary)(struct device *dev, struct module_kind *kind);
	struct splc780_spec spec;
};

static const struct splc780_expander pcf8574 = {
	.map = {
		.rs = 0, .rw = 1, .enable = { 2, SPLC780_NO_PORT }, .light = 3,
		.data = { 4, 5, 6, 7 },
	},
};

static const struct splc780_expander mcp23008 = {
	.map = {
		.rs = 1, .rw = SPLC780_NO_PORT, .enable = { 2, SPLC780_NO_PORT }, .light = 7,
		.data = { 3, 4, 5, 6 },
	},
	.setup = { { MCP23008_IOCON, MCP23008_IOCON_SEQOP }, { MCP23008_IPOL, 0 } },
	.setup_length = 2,
	.port_reg = MCP23008_GPIO,
	.input_reg = MCP23008_IODIR,
};

/* Returns @usual if the property is absent, and U32_MAX if it is not a number. */
static u32 read_choice(struct device *dev, const char *name, u32 usual)
{
	u32 value = device_property_present(dev, name) ? U32_MAX : usual;

	device_property_read_u32(dev, name, &value);

	return value;
}

static int vary_st7032(struct device *dev, struct module_kind *kind)
{
	u32 supply = read_choice(dev, "sitronix,supply-microvolt", 3300000);
	u32 slots = read_choice(dev, "sitronix,glyph-slots", 6);

	if (supply != 3300000 && supply != 5000000)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,supply-microvolt must be 3300000 or 5000000\n");
	if (slots != 0 && slots != 6 && slots != 8)
		return dev_err_probe(dev, -EINVAL, "sitronix,glyph-slots must be 0, 6 or 8\n");

	kind->controller = supply == 5000000 ? &splc780_st7032_5v : &splc780_st7032_3v3;
	kind->spec.glyph_codes = slots;

	return 0;
}

static const struct module_kind pcf8574_kind = {
	.expander = &pcf8574,
	.spec = { .glyph_codes = SPLC780_GLYPH_CODES },
};

static const struct module_kind mcp23008_kind = {
	.expander = &mcp23008,
	.spec = { .glyph_codes = SPLC780_GLYPH_CODES },
};

static const struct module_kind aip31068_kind = {
	.controller = &splc780_aip31068,
	.spec = { .glyph_codes = SPLC780_GLYPH_CODES },
};

static const struct module_kind st7032_kind = {
	.vary = vary_st7032,
	.spec = { .rom = SPLC780_ROM_ST7032, .no_tall = true },
};

static const struct module_kind lcd1602_kind = {
	.expander = &pcf8574,
	.spec = { .width = 16, .height = 2, .glyph_codes = SPLC780_GLYPH_CODES, .utf8 = true },
};

static const struct module_kind lcd2004_kind = {
	.expander = &pcf8574,
	.spec = { .width = 20, .height = 4, .glyph_codes = SPLC780_GLYPH_CODES, .utf8 = true },
};

static const struct of_device_id splc780_i2c_of_match[] = {
	{ .compatible = "i-core,aip31068", .data = &aip31068_kind },
	{ .compatible = "sitronix,st7032", .data = &st7032_kind },
	{ .compatible = "sunplus,splc780-mcp23008", .data = &mcp23008_kind },
	{ .compatible = "sunplus,splc780-pcf8574", .data = &pcf8574_kind },
	{ }
};
MODULE_DEVICE_TABLE(of, splc780_i2c_of_match);

static const struct i2c_device_id splc780_i2c_ids[] = {
	{ .name = "aip31068", .driver_data = (kernel_ulong_t)&aip31068_kind },
	{ .name = "st7032", .driver_data = (kernel_ulong_t)&st7032_kind },
	{ .name = "splc780-mcp23008", .driver_data = (kernel_ulong_t)&mcp23008_kind },
	{ .name = "splc780-pcf8574", .driver_data = (kernel_ulong_t)&pcf8574_kind },
	{ .name = "lcd1602", .driver_data = (kernel_ulong_t)&lcd1602_kind },
	{ .name = "lcd2004", .driver_data = (kernel_ulong_t)&lcd2004_kind },
	{ }
};
MODULE_DEVICE_TABLE(i2c, splc780_i2c_ids);

static struct splc780_bus *create_backpack(struct i2c_client *client,
					   const struct splc780_expander *expander,
					   struct splc780_config *config)
{
	struct splc780_pin_map map = expander->map;
	struct device *dev = &client->dev;
	struct splc780_bus settings = {};
	int err;

	err = splc780_read_pin_map(dev, &map);
	if (err)
		return ERR_PTR(err);

	config->spec.chips = map.enable[1] != SPLC780_NO_PORT ? 2 : 1;
	config->enable_property = "sunplus,enable-pins";
	err = splc780_read_properties(dev, config, &settings);
	if (!err && settings.read_back && map.rw == SPLC780_NO_PORT)
		err = dev_err_probe(dev, -EINVAL, "sunplus,read-back needs sunplus,rw-pin\n");

	return err ? ERR_PTR(err) : splc780_backpack_create(client, &settings, expander, &map);
}

static struct splc780_bus *create_native(struct i2c_client *client,
					 const struct splc780_controller *controller,
					 struct splc780_config *config)
{
	struct splc780_bus settings = { .controller = controller };
	struct device *dev = &client->dev;
	int err;

	config->spec.chips = 1;
	err = splc780_read_properties(dev, config, &settings);
	if (!err && settings.read_back)
		err = dev_err_probe(dev, -EINVAL, "sunplus,read-back needs a readable chip\n");

	return err ? ERR_PTR(err) : splc780_native_create(client, &settings);
}

static int add_light_chip(struct i2c_client *client, struct splc780_bus *bus)
{
	static const char chip_property[] = "sunplus,light-chip";
	static const char address_property[] = "sunplus,light-address";
	const struct splc780_light_chip *chip = splc780_light_chips;
	struct device *dev = &client->dev;
	const char *name = "";
	u32 address;

	if (!device_property_present(dev, chip_property) &&
	    !device_property_present(dev, address_property))
		return 0;

	device_property_read_string(dev, chip_property, &name);
	while (strcmp(chip->name, name))
		if (++chip == splc780_light_chips + SPLC780_LIGHT_KINDS)
			return dev_err_probe(dev, -EINVAL, "%s names no known chip: \"%s\"\n",
					     chip_property, name);

	address = read_choice(dev, address_property, chip->address);
	if (address < FIRST_ADDRESS || address > LAST_ADDRESS)
		return dev_err_probe(dev, -EINVAL, "%s must be from %#04x to %#04x\n",
				     address_property, FIRST_ADDRESS, LAST_ADDRESS);

	bus->light_client = devm_kzalloc(dev, sizeof(*bus->light_client), GFP_KERNEL);
	if (!bus->light_client)
		return -ENOMEM;

	bus->light_client->module = client;
	bus->light_client->chip = chip;
	bus->light_client->address = address;

	return 0;
}

static int splc780_i2c_probe(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(splc780_i2c_ids, client);
	const struct module_kind *match = device_get_match_data(&client->dev);
	struct splc780_config config = {};
	struct device *dev = &client->dev;
	struct splc780_bus *bus;
	struct module_kind kind;
	int err;

	if (!match && id)
		match = (const struct module_kind *)id->driver_data;

	/* A client from new_device has no node, so its name must give the size. */
	if (!match || (!match->spec.width && !dev_fwnode(dev)))
		return dev_err_probe(dev, -EINVAL,
				     "%s needs a device tree node; without one, only lcd1602 and lcd2004 work\n",
				     client->name);

	kind = *match;
	err = kind.vary ? kind.vary(dev, &kind) : 0;
	if (err)
		return err;

	config.spec = kind.spec;
	bus = kind.expander ? create_backpack(client, kind.expander, &config) :
			      create_native(client, kind.controller, &config);

	return PTR_ERR_OR_ZERO(bus) ?: add_light_chip(client, bus) ?:
	       splc780_panel_probe(dev, &config, bus);
}

static void splc780_i2c_shutdown(struct i2c_client *client)
{
	splc780_panel_shutdown(&client->dev);
}

static struct i2c_driver splc780_i2c_driver = {
	.I2C_PROBE = splc780_i2c_probe,
	.shutdown = splc780_i2c_shutdown,
	.id_table = splc780_i2c_ids,
	.driver = {
		.name = "splc780",
		.of_match_table = splc780_i2c_of_match,
		.pm = pm_sleep_ptr(&splc780_panel_pm_ops),
	},
};

int __init splc780_i2c_register(void)
{
	return i2c_add_driver(&splc780_i2c_driver);
}

void splc780_i2c_unregister(void)
{
	i2c_del_driver(&splc780_i2c_driver);
}
