/* SPDX-License-Identifier: GPL-2.0-only */
/* The installed files that messages name */
#ifndef LCDCTL_INSTALLED_H
#define LCDCTL_INSTALLED_H

/* "make install" defines this when it is given another PREFIX. */
#ifndef PREFIX
#define PREFIX		"/usr"
#endif

#define I2C_MANUAL	PREFIX "/share/doc/splc780-dkms/i2c.rst"
#define TREE_MANUAL	PREFIX "/share/doc/splc780-dkms/devicetree.rst"
#define BOOT_OVERLAYS	PREFIX "/lib/splc780/boot-overlays"

#endif
