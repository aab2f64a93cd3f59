/* SPDX-License-Identifier: GPL-2.0-only */
/* Each kind of light becomes a device of the backlight class, so that the rest need not know. */
#ifndef SPLC780_LIGHT_DEVICE_H
#define SPLC780_LIGHT_DEVICE_H

#include <linux/types.h>

#include "../chip/chip.h"

struct device;
struct splc780_worker;

/**
 * struct splc780_light_output - what a backlight device of our own acts on
 * @worker: sends what a light on the panel's bus needs
 * @lines: the GPIO lines of a light that has any
 * @line_count: one, or one for each primary
 * @has_colors: @color may change
 * @color: what the device's next update gives the light; needs no lock
 */
struct splc780_light_output {
	struct splc780_worker *worker;
	struct gpio_desc *lines[SPLC780_PRIMARIES];
	unsigned int line_count;
	bool has_colors;
	u32 color;
};

struct backlight_device *splc780_light_device_get(struct splc780_light_output *output,
						  struct device *dev,
						  struct splc780_worker *worker);

#endif
