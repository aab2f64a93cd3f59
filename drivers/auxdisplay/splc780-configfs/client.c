// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes and deletes the I2C client of a panel.
 *
 * We keep no reference to the adapter, because unplugging a USB bridge would
 * block until it was dropped. So the I2C core may delete the client at any time,
 * together with its adapter, and a bus notifier tells us when it has.
 */
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/string.h>

#include "device.h"

/* The driver's I2C ids, which are its compatibles without the vendor */
static const char * const our_models[] = {
	"aip31068", "st7032", "splc780-mcp23008", "splc780-pcf8574", "lcd1602", "lcd2004",
};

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
 * Tells whether the adapter can take a client. i2c_get_adapter() finds an adapter
 * even before it is registered, so that needs a check of its own. It stops finding
 * one before the core deletes the adapter's clients, so a second look-up shows that
 * this has not begun. Older kernels hide the adapter only afterwards, and there we
 * have the same race with its removal as the adapter's sysfs file new_device has.
 */
static bool is_in_service(struct i2c_adapter *adapter)
{
	struct i2c_adapter *found = i2c_get_adapter(adapter->nr);

	i2c_put_adapter(found);

	return found == adapter && device_is_registered(&adapter->dev);
}

/*
 * The client goes on the adapter's list of clients that user space has made. The
 * core holds that list's lock while it deletes them, and so does this module, so
 * the two never delete the same client at once. The probe needs the lock too,
 * because the core frees a client's properties before it waits for a probe.
 */
static int add_client_to(struct splc780_device *device, struct i2c_adapter *adapter,
			 const struct i2c_board_info *info)
{
	struct i2c_client *client;
	int err;

	mutex_lock(&adapter->userspace_clients_lock);
	client = is_in_service(adapter) ? i2c_new_client_device(adapter, info) : ERR_PTR(-ENODEV);
	err = PTR_ERR_OR_ZERO(client);
	if (!err) {
		list_add_tail(&client->detected, &adapter->userspace_clients);
		device->adapter = adapter;
		WRITE_ONCE(device->dev, get_device(&client->dev));
		err = splc780_probe_now(&client->dev);
	}
	mutex_unlock(&adapter->userspace_clients_lock);

	return err;
}

/* If the driver's probe fails, the client exists all the same, and the caller deletes it. */
int splc780_client_add(struct splc780_device *device, const struct splc780_value *values)
{
	const char *model = strchr(values[SPLC780_COMPATIBLE].text, ',');
	struct i2c_board_info info = {
		.addr = values[SPLC780_REG].numbers[0],
		.swnode = &device->node,
	};
	struct i2c_adapter *adapter;
	int err;

	/* Any other name would hand the address, and our properties, to another driver. */
	if (!model || match_string(our_models, ARRAY_SIZE(our_models), model + 1) < 0)
		return -EINVAL;
	if (values[SPLC780_ADAPTER].count != 1 || values[SPLC780_REG].count != 1)
		return -EINVAL;

	strscpy(info.type, model + 1, sizeof(info.type));
	adapter = i2c_get_adapter(values[SPLC780_ADAPTER].numbers[0]);
	if (!adapter)
		return -ENODEV;

	spin_lock_init(&device->adapter_lock);
	device->watcher.notifier_call = watch_client;
	bus_register_notifier(&i2c_bus_type, &device->watcher);
	err = add_client_to(device, adapter, &info);
	if (!device->dev)
		bus_unregister_notifier(&i2c_bus_type, &device->watcher);
	i2c_put_adapter(adapter);

	return err;
}

/* The I2C core may have deleted the client already, or may be deleting it right now. */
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
