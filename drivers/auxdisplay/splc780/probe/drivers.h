/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The module registers these drivers. Each reads its device's properties, makes a
 * bus, and hands both to splc780_panel_probe().
 */
#ifndef SPLC780_DRIVERS_H
#define SPLC780_DRIVERS_H

#include <linux/platform_device.h>

extern struct platform_driver splc780_platform_driver;

#ifdef CONFIG_SPLC780_I2C
int splc780_i2c_register(void);
void splc780_i2c_unregister(void);
#else
static inline int splc780_i2c_register(void)
{
	return 0;
}

static inline void splc780_i2c_unregister(void)
{
}
#endif

#endif
