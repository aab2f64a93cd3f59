// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a device for the splc780 driver from a description. The properties go
 * into a software node unchecked, since the driver checks them as it does a
 * device tree's. The caller must not make two calls at once for the same device.
 *
 * We keep no reference to the I2C adapter or the GPIO chip, so either may be
 * unplugged at any time.
 */
#include <linux/device.h>
#include <linux/gpio/machine.h>
#include <linux/idr.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "device.h"

static DEFINE_IDA(platform_ids);

static struct property_entry *make_properties(const struct splc780_value *values,
					      unsigned int count)
{
	struct property_entry *properties, *next;
	const struct splc780_value *value;

	properties = kcalloc(count + 1, sizeof(*properties), GFP_KERNEL);
	if (!properties)
		return NULL;

	next = properties;
	for (value = values + SPLC780_FIRST_PROPERTY; value < values + count; value++) {
		if (!value->count)
			continue;

		if (value->type == SPLC780_TEXT)
			*next++ = PROPERTY_ENTRY_STRING(value->name, value->text);
		else if (value->type == SPLC780_FLAG)
			*next++ = PROPERTY_ENTRY_BOOL(value->name);
		else if (value->type == SPLC780_NUMBERS)
			*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN(value->name, value->numbers,
							       value->count);
	}

	return properties;
}

static bool is_active_low(const struct splc780_value *pins, const struct property_entry *property)
{
	for (; property->name; property++)
		if (!strcmp(property->name, "sunplus,backlight-active-low"))
			return !strcmp(pins->function, "backlight") ||
			       !strcmp(pins->function, "sunplus,rgb");

	return false;
}

/*
 * The pins go into a GPIO lookup table. They cannot be properties, because on some
 * kernels a software node can only refer to a GPIO chip that has a software node too.
 */
static int make_pins(struct splc780_device *device, const struct splc780_value *values,
		     unsigned int count)
{
	const struct splc780_value *value;
	unsigned int i, pins = 0;
	struct gpiod_lookup *next;

	for (value = values; value < values + count; value++)
		pins += value->type == SPLC780_PINS ? value->count : 0;

	device->pins = kzalloc(struct_size(device->pins, table, pins + 1), GFP_KERNEL);
	if (!device->pins)
		return -ENOMEM;

	next = device->pins->table;
	for (value = values; value < values + count; value++)
		for (i = 0; value->type == SPLC780_PINS && i < value->count; i++)
			*next++ = GPIO_LOOKUP_IDX(values[SPLC780_GPIOCHIP].text, value->numbers[i],
						  value->function, i,
						  is_active_low(value, device->node.properties) ?
						  GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH);

	return 0;
}

static int add_platform_device(struct splc780_device *device, const struct splc780_value *values,
			       unsigned int count)
{
	struct platform_device_info info = {
		.name = "splc780",
		.properties = device->node.properties,
	};
	struct platform_device *pdev;
	int err;

	if (!values[SPLC780_GPIOCHIP].count)
		return -EINVAL;

	err = make_pins(device, values, count);
	if (err)
		return err;

	/* The lookup table holds the device's name, so we must choose its number ourselves. */
	info.id = ida_alloc(&platform_ids, GFP_KERNEL);
	if (info.id < 0)
		return info.id;

	device->pins->dev_id = kasprintf(GFP_KERNEL, "%s.%d", info.name, info.id);
	if (!device->pins->dev_id) {
		err = -ENOMEM;
		goto free_id;
	}

	gpiod_add_lookup_table(device->pins);
	pdev = platform_device_register_full(&info);
	if (!IS_ERR(pdev)) {
		device->dev = get_device(&pdev->dev);
		return 0;
	}

	err = PTR_ERR(pdev);
	gpiod_remove_lookup_table(device->pins);
free_id:
	ida_free(&platform_ids, info.id);
	return err;
}

static void delete_platform_device(struct splc780_device *device)
{
	struct platform_device *pdev = to_platform_device(device->dev);

	platform_device_unregister(pdev);
	gpiod_remove_lookup_table(device->pins);
	ida_free(&platform_ids, pdev->id);
}

/**
 * splc780_device_create() - make a device, and have the driver take it
 * @device: the place for it, which is all zeros or has been through splc780_device_destroy()
 * @values: the description, which must not change until the device is destroyed
 * @count: how many values it has
 *
 * Return: 0, or an error and no device. With -ENXIO, the driver has logged why.
 */
int splc780_device_create(struct splc780_device *device, const struct splc780_value *values,
			  unsigned int count)
{
	int err = -ENODEV;

	if (!values[SPLC780_COMPATIBLE].count)
		return -EINVAL;

	device->node.properties = make_properties(values, count);
	if (!device->node.properties)
		return -ENOMEM;

	if (!strcmp(values[SPLC780_COMPATIBLE].text, "sunplus,splc780"))
		err = add_platform_device(device, values, count) ?: splc780_probe_now(device->dev);
	else if (IS_ENABLED(CONFIG_SPLC780_I2C))
		err = splc780_client_add(device, values);

	if (err)
		splc780_device_destroy(device);

	return err;
}

/**
 * splc780_device_destroy() - delete a device, unless it has gone with its adapter
 * @device: one that may or may not have been created
 */
void splc780_device_destroy(struct splc780_device *device)
{
	if (device->dev && device->pins)
		delete_platform_device(device);
	else if (device->dev && IS_ENABLED(CONFIG_SPLC780_I2C))
		splc780_client_delete(device);

	put_device(device->dev);
	if (device->pins)
		kfree(device->pins->dev_id);
	kfree(device->pins);
	kfree(device->node.properties);
	memset(device, 0, sizeof(*device));
}

/**
 * splc780_device_is_bound() - tell whether the driver is running this panel
 * @device: one that may or may not have been created
 *
 * Return: false if it was not created, or if its adapter, GPIO chip or driver has gone since.
 */
bool splc780_device_is_bound(struct splc780_device *device)
{
	return device->dev && READ_ONCE(device->dev->driver);
}
