/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers that the module registers. Each makes a bus, and hands it to the panel. */
#ifndef SPLC780_DRIVERS_H
#define SPLC780_DRIVERS_H

#include <linux/platform_device.h>

extern struct platform_driver splc780_platform_driver;

#endif
