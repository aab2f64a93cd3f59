// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each byte of a message acts at its own acknowledge, so a short wait is so many
 * bytes, and costs no sleep. A bus may be slower than it says and a message may
 * start late; both only lengthen the waits.
 */
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../provider.h"
#include "pace.h"
#include "wire.h"

#define CLOCKS_PER_BYTE	9
#define SLOWEST_HZ	1000

/* Others on the bus wait for a message to end. With start and stop, that is under 10 ms. */
#define LONGEST_MS	9

/* What an adapter is trusted with after a longer message has failed */
#define SURE_LENGTH	32

/* The bytes after the address are all that matters, and SMBus has a write for most lengths. */
static int transmit(const struct splc780_wire *wire)
{
	const struct i2c_client *client = wire->client;
	const u8 *bytes = wire->bytes;
	int sent;

	if (!wire->smbus) {
		sent = i2c_master_send(client, bytes, wire->length);
		return sent == wire->length ? 0 : sent < 0 ? sent : -EIO;
	}
	if (wire->length == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (wire->length == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_i2c_block_data(client, bytes[0], wire->length - 1, bytes + 1);
}

/* Send the queue as one message. */
void splc780_wire_flush(struct splc780_wire *wire)
{
	struct splc780_bus *bus = &wire->bus;
	unsigned int chip;
	ktime_t since, late;

	if (wire->length && !bus->error) {
		since = ktime_get();
		bus->error = transmit(wire);

		/*
		 * Some adapters have a limit that their quirks do not name. A CP2112 refuses
		 * a longer message, and an MCP2221 breaks it off. Only a missing acknowledge
		 * is known to be the module's doing.
		 */
		if (bus->error && bus->error != -ENXIO && bus->error != -EREMOTEIO &&
		    wire->length > SURE_LENGTH)
			wire->limit = SURE_LENGTH;

		late = ktime_sub(ktime_get(), wire->clock);
		for (chip = 0; chip < bus->chips; chip++)
			wire->ready[chip] = ktime_add(wire->ready[chip], late);
		splc780_share_charge(&bus->share, since);
	}
	wire->length = 0;
}

/* The caller has made sure of room. */
void splc780_wire_put(struct splc780_wire *wire, u8 byte)
{
	/* The address goes first. */
	if (!wire->length)
		wire->clock = ktime_add_ns(ktime_get(), wire->byte_ns);

	wire->clock = ktime_add_ns(wire->clock, wire->byte_ns);
	wire->bytes[wire->length++] = byte;
}

/* The byte that was put last gives @op to @chip. */
void splc780_wire_sent(struct splc780_wire *wire, unsigned int chip, const struct splc780_op *op)
{
	wire->ready[chip] = ktime_add_us(wire->clock, splc780_wait_us(&wire->bus, op));
}

/* How many more bytes the open message needs before one that @chip is ready for */
unsigned int splc780_wire_gap(const struct splc780_wire *wire, unsigned int chip)
{
	s64 wait_ns = ktime_to_ns(ktime_sub(wire->ready[chip], wire->clock));

	return (u32)clamp_t(s64, wait_ns - 1, 0, U32_MAX) / wire->byte_ns;
}

/* End the message, and sleep until the next needs only @gap bytes before one for @chip. */
void splc780_wire_await(struct splc780_wire *wire, unsigned int chip, unsigned int gap)
{
	splc780_wire_flush(wire);
	if (!wire->bus.error)
		splc780_sleep_until(ktime_sub_ns(wire->ready[chip], (gap + 2) * wire->byte_ns));
}

/* End the message, and read a byte. */
u8 splc780_wire_read(struct splc780_wire *wire)
{
	ktime_t since;
	int byte;

	splc780_wire_flush(wire);
	since = ktime_get();
	byte = wire->bus.error ?: i2c_smbus_read_byte(wire->client);
	splc780_share_charge(&wire->bus.share, since);
	wire->bus.error = min(byte, 0);

	return max(byte, 0);
}

/* The next step waits for as long as a chip needs after power comes. */
void splc780_wire_reset(struct splc780_wire *wire)
{
	unsigned int chip;

	splc780_wire_flush(wire);
	for (chip = 0; chip < wire->bus.chips; chip++)
		wire->ready[chip] = ktime_add_us(ktime_get(), wire->bus.controller->power_up_us);
}

/* The adapter above any multiplexers. Their channels have its clock, and are one bus with it. */
static struct device *find_root(struct i2c_adapter *adapter)
{
	struct device *root = &adapter->dev;

	while (root->parent && i2c_verify_adapter(root->parent))
		root = root->parent;

	return root;
}

static unsigned int longest_message(struct i2c_adapter *adapter)
{
	unsigned int length = SPLC780_WIRE_SIZE;

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C)) {
		if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
			return 1;
		if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
			return 2;
		length = 1 + I2C_SMBUS_BLOCK_MAX;
	}

	return adapter->quirks ? min_not_zero(length, (u32)adapter->quirks->max_write_len) : length;
}

/* @smbus_needs are the I2C_FUNC_ flags that will do in place of plain I2C. */
int splc780_wire_init(struct splc780_wire *wire, struct i2c_client *client, u32 smbus_needs)
{
	unsigned int shortest = smbus_needs & I2C_FUNC_SMBUS_WRITE_BYTE_DATA ? 2 : 1, in_time;
	struct i2c_adapter *adapter = client->adapter;
	struct device *root = find_root(adapter);
	u32 hz = 0;

	wire->client = client;
	wire->bus.acknowledges = true;
	wire->smbus = !i2c_check_functionality(adapter, I2C_FUNC_I2C);
	wire->limit = longest_message(adapter);
	if ((wire->smbus && !i2c_check_functionality(adapter, smbus_needs)) ||
	    wire->limit < shortest)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter can do neither the I2C nor the SMBus transfers that this module needs\n");

	/* A clock that nobody names is fast for the waits, and slow for the length. */
	if (device_property_read_u32(root, "clock-frequency", &hz) && root->parent)
		device_property_read_u32(root->parent, "clock-frequency", &hz);
	wire->byte_ns = NSEC_PER_SEC / max_t(u32, hz ?: I2C_MAX_FAST_MODE_FREQ, SLOWEST_HZ) *
			CLOCKS_PER_BYTE;
	in_time = (hz ?: I2C_MAX_STANDARD_MODE_FREQ) / MSEC_PER_SEC * LONGEST_MS / CLOCKS_PER_BYTE;
	wire->limit = min(wire->limit, max(in_time, shortest + 1) - 1);

	/* i2c-bcm2835 stops its clock before it removes its clients. */
	return splc780_depend_on(&client->dev, root->parent) ?:
	       splc780_share_join(&wire->bus.share, &client->dev, root);
}
