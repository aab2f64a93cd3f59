/* SPDX-License-Identifier: GPL-2.0-only */
/* Drives a GPIO from this program, with no driver. */
#ifndef LCDCTL_GPIO_HOLD_H
#define LCDCTL_GPIO_HOLD_H

#include "system/gpiochip.h"
#include "util/fault.h"

/* Returns a descriptor that keeps the pin high until it is closed, or -errno and a fault. */
int gpio_hold_high(const struct gpiochip *chip, unsigned int pin, struct fault *fault);

#endif
