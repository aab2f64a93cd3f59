// SPDX-License-Identifier: GPL-2.0-only
/*
 * This bus turns each operation into bytes for an expander. Each byte sets all eight of its
 * ports at once. A byte takes longer on I2C than any of the chip's pin timings, so only the
 * order of the changes matters. The data lines may change in the byte that raises E, but RS
 * and R/W need a byte of their own before it.
 */
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/i2c.h>

#include "backpack.h"
#include "pace.h"
#include "wire.h"

#define BYTES_PER_OP	4
/* A longer wait ends the message and sleeps, so that others can use the bus. */
#define MAX_IDLE_BYTES	12

/**
 * struct backpack - an expander with a panel on its ports
 * @wire: the queue of bytes for it
 * @expander: its kind
 * @map: its wiring
 * @ports: the last byte for the ports
 * @check_due: check that it has not been reset, before the next byte for the ports
 */
struct backpack {
	struct splc780_wire wire;
	const struct splc780_expander *expander;
	struct splc780_pin_map map;
	u8 ports;
	bool check_due;
};

static struct backpack *to_backpack(struct splc780_bus *bus)
{
	return container_of(bus, struct backpack, wire.bus);
}

/* SPLC780_NO_PORT gives 0, since its bit is shifted out of the byte. */
static u8 port_bit(u32 port, bool high)
{
	return high << port;
}

static u8 nibble_bits(const struct backpack *pack, u8 nibble)
{
	unsigned int i;
	u8 bits = 0;

	for (i = 0; i < SPLC780_NIBBLE_LINES; i++)
		bits |= port_bit(pack->map.data[i], nibble & BIT(i));

	return bits;
}

static u8 with_light(const struct backpack *pack, u8 ports)
{
	return (ports & ~port_bit(pack->map.light, true)) |
	       port_bit(pack->map.light, pack->wire.bus.lit != pack->map.light_active_low);
}

static bool has_registers(const struct backpack *pack)
{
	return pack->expander->setup_length;
}

static void put_ports(struct backpack *pack, u8 ports)
{
	struct splc780_wire *wire = &pack->wire;

	if (!splc780_wire_has_room(wire, 1)) {
		splc780_wire_flush(wire);
		if (has_registers(pack))
			splc780_wire_put(wire, pack->expander->port_reg);
	}

	pack->ports = with_light(pack, ports);
	splc780_wire_put(wire, pack->ports);
}

static void write_register(struct backpack *pack, u8 reg, u8 value)
{
	splc780_wire_flush(&pack->wire);
	splc780_wire_put(&pack->wire, reg);
	splc780_wire_put(&pack->wire, value);
	splc780_wire_flush(&pack->wire);
}

static u8 read_register(struct backpack *pack, u8 reg)
{
	splc780_wire_flush(&pack->wire);
	if (has_registers(pack))
		splc780_wire_put(&pack->wire, reg);

	return splc780_wire_read(&pack->wire);
}

static void set_inputs(struct backpack *pack, u8 inputs)
{
	if (has_registers(pack))
		write_register(pack, pack->expander->input_reg, inputs);
}

/* Set RS and R/W. The data ports are outputs only while R/W is low. */
static void set_control(struct backpack *pack, bool rs, bool read)
{
	bool reverses = read != !!(pack->ports & port_bit(pack->map.rw, true));
	u8 inputs = read ? nibble_bits(pack, 0xf) : 0;

	if (!reverses && rs == !!(pack->ports & port_bit(pack->map.rs, true)))
		return;

	if (reverses && read)
		set_inputs(pack, inputs);
	put_ports(pack, port_bit(pack->map.rs, rs) | port_bit(pack->map.rw, read) | inputs);
	if (reverses && !read)
		set_inputs(pack, 0);
}

/* Wait until @chip will be ready for the next byte that is sent to the ports. */
static void wait_for_chip(struct backpack *pack, unsigned int chip)
{
	unsigned int idle = splc780_wire_gap(&pack->wire, chip);

	if (idle > MAX_IDLE_BYTES || !splc780_wire_has_room(&pack->wire, idle + BYTES_PER_OP))
		splc780_wire_await(&pack->wire, chip, has_registers(pack));
	else
		while (idle--)
			put_ports(pack, pack->ports);
}

static void write_nibble(struct backpack *pack, u8 enable, u8 nibble)
{
	u8 ports = (pack->ports & port_bit(pack->map.rs, true)) | nibble_bits(pack, nibble);

	put_ports(pack, ports | enable);
	put_ports(pack, ports);
}

static u8 read_nibble(struct backpack *pack, u8 enable)
{
	u8 levels, nibble = 0;
	unsigned int i;

	/* The write also points an expander with registers at its ports, for the read. */
	put_ports(pack, pack->ports | enable);
	levels = splc780_wire_read(&pack->wire);
	put_ports(pack, pack->ports & ~enable);

	for (i = 0; i < SPLC780_NIBBLE_LINES; i++)
		if (levels & port_bit(pack->map.data[i], true))
			nibble |= BIT(i);

	return nibble;
}

