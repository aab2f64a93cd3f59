// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes and deletes the I2C client of a panel. Its adapter is not held, since
 * unplugging a USB bridge would wait for that. So the client may go at any time.
 */
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/string.h>

#include "device.h"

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
 * The core hands an adapter out before it is registered, and stops before it deletes
 * that adapter's clients. Older kernels stop later, and there this races as new_device does.
 */
static bool is_in_service(struct i2c_adapter *adapter)
{
	struct i2c_adapter *found = i2c_get_adapter(adapter->nr);

	i2c_put_adapter(found);

	return found == adapter && device_is_registered(&adapter->dev);
}

/*
 * The client joins those that new_device made. An adapter that goes away deletes
 * these under a lock, and so never at the same time as this module does.
 */
static int add_client_to(struct splc780_device *device, struct i2c_adapter *adapter,
			 const struct i2c_board_info *info)
{
	struct i2c_client *client;

	mutex_lock(&adapter->userspace_clients_lock);
	client = is_in_service(adapter) ? i2c_new_client_device(adapter, info) : ERR_PTR(-ENODEV);
	if (!IS_ERR(client)) {
		list_add_tail(&client->detected, &adapter->userspace_clients);
		device->adapter = adapter;
		WRITE_ONCE(device->dev, get_device(&client->dev));
	}
	mutex_unlock(&adapter->userspace_clients_lock);

	return PTR_ERR_OR_ZERO(client);
}

/* Returns 0 even if the driver has refused the client. */
int splc780_client_add(struct splc780_device *device, const struct splc780_value *values)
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

/* The core may have done this already, or be doing it now. */
void splc780_client_delete(struct splc780_device *device)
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
