// SPDX-License-Identifier: GPL-2.0-only
/*
 * This module drives SPLC780 and HD44780 character LCDs. It registers a platform
 * driver for panels on GPIO lines and, if configured, an I2C driver. Both use the
 * one workqueue, which is therefore made first and destroyed last.
 */
#include <linux/module.h>

#include "../core/worker.h"
#include "drivers.h"

static int __init splc780_init(void)
{
	int err = splc780_workqueue_create();

	if (err)
		return err;

	err = platform_driver_register(&splc780_platform_driver);
	if (err)
		goto destroy_workqueue;

	err = splc780_i2c_register();
	if (err)
		goto unregister_platform;

	return 0;

unregister_platform:
	platform_driver_unregister(&splc780_platform_driver);
destroy_workqueue:
	splc780_workqueue_destroy();
	return err;
}
module_init(splc780_init);

static void __exit splc780_exit(void)
{
	splc780_i2c_unregister();
	platform_driver_unregister(&splc780_platform_driver);
	splc780_workqueue_destroy();
}
module_exit(splc780_exit);

MODULE_DESCRIPTION("SPLC780 and HD44780 character LCDs");
MODULE_LICENSE("GPL");
#ifdef SPLC780_VERSION
MODULE_VERSION(SPLC780_VERSION);
#endif
