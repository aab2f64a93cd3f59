// SPDX-License-Identifier: GPL-2.0-only
/*
 * This bus turns each operation into bytes for a controller that speaks I2C.
 *
 * A control byte gives the level of RS, either for the rest of the message or for
 * one byte, after which another control byte comes. The protocol has no idle byte
 * to wait with. So an operation is sent in the shortest of three forms that the
 * chip can keep up with: one more data byte, a control byte and a byte, or a new
 * message.
 *
 * Nothing is ever read, since that can hang a module until its power is cycled.
 */
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/i2c.h>

#include "native.h"
#include "wire.h"

#define CONTROL_RS		BIT(6)
#define CONTROL_ONE_BYTE	BIT(7)

/**
 * struct native - a controller on I2C
 * @wire: the queue of bytes for it
 * @control: where the last control byte is in the open message
 */
struct native {
	struct splc780_wire wire;
	unsigned int control;
};

static struct native *to_native(struct splc780_bus *bus)
{
	return container_of(bus, struct native, wire.bus);
}

static void native_send(struct splc780_bus *bus, unsigned int chip, struct splc780_op *op)
{
	struct native *native = to_native(bus);
	struct splc780_wire *wire = &native->wire;
	unsigned int gap = splc780_wire_gap(wire, chip);
	u8 *control = &wire->bytes[native->control];
	bool data = splc780_op_is_data(op);

	if (!data || gap || *control != CONTROL_RS || !splc780_wire_has_room(wire, 1)) {
		if (gap <= 1 && wire->length == native->control + 2 &&
		    splc780_wire_has_room(wire, 2))
			*control |= CONTROL_ONE_BYTE;
		else
			splc780_wire_await(wire, chip, 1);

		native->control = wire->length;
		splc780_wire_put(wire, data ? CONTROL_RS : 0);
	}

	splc780_wire_put(wire, op->value);
	splc780_wire_sent(wire, chip, op);
}

static void native_flush(struct splc780_bus *bus, bool rest)
{
	splc780_wire_flush(&to_native(bus)->wire);
}

static void native_reset(struct splc780_bus *bus)
{
	splc780_wire_reset(&to_native(bus)->wire);
}

static const struct splc780_bus_ops native_ops = {
	.reset = native_reset,
	.send = native_send,
	.flush = native_flush,
};

/**
 * splc780_native_create() - make a bus of a controller that speaks I2C
 * @client: the controller
 * @settings: its kind, the number of chips and the waits, which are copied
 *
 * Nothing is sent to the chip yet.
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: The bus, which lasts until @client is unbound, or an ERR_PTR().
 */
struct splc780_bus *splc780_native_create(struct i2c_client *client,
					  const struct splc780_bus *settings)
{
	struct splc780_bus *bus;
	struct native *native;
	int err;

	native = devm_kzalloc(&client->dev, sizeof(*native), GFP_KERNEL);
	if (!native)
		return ERR_PTR(-ENOMEM);

	bus = &native->wire.bus;
	*bus = *settings;
	bus->ops = &native_ops;
	bus->wide = true;
	err = splc780_wire_init(&native->wire, client, I2C_FUNC_SMBUS_WRITE_BYTE_DATA);

	return err ? ERR_PTR(err) : bus;
}
