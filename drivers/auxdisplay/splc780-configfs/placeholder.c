// SPDX-License-Identifier: GPL-2.0-only
/*
 * "make modules" builds this in place of the real module when that one does not
 * build for a kernel. DKMS fixes its list of modules before it builds, and
 * installs none of them if one is missing, so the driver would be lost too.
 *
 * This file must build on any kernel, and so uses as little of it as it can.
 */
#include <linux/errno.h>
#include <linux/module.h>
#include <linux/printk.h>

static int __init splc780_configfs_init(void)
{
	pr_err("splc780-configfs: this release did not build for this kernel; install a newer one\n");

	return -EOPNOTSUPP;
}
module_init(splc780_configfs_init);

/* The package's scripts look for this, to warn the user. */
MODULE_INFO(placeholder, "yes");
MODULE_DESCRIPTION("Placeholder for splc780-configfs, which did not build for this kernel");
MODULE_LICENSE("GPL");
