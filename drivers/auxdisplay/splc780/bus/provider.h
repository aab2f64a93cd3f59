/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A provider is a device that a panel needs, such as its GPIO controller, its I2C
 * adapter or its backlight.
 */
#ifndef SPLC780_PROVIDER_H
#define SPLC780_PROVIDER_H

struct device;
struct gpio_desc;

int splc780_depend_on(struct device *dev, struct device *provider);
struct device *splc780_line_provider(struct gpio_desc *line);
int splc780_adopt_line(struct device *dev, struct gpio_desc *line, const char *name);

#endif
