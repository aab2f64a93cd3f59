// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>

#include "provider.h"

#include "compat.h"

/*
 * Have the panel unbound before @provider is, and resumed after it. fw_devlink
 * may be off, and gives up on providers whose driver is loaded late.
 */
int splc780_depend_on(struct device *dev, struct device *provider)
{
	if (!provider || !provider->driver)
		return 0;

	return device_link_add(dev, provider, DL_FLAG_AUTOREMOVE_CONSUMER) ? 0 : -EINVAL;
}

struct device *splc780_line_provider(struct gpio_desc *line)
{
	return gpio_provider(line);
}

/* @name tells a user of gpioinfo what the line is for. */
int splc780_adopt_line(struct device *dev, struct gpio_desc *line, const char *name)
{
	return gpiod_set_consumer_name(line, name) ?: splc780_depend_on(dev, gpio_provider(line));
}