/*
 * Fail if the expander has been reset. It would then move on to its next register after each
 * byte, and the bytes for the ports would overwrite its settings.
 */
static void check_setup(struct backpack *pack)
{
	const struct splc780_setting *first = pack->expander->setup;

	if (pack->check_due && read_register(pack, first->reg) != first->value)
		pack->wire.bus.error = pack->wire.bus.error ?: -ECONNRESET;
	pack->check_due = false;
}

/* A poll of the busy flag takes ten times as long as an instruction, so all waits are fixed. */
static void backpack_send(struct splc780_bus *bus, unsigned int chip, struct splc780_op *op)
{
	struct backpack *pack = to_backpack(bus);
	u8 enable = port_bit(pack->map.enable[chip], true), byte = op->value;
	ktime_t *ready = &pack->wire.ready[chip];

	check_setup(pack);
	set_control(pack, splc780_op_is_data(op), splc780_op_is_read(op));
	if (op->type == SPLC780_OP_CHECK)
		*ready = ktime_add_ns(*ready, SPLC780_ADDRESS_LAG_NS);
	wait_for_chip(pack, chip);

	if (splc780_op_is_read(op)) {
		byte = read_nibble(pack, enable) << 4;
		byte |= read_nibble(pack, enable);
	} else {
		write_nibble(pack, enable, byte >> 4);
		if (op->type != SPLC780_OP_SYNC)
			write_nibble(pack, enable, byte);
	}

	if (op->type != SPLC780_OP_CHECK) {
		op->value = byte;
		splc780_wire_sent(&pack->wire, chip, op);
	} else if (byte != op->value) {
		/* An error drops the queue, which still has the byte that lowers E. */
		splc780_wire_flush(&pack->wire);
		bus->error = bus->error ?: -EIO;
	}
}

/*
 * Make every port an output, and low. E may be high after power-up or after a
 * message was broken off, and then has to fall before any other line changes.
 * Returns whether E was high.
 */
static bool set_up(struct backpack *pack)
{
	const struct splc780_expander *expander = pack->expander;
	u8 enables = port_bit(pack->map.enable[0], true) | port_bit(pack->map.enable[1], true);
	unsigned int i;
	u8 found;

	for (i = 0; i < expander->setup_length; i++)
		write_register(pack, expander->setup[i].reg, expander->setup[i].value);
	pack->check_due = false;

	found = read_register(pack, expander->port_reg);
	if (found & enables) {
		put_ports(pack, found & ~enables);
		set_inputs(pack, nibble_bits(pack, 0xf));
	}
	put_ports(pack, 0);
	set_inputs(pack, 0);

	return found & enables;
}

static void backpack_recheck(struct splc780_bus *bus, bool refresh)
{
	struct backpack *pack = to_backpack(bus);

	if (!refresh)
		pack->check_due = has_registers(pack);
	else if (set_up(pack))
		bus->error = bus->error ?: -ECONNRESET;
}

static void backpack_flush(struct splc780_bus *bus, bool rest)
{
	struct backpack *pack = to_backpack(bus);

	if (rest && pack->ports & port_bit(pack->map.rw, true))
		set_control(pack, false, false);
	if (pack->ports != with_light(pack, pack->ports)) {
		check_setup(pack);
		put_ports(pack, pack->ports);
	}
	splc780_wire_flush(&pack->wire);
}

static void backpack_reset(struct splc780_bus *bus)
{
	struct backpack *pack = to_backpack(bus);

	set_up(pack);
	splc780_wire_reset(&pack->wire);
}

static const struct splc780_bus_ops backpack_ops = {
	.reset = backpack_reset,
	.recheck = backpack_recheck,
	.send = backpack_send,
	.flush = backpack_flush,
};

/**
 * splc780_backpack_create() - make a bus of an I2C expander
 * @client: the expander
 * @settings: the controller, the number of chips, read-back and the waits
 * @expander: its kind, which has to outlive the bus
 * @map: its wiring
 *
 * @settings and @map are copied. Nothing is sent until the bus is reset.
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: The bus, which lasts until @client is unbound, or an ERR_PTR().
 */
struct splc780_bus *splc780_backpack_create(struct i2c_client *client,
					    const struct splc780_bus *settings,
					    const struct splc780_expander *expander,
					    const struct splc780_pin_map *map)
{
	u32 smbus_needs = I2C_FUNC_SMBUS_BYTE;
	struct splc780_bus *bus;
	struct backpack *pack;
	int err;

	pack = devm_kzalloc(&client->dev, sizeof(*pack), GFP_KERNEL);
	if (!pack)
		return ERR_PTR(-ENOMEM);

	pack->expander = expander;
	pack->map = *map;
	bus = &pack->wire.bus;
	*bus = *settings;
	bus->ops = &backpack_ops;
	bus->has_light = map->light != SPLC780_NO_PORT;

	if (has_registers(pack))
		smbus_needs |= I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
	err = splc780_wire_init(&pack->wire, client, smbus_needs);

	return err ? ERR_PTR(err) : bus;
}
