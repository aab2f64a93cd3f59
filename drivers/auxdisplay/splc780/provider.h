/* SPDX-License-Identifier: GPL-2.0-only */
/* Ties to the devices that provide a panel's lines and light. */
#ifndef SPLC780_PROVIDER_H
#define SPLC780_PROVIDER_H

struct device;
struct gpio_desc;

int splc780_depend_on(struct device *dev, struct device *provider);
struct device *splc780_line_provider(struct gpio_desc *line);
int splc780_adopt_line(struct device *dev, struct gpio_desc *line, const char *name);

#endif
