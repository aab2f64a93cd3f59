/* SPDX-License-Identifier: GPL-2.0-only */
/* The system's GPIO controllers, which only root can see */
#ifndef LCDCTL_GPIOCHIP_H
#define LCDCTL_GPIOCHIP_H

#include <stdbool.h>
#include <stddef.h>

#define MAX_GPIOCHIPS	64

/**
 * struct gpiochip - a GPIO controller
 * @number: the N of /dev/gpiochipN
 * @lines: how many pins it has
 * @label: what gpiochip= takes
 */
struct gpiochip {
	unsigned int number;
	unsigned int lines;
	char label[32];
};

/* Returns how many there are, in the order of their numbers. */
size_t gpiochip_list(struct gpiochip chips[MAX_GPIOCHIPS]);
/* Whether a pin is in use. @user then names who has it. */
bool gpiochip_pin_is_taken(const struct gpiochip *chip, unsigned int pin, char user[32]);

#endif
