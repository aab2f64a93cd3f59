// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a device for the splc780 driver from a description. The properties go
 * into a software node unchecked, since the driver checks them as it does a
 * device tree's. The caller makes one call at a time for each device.
 *
 * An adapter or a GPIO chip may go away at any time, so neither is held.
 */
#include <linux/device.h>
#include <linux/gpio/machine.h>
#include <linux/i2c.h>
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
			return !strcmp(pins->function, "backlight");

	return false;
}

/* Not every kernel lets a software node name the pins of a chip that has none. */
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

	/* The table finds its device by name, so the number must be known first. */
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

static int watch_client(struct notifier_block *watcher, unsigned long event, void *dev)
{
	struct splc780_device *device = container_of(watcher, struct splc780_device, watcher);

	if (event == BUS_NOTIFY_REMOVED_DEVICE && dev == READ_ONCE(device->dev)) {
		spin_lock(&device->adapter_lock);
		device->adapter = NULL;
		spin_unlock(&device->adapter_lock);
	}

	return NOTIFY_DONE;
}

/*
 * The core stops handing an adapter out before it deletes that adapter's clients.
 * Older kernels do that afterwards, and there this races as new_device does.
 */
static bool is_leaving(struct i2c_adapter *adapter)
{
	struct i2c_adapter *found = i2c_get_adapter(adapter->nr);

	i2c_put_adapter(found);

	return found != adapter;
}

/*
 * The client joins those that new_device made. An adapter that goes away deletes
 * these under a lock, and so never at the same time as delete_client() does.
 */
static int add_client_to(struct splc780_device *device, struct i2c_adapter *adapter,
			 const struct i2c_board_info *info)
{
	struct i2c_client *client;

	mutex_lock(&adapter->userspace_clients_lock);
	client = is_leaving(adapter) ? ERR_PTR(-ENODEV) : i2c_new_client_device(adapter, info);
	if (!IS_ERR(client)) {
		list_add_tail(&client->detected, &adapter->userspace_clients);
		device->adapter = adapter;
		WRITE_ONCE(device->dev, get_device(&client->dev));
	}
	mutex_unlock(&adapter->userspace_clients_lock);

	return PTR_ERR_OR_ZERO(client);
}

static int add_client(struct splc780_device *device, const struct splc780_value *values)
{
	const char *model = strchr(values[SPLC780_COMPATIBLE].text, ',');
	struct i2c_board_info info = {
		.addr = values[SPLC780_REG].numbers[0],
		.swnode = &device->node,
	};
	struct i2c_adapter *adapter;
	int err;

	/* The driver's I2C ids are its compatibles without the vendor. */
	if (!model || strscpy(info.type, model + 1, sizeof(info.type)) < 0 ||
	    values[SPLC780_ADAPTER].count != 1 || values[SPLC780_REG].count != 1)
		return -EINVAL;

	adapter = i2c_get_adapter(values[SPLC780_ADAPTER].numbers[0]);
	if (!adapter)
		return -ENODEV;

	spin_lock_init(&device->adapter_lock);
	device->watcher.notifier_call = watch_client;
	bus_register_notifier(&i2c_bus_type, &device->watcher);
	err = add_client_to(device, adapter, &info);
	if (err)
		bus_unregister_notifier(&i2c_bus_type, &device->watcher);
	i2c_put_adapter(adapter);

	return err;
}

static void delete_client(struct splc780_device *device)
{
	struct i2c_client *client = to_i2c_client(device->dev);
	struct i2c_adapter *adapter;

	spin_lock(&device->adapter_lock);
	adapter = device->adapter;
	if (adapter)
		get_device(&adapter->dev);
	spin_unlock(&device->adapter_lock);

	if (adapter) {
		mutex_lock(&adapter->userspace_clients_lock);
		if (device_is_registered(&client->dev)) {
			list_del(&client->detected);
			i2c_unregister_device(client);
		}
		mutex_unlock(&adapter->userspace_clients_lock);
		put_device(&adapter->dev);
	}

	bus_unregister_notifier(&i2c_bus_type, &device->watcher);
}

/**
 * splc780_device_create() - make a device, and have the driver take it
 * @device: one that is zeroed, or has been destroyed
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
		err = add_platform_device(device, values, count);
	else if (IS_REACHABLE(CONFIG_I2C))
		err = add_client(device, values);

	/* The probe may not have run yet, if it is asynchronous or automatic probing is off. */
	if (!err && device_attach(device->dev) != 1)
		err = -ENXIO;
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
	else if (device->dev && IS_REACHABLE(CONFIG_I2C))
		delete_client(device);

	put_device(device->dev);
	if (device->pins)
		kfree(device->pins->dev_id);
	kfree(device->pins);
	kfree(device->node.properties);
	memset(device, 0, sizeof(*device));
}

/**
 * splc780_device_is_bound() - tell whether there is a panel
 * @device: one that may or may not have been created
 *
 * Return: false also once the adapter, the GPIO chip or the driver has gone away.
 */
bool splc780_device_is_bound(struct splc780_device *device)
{
	return device->dev && READ_ONCE(device->dev->driver);
}
