// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file queues bytes for an I2C client, and uses them to keep time. The client acts on a
 * byte when it acknowledges that byte, and each byte takes a known time on the bus. So for a
 * short wait the driver sends extra bytes, and need not sleep. A bus may be slower than it
 * says, and a message may start late. Both are safe, since they only make the waits longer.
 */
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "pace.h"
#include "provider.h"
#include "wire.h"

#define CLOCKS_PER_BYTE	9
#define SLOWEST_HZ	1000

/*
 * Other devices on the bus have to wait while a message is sent. This limit keeps a message
 * under 10 ms, with its start and stop conditions.
 */
#define LONGEST_MS	9

/* The longest message that is sent to an adapter once a longer one has failed */
#define SURE_LENGTH	32

/* On an SMBus adapter, choose the kind of write that puts the same bytes on the bus. */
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

/**
 * splc780_wire_flush() - send the queue as one message
 * @wire: the wire
 *
 * A failure becomes the bus's error. After an error the queue is only emptied.
 */
void splc780_wire_flush(struct splc780_wire *wire)
{
	struct splc780_bus *bus = &wire->bus;
	unsigned int chip;
	ktime_t since, late;

	if (wire->length && !bus->error) {
		since = ktime_get();
		bus->error = transmit(wire);

		/*
		 * Some adapters have a length limit that their quirks do not name. A CP2112
		 * refuses a longer message, and an MCP2221 breaks it off. So any error but a
		 * missing acknowledge may be the adapter's, and later messages are kept
		 * short.
		 */
		if (bus->error && bus->error != -ENXIO && bus->error != -EREMOTEIO &&
		    wire->length > SURE_LENGTH)
			wire->limit = SURE_LENGTH;

		/* The message has ended later than predicted, so the chips are busy for longer. */
		late = ktime_sub(ktime_get(), wire->clock);
		for (chip = 0; chip < bus->chips; chip++)
			wire->ready[chip] = ktime_add(wire->ready[chip], late);
		splc780_share_charge(&bus->share, since);
	}
	wire->length = 0;
}

/**
 * splc780_wire_put() - queue a byte
 * @wire: the wire, in whose queue the caller has made sure of room
 * @byte: the byte
 */
void splc780_wire_put(struct splc780_wire *wire, u8 byte)
{
	/* A message starts with the client's address, which takes the time of a byte. */
	if (!wire->length)
		wire->clock = ktime_add_ns(ktime_get(), wire->byte_ns);

	wire->clock = ktime_add_ns(wire->clock, wire->byte_ns);
	wire->bytes[wire->length++] = byte;
}

/**
 * splc780_wire_sent() - note that the last byte in the queue completes an operation
 * @wire: the wire
 * @chip: the chip that it makes busy
 * @op: the operation
 */
void splc780_wire_sent(struct splc780_wire *wire, unsigned int chip, const struct splc780_op *op)
{
	wire->ready[chip] = ktime_add_us(wire->clock, splc780_wait_us(&wire->bus, op));
}

/**
 * splc780_wire_gap() - express the wait for a chip in bytes
 * @wire: the wire, with a message open
 * @chip: the chip
 *
 * Return: How many bytes have to be queued before the next one for @chip.
 */
unsigned int splc780_wire_gap(const struct splc780_wire *wire, unsigned int chip)
{
	s64 wait_ns = ktime_to_ns(ktime_sub(wire->ready[chip], wire->clock));

	return (u32)clamp_t(s64, wait_ns - 1, 0, U32_MAX) / wire->byte_ns;
}

/**
 * splc780_wire_await() - end the message, and sleep until a chip is nearly ready
 * @wire: the wire
 * @chip: the chip
 * @gap: how many bytes the next message has between its address and its first
 *	byte for @chip. The sleep is shorter by the time that those take.
 */
void splc780_wire_await(struct splc780_wire *wire, unsigned int chip, unsigned int gap)
{
	splc780_wire_flush(wire);
	if (!wire->bus.error)
		splc780_sleep_until(ktime_sub_ns(wire->ready[chip], (gap + 2) * wire->byte_ns));
}

/**
 * splc780_wire_read() - end the message, and read a byte from the client
 * @wire: the wire
 *
 * Return: The byte, or 0 if the bus has an error.
 */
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

/**
 * splc780_wire_reset() - end the message, and treat the chips as just powered up
 * @wire: the wire
 */
void splc780_wire_reset(struct splc780_wire *wire)
{
	unsigned int chip;

	splc780_wire_flush(wire);
	for (chip = 0; chip < wire->bus.chips; chip++)
		wire->ready[chip] = ktime_add_us(ktime_get(), wire->bus.controller->power_up_us);
}

/*
 * Find the adapter above any multiplexers. Their channels run at its clock and share its
 * wires, so they all count as one bus.
 */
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

/**
 * splc780_wire_init() - find out what a client's adapter can do, and how fast
 * @wire: the wire
 * @client: the client
 * @smbus_needs: the I2C_FUNC_* flags that will do in place of plain I2C
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, -EOPNOTSUPP if the adapter cannot do enough, or another error.
 */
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

	/* If the clock is unknown, assume 400 kHz for waits and 100 kHz for a message's length. */
	if (device_property_read_u32(root, "clock-frequency", &hz) && root->parent)
		device_property_read_u32(root->parent, "clock-frequency", &hz);
	wire->byte_ns = NSEC_PER_SEC / max_t(u32, hz ?: I2C_MAX_FAST_MODE_FREQ, SLOWEST_HZ) *
			CLOCKS_PER_BYTE;
	in_time = (hz ?: I2C_MAX_STANDARD_MODE_FREQ) / MSEC_PER_SEC * LONGEST_MS / CLOCKS_PER_BYTE;
	wire->limit = min(wire->limit, max(in_time, shortest + 1) - 1);

	/*
	 * The panel has to be unbound before its adapter is, because i2c-bcm2835 stops its
	 * clock before it removes its clients.
	 */
	return splc780_depend_on(&client->dev, root->parent) ?:
	       splc780_share_join(&wire->bus.share, &client->dev, root);
}
