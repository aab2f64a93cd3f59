// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file links a panel to its providers, so that none of them is unbound or
 * suspended while the panel still uses it. fw_devlink is not enough for that: it
 * may be off, and it gives up on a provider whose driver is loaded late.
 */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>

#include "provider.h"

#include "../compat.h"

/**
 * splc780_depend_on() - have a panel unbound before a provider, and resumed after it
 * @dev: the panel's device
 * @provider: the provider. Nothing is done if it is NULL or has no driver.
 *
 * The link goes away when @dev is unbound.
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, -ENODEV if the provider is being unbound, or -EINVAL if there is no link.
 */
int splc780_depend_on(struct device *dev, struct device *provider)
{
	struct device_link *link;

	if (!provider || !provider->driver)
		return 0;

	/* The core has unbound such a provider's users already, and warns of a new one. */
	if (READ_ONCE(provider->links.status) == DL_DEV_UNBINDING)
		return -ENODEV;

	link = device_link_add(dev, provider, DL_FLAG_AUTOREMOVE_CONSUMER);
	if (!link)
		return -EINVAL;

	return READ_ONCE(link->status) == DL_STATE_SUPPLIER_UNBIND ? -ENODEV : 0;
}

/**
 * splc780_line_provider() - find the device that provides a GPIO line
 * @line: a line that the caller has requested
 *
 * Context: Any. It takes no lock.
 * Return: The device, with no new reference, or NULL if the controller has none.
 */
struct device *splc780_line_provider(struct gpio_desc *line)
{
	return gpio_provider(line);
}

/**
 * splc780_adopt_line() - name a GPIO line, and depend on its provider
 * @dev: the panel's device
 * @line: a line that @dev has requested
 * @name: what gpioinfo is to show as the line's consumer
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0 or a negative error.
 */
int splc780_adopt_line(struct device *dev, struct gpio_desc *line, const char *name)
{
	return gpiod_set_consumer_name(line, name) ?: splc780_depend_on(dev, gpio_provider(line));
}
