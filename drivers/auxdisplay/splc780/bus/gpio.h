/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * This is the parallel bus on GPIO lines. Probe claims the lines, stores them in a
 * struct splc780_gpio, and then calls splc780_gpio_init().
 */
#ifndef SPLC780_GPIO_H
#define SPLC780_GPIO_H

#include <linux/types.h>

#include "../chip/spec.h"
#include "bus.h"
#include "pace.h"

#define SPLC780_MAX_DATA_LINES	8

struct gpio_desc;

/**
 * struct splc780_gpio_chip - one chip on the bus
 * @lines: the data lines and then this chip's E, to be set in one call
 * @flush_lines: a bit for each of @lines that is read to flush posted writes.
 *	That is the last line on each GPIO controller that does not sleep
 * @pace: when it is ready
 */
struct splc780_gpio_chip {
	struct gpio_desc *lines[SPLC780_MAX_DATA_LINES + 1];
	unsigned long flush_lines;
	struct splc780_pace pace;
};

/**
 * struct splc780_gpio - the lines to a panel
 * @bus: what the worker sees
 * @chips: the chips
 * @width: data lines, 4 or 8
 * @rs: the RS line
 * @rw: the R/W line, or NULL
 * @rs_high: the level of RS
 * @reading: R/W is high and the data lines are inputs
 * @answered: the GPIO controller has answered since the last recheck
 */
struct splc780_gpio {
	struct splc780_bus bus;
	struct splc780_gpio_chip chips[SPLC780_MAX_CHIPS];
	unsigned int width;
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	bool rs_high;
	bool reading;
	bool answered;
};

void splc780_gpio_flush_write(struct gpio_desc *line);
void splc780_gpio_init(struct splc780_gpio *gpio);

#endif
