// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips on a bus that are no panel's, and a record of the traffic for every
 * address. A latch reads back the last byte written to it, as the PCF8574 of a
 * relay board and the switch of a PCA9548 do. A sensor always reads the same.
 */
#include <linux/seq_file.h>
#include <linux/string.h>

#include "sim.h"

/* The caller holds the host's lock. */
int sim_add_neighbour(struct sim *host, u64 address, enum sim_neighbour kind, u8 value)
{
	if (address >= SIM_ADDRESSES)
		return -EINVAL;

	host->bus.addresses[address].neighbour = kind;
	host->bus.addresses[address].value = value;

	return 0;
}

/* Record messages for one address. Returns whether a neighbour has answered them. */
bool sim_offer_to_neighbours(struct sim *host, struct i2c_msg *msgs, int count)
{
	struct sim_address *at = &host->bus.addresses[msgs->addr % SIM_ADDRESSES];
	struct i2c_msg *msg;

	spin_lock_irq(&host->lock);
	for (msg = msgs; msg < msgs + count; msg++) {
		bool read = msg->flags & I2C_M_RD;

		at->reads += read;
		at->writes += !read;
		at->bytes_written += read ? 0 : msg->len;

		if (msg->len && read && at->neighbour)
			memset(msg->buf, at->value, msg->len);
		else if (msg->len && at->neighbour == SIM_LATCH)
			at->value = msg->buf[msg->len - 1];
	}
	spin_unlock_irq(&host->lock);

	return at->neighbour;
}

int sim_traffic_show(struct seq_file *seq, void *unused)
{
	struct sim *host = seq->private;
	unsigned int i;

	spin_lock_irq(&host->lock);
	for (i = 0; i < SIM_ADDRESSES; i++) {
		const struct sim_address *at = &host->bus.addresses[i];

		seq_printf(seq, "%u %u %u %u\n", at->reads, at->writes, at->bytes_written,
			   at->value);
	}
	spin_unlock_irq(&host->lock);

	return 0;
}
