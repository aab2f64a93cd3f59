// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter that can do as much or as little as its node says. */
#include <linux/module.h>
#include <linux/of.h>

#include "sim.h"

static struct sim *host_of(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim, bus.adapter);
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return host_of(adapter)->bus.functionality;
}

/* The I2C core has checked the other quirks. */
static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i;

	if (count > 1 && i2c_check_quirks(adapter, I2C_AQ_NO_REP_START))
		return -EOPNOTSUPP;

	for (i = 0; i < count; i++) {
		if (msgs[i].addr != msgs->addr || msgs[i].flags & ~(I2C_M_RD | I2C_M_DMA_SAFE))
			return -EOPNOTSUPP;
		/* As on a Raspberry Pi, whose driver has no quirk that says so */
		if (msgs[i].flags & I2C_M_RD && i < count - 1)
			return -EOPNOTSUPP;
	}

	if (host_of(adapter)->bus.skips_empty && count == 1 && !msgs->len)
		return count;

	return sim_transfer(host_of(adapter), msgs, count) ?: count;
}

static int smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
		      char direction, u8 command, int size, union i2c_smbus_data *data)
{
	static const u32 needs[][2] = {
		[I2C_SMBUS_QUICK] = { I2C_FUNC_SMBUS_QUICK, I2C_FUNC_SMBUS_QUICK },
		[I2C_SMBUS_BYTE] = { I2C_FUNC_SMBUS_WRITE_BYTE, I2C_FUNC_SMBUS_READ_BYTE },
		[I2C_SMBUS_BYTE_DATA] = { I2C_FUNC_SMBUS_WRITE_BYTE_DATA,
					  I2C_FUNC_SMBUS_READ_BYTE_DATA },
		[I2C_SMBUS_WORD_DATA] = { I2C_FUNC_SMBUS_WRITE_WORD_DATA,
					  I2C_FUNC_SMBUS_READ_WORD_DATA },
		[I2C_SMBUS_BLOCK_DATA] = { I2C_FUNC_SMBUS_WRITE_BLOCK_DATA },
		[I2C_SMBUS_I2C_BLOCK_DATA] = { I2C_FUNC_SMBUS_WRITE_I2C_BLOCK,
					       I2C_FUNC_SMBUS_READ_I2C_BLOCK },
	};
	u8 out[I2C_SMBUS_BLOCK_MAX + 2] = { command };
	bool read = direction == I2C_SMBUS_READ;
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = out },
		{ .addr = address, .flags = I2C_M_RD, .buf = (u8 *)data },
	};
	struct i2c_msg *payload = &msgs[1];

	if (size >= ARRAY_SIZE(needs) || !(functionality(adapter) & needs[size][read]))
		return -EOPNOTSUPP;

	switch (size) {
	case I2C_SMBUS_QUICK:
	case I2C_SMBUS_BYTE:
		msgs[read].len = size == I2C_SMBUS_BYTE;
		return sim_transfer(host_of(adapter), &msgs[read], 1);
	case I2C_SMBUS_BYTE_DATA:
	case I2C_SMBUS_WORD_DATA:
		/* Every guest is little-endian, like the bus. */
		payload->len = size == I2C_SMBUS_WORD_DATA ? 2 : 1;
		break;
	default:
		if (!data->block[0] || data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		/* An SMBus block has its length on the wire, and an I2C block has not. */
		payload->len = data->block[0] + (size == I2C_SMBUS_BLOCK_DATA);
		payload->buf += size != I2C_SMBUS_BLOCK_DATA;
	}

	if (!read) {
		memcpy(out + 1, payload->buf, payload->len);
		msgs->len += payload->len;
	}

	return sim_transfer(host_of(adapter), msgs, 1 + read);
}

static void put_node(void *node)
{
	of_node_put(node);
}

static u32 number(const struct device_node *node, const char *name)
{
	u32 value = 0;

	of_property_read_u32(node, name, &value);
	return value;
}

int sim_add_adapter(struct sim *sim)
{
	static const struct i2c_algorithm i2c = {
		.master_xfer = i2c_xfer,
		.functionality = functionality,
	};
	static const struct i2c_algorithm smbus = {
		.smbus_xfer = smbus_xfer,
		.functionality = functionality,
	};
	struct device_node *node = sim->dev->of_node;
	struct sim_bus *bus = &sim->bus;
	u32 khz = number(node, "bus-khz");
	int err;

	if (!khz)
		return 0;

	bus->clock_ns = 1000000 / khz;
	bus->functionality = number(node, "bus-functionality");
	bus->breaks_after = number(node, "bus-breaks-after");
	bus->no_answer = -number(node, "bus-no-answer");
	bus->skips_empty = number(node, "bus-skips-empty");
	bus->multiplexer = number(node, "bus-multiplexer") % SIM_ADDRESSES;
	if (bus->multiplexer)
		bus->addresses[bus->multiplexer].neighbour = SIM_LATCH;
	bus->quirks = (struct i2c_adapter_quirks){
		.flags = number(node, "bus-quirks"),
		.max_num_msgs = number(node, "bus-max-messages"),
		.max_write_len = number(node, "bus-max-write"),
	};

	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = bus->functionality & I2C_FUNC_I2C ? &i2c : &smbus;
	if (bus->quirks.flags || bus->quirks.max_num_msgs || bus->quirks.max_write_len)
		bus->adapter.quirks = &bus->quirks;
	bus->adapter.dev.parent = sim->dev;
	strscpy(bus->adapter.name, "lcd-sim", sizeof(bus->adapter.name));

	/* A PC's adapter has no node. */
	bus->adapter.dev.of_node = of_get_child_by_name(node, "i2c");
	err = devm_add_action_or_reset(sim->dev, put_node, bus->adapter.dev.of_node);

	return err ?: devm_i2c_add_adapter(sim->dev, &bus->adapter) ?: sim_add_bystander(sim);
}
