// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file gets a panel its backlight device. Either the device tree points to one with a
 * phandle, or this driver registers one: for GPIO lines, a light chip, or a backpack's port.
 */
#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../bus/light-client.h"
#include "../bus/provider.h"
#include "light-device.h"
#include "worker.h"

#include "../compat.h"

#define LINE_ON_FROM	0x80

/*
 * This does not use backlight_get_brightness(), because a panel's light should stay on when
 * a framebuffer blanks.
 */
static unsigned int brightness(const struct backlight_device *device)
{
	const struct backlight_properties *props = &device->props;

	return props->power == BACKLIGHT_POWER_ON && !(props->state & BL_CORE_SUSPENDED) ?
	       props->brightness : 0;
}

/*
 * A colour must not switch the light off, so a dim one gets its brightest primaries. Even one
 * line is set as an array, since on older kernels the call for one line reports no error.
 */
static int update_lines(struct backlight_device *device)
{
	struct splc780_light_output *output = bl_get_data(device);
	u32 color = READ_ONCE(output->color);
	unsigned int brightest = 0, i;
	unsigned long levels = 0;

	for (i = 0; i < output->line_count; i++)
		brightest = max_t(unsigned int, brightest, splc780_primary(color, i));
	for (i = 0; i < output->line_count && brightness(device); i++)
		if (splc780_primary(color, i) >= min_t(unsigned int, brightest, LINE_ON_FROM))
			levels |= BIT(i);

	return gpiod_set_array_value_cansleep(output->line_count, output->lines, NULL, &levels);
}

/* The levels are rounded up, so that no primary of a dimmed colour goes out. */
static int update_chip(struct backlight_device *device)
{
	struct splc780_light_output *output = bl_get_data(device);
	u32 color = READ_ONCE(output->color), scale = brightness(device), levels = 0;
	unsigned int i;

	for (i = 0; i < SPLC780_PRIMARIES; i++)
		levels = levels << 8 |
			 DIV_ROUND_UP(splc780_primary(color, i) * scale, SPLC780_FULL_LEVEL);
	splc780_worker_set(output->worker, SPLC780_SET_LEVELS, levels);

	return 0;
}

/* A backpack's light is one bit of the bytes that drive the panel. */
static int update_port(struct backlight_device *device)
{
	struct splc780_light_output *output = bl_get_data(device);

	splc780_worker_set(output->worker, SPLC780_SET_DARK, !brightness(device));

	return 0;
}

static const struct backlight_ops line_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = update_lines,
};

static const struct backlight_ops chip_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = update_chip,
};

static const struct backlight_ops port_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = update_port,
};

/* Take all @count lines of a property, if it is there, and turn them on. */
static int claim_lines(struct splc780_light_output *output, struct device *dev,
		       const char *function, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		struct gpio_desc *line;
		int err;

		line = devm_gpiod_get_index_optional(dev, function, i, GPIOD_OUT_HIGH);
		if (!line)
			return i ? -EINVAL : 0;

		err = PTR_ERR_OR_ZERO(line) ?: splc780_adopt_line(dev, line, "LCD backlight");
		if (err)
			return err;
		output->lines[i] = line;
		output->line_count = i + 1;
	}

	return 0;
}

static struct backlight_device *register_device(struct splc780_light_output *output,
						struct device *dev)
{
	struct backlight_properties props = { .type = BACKLIGHT_RAW, .max_brightness = 1 };
	const struct splc780_bus *bus = output->worker->bus;
	const struct backlight_ops *ops;

	if (output->line_count) {
		ops = &line_ops;
		output->has_colors = output->line_count == SPLC780_PRIMARIES;
	} else if (bus->light_client) {
		ops = &chip_ops;
		output->has_colors = bus->light_client->chip->channels == SPLC780_PRIMARIES;
		props.max_brightness = SPLC780_FULL_LEVEL;
		splc780_worker_set(output->worker, SPLC780_SET_LEVELS, SPLC780_WHITE);
	} else if (bus->has_light) {
		ops = &port_ops;
	} else {
		return NULL;
	}
	props.brightness = props.max_brightness;

	return devm_backlight_device_register(dev, dev_name(dev), dev, output, ops, &props);
}

static struct backlight_device *refuse(struct device *dev, int err, const char *why)
{
	return ERR_PTR(dev_err_probe(dev, err, "%s\n", why));
}

static struct backlight_device *find_device(struct device *dev)
{
	struct backlight_device *device = devm_of_find_backlight(dev);
	int err = device ? PTR_ERR_OR_ZERO(device) : -EINVAL;

	/* pwm-backlight starts off when a phandle points at it. */
	err = err ?: splc780_depend_on(dev, device->dev.parent) ?: backlight_enable(device);
	if (err)
		return refuse(dev, err, "backlight must point at a working backlight device");

	return device;
}

/* Returns the device, with its light on; NULL if the panel has no light; or a logged error. */
struct backlight_device *splc780_light_device_get(struct splc780_light_output *output,
						  struct device *dev, struct splc780_worker *worker)
{
	bool by_phandle = device_property_present(dev, "backlight");
	bool by_line = gpiod_count(dev, "backlight") > 0;
	bool by_lines = gpiod_count(dev, "sunplus,rgb") > 0;
	bool by_chip = worker->bus->light_client;
	int err;

	output->worker = worker;
	output->color = SPLC780_WHITE;
	if (by_phandle + by_line + by_lines + by_chip > 1)
		return refuse(dev, -EINVAL,
			      "give only one of backlight, backlight-gpios, sunplus,rgb-gpios and sunplus,light-chip");
	if (by_phandle)
		return find_device(dev);

	err = claim_lines(output, dev, "backlight", 1);
	if (err)
		return refuse(dev, err, "backlight-gpios needs a free line");

	err = gpiod_count(dev, "sunplus,rgb") > SPLC780_PRIMARIES ? -EINVAL :
	      claim_lines(output, dev, "sunplus,rgb", SPLC780_PRIMARIES);
	if (err)
		return refuse(dev, err, "sunplus,rgb-gpios needs three free lines");

	if (IS_ENABLED(CONFIG_SPLC780_I2C) && by_chip)
		err = splc780_light_client_claim(worker->bus->light_client);
	if (err)
		return refuse(dev, err, "sunplus,light-address must be a free address");

	return register_device(output, dev);
}
