/* SPDX-License-Identifier: GPL-2.0-only */
/* The description of a panel, and the device that is made from it. */
#ifndef SPLC780_CONFIGFS_DEVICE_H
#define SPLC780_CONFIGFS_DEVICE_H

#include <linux/device.h>
#include <linux/notifier.h>
#include <linux/property.h>
#include <linux/spinlock.h>

#define SPLC780_MAX_NUMBERS	8

enum splc780_value_type {
	SPLC780_TEXT,
	SPLC780_FLAG,
	SPLC780_NUMBERS,
	SPLC780_PINS,
};

/* These first values say what and where the device is. The rest become its properties. */
enum {
	SPLC780_COMPATIBLE,
	SPLC780_ADAPTER,
	SPLC780_REG,
	SPLC780_GPIOCHIP,
	SPLC780_FIRST_PROPERTY,
};

/**
 * struct splc780_value - one part of a panel's description
 * @name: the property's name. For pins, it ends in "-gpios".
 * @function: for pins, the name without that ending
 * @type: what it holds
 * @count: how many @numbers there are, 1 for a text or a flag, or 0 if the value is not set
 * @numbers: the numbers or pins
 * @text: the text
 */
struct splc780_value {
	const char *name;
	const char *function;
	enum splc780_value_type type;
	unsigned int count;
	u32 numbers[SPLC780_MAX_NUMBERS];
	char *text;
};

/**
 * struct splc780_device - an I2C client or a platform device that this module made
 * @dev: the device, with a reference, or NULL
 * @node: its properties, which point into the description
 * @pins: a platform device's GPIO lines
 * @watcher: the bus notifier that tells us when the I2C core deletes the client
 * @adapter_lock: protects @adapter
 * @adapter: the client's adapter, until the client has been deleted
 */
struct splc780_device {
	struct device *dev;
	struct software_node node;
	struct gpiod_lookup_table *pins;
	struct notifier_block watcher;
	spinlock_t adapter_lock;	/* not the caller's lock, which @watcher may run under */
	struct i2c_adapter *adapter;
};

/* The probe may not have run yet, if it is asynchronous or automatic probing is off. */
static inline int splc780_probe_now(struct device *dev)
{
	return device_attach(dev) == 1 ? 0 : -ENXIO;
}

int splc780_device_create(struct splc780_device *device, const struct splc780_value *values,
			  unsigned int count);
void splc780_device_destroy(struct splc780_device *device);
bool splc780_device_is_bound(struct splc780_device *device);

int splc780_client_add(struct splc780_device *device, const struct splc780_value *values);
void splc780_client_delete(struct splc780_device *device);

#endif
