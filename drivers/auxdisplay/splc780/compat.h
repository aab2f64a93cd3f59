/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that differs between kernels from 6.1 on. Stable kernels backport API
 * changes, so nothing here tests the version. Include this file last.
 */
#ifndef SPLC780_COMPAT_H
#define SPLC780_COMPAT_H

/* A function cannot be tested for here, so the Makefile looks for these. */
#ifdef SPLC780_LACKS_PWM_APPLY
#define pwm_apply_might_sleep	pwm_apply_state
#endif

#ifdef SPLC780_LACKS_GPIO_DEVICE
#define gpio_provider(line)	(gpiod_to_chip(line)->parent)
#else
#define gpio_provider(line)	(gpio_device_to_device(gpiod_to_gpio_device(line))->parent)
#endif

/* What the read and write functions of a binary file in sysfs are handed */
#ifdef SPLC780_LACKS_CONST_BIN
#define bin_attribute_arg	struct bin_attribute
#else
#define bin_attribute_arg	const struct bin_attribute
#endif

/* The list of them in a group became const at another time. */
#define bin_attributes(list)	((void *)(list))

#ifdef SPLC780_LACKS_PROBE_NEW
#define I2C_PROBE		probe
#else
#define I2C_PROBE		probe_new
#endif

/* Older kernels have these values only as FB_BLANK_*, in <linux/fb.h>. */
#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON	0
#define BACKLIGHT_POWER_OFF	4
#endif

#endif
