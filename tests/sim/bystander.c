// SPDX-License-Identifier: GPL-2.0-only
/* A clock chip on every bus, and a driver that reads it again and again and notes its waits. */
#include <linux/delay.h>
#include <linux/device.h>

#include "sim.h"

/* Long enough to lose the bus, and short enough to wait for nearly all of a transfer */
#define PAUSE_US	100

/* The bus is the clock's from now on. Its time is always zero. */
void sim_bystander_served(struct sim *host, struct i2c_msg *msgs, int count)
{
	int i;

	host->bus.bystander_served = ktime_get_ns();
	for (i = 0; i < count; i++)
		if (msgs[i].flags & I2C_M_RD && msgs[i].len)
			memset(msgs[i].buf, 0, msgs[i].len);
}

static void read_clock(struct work_struct *work)
{
	struct sim *sim = container_of(work, struct sim, bus.bystander);
	struct sim_bus *bus = &sim->bus;
	union i2c_smbus_data seconds;

	while (READ_ONCE(bus->bystander_on)) {
		u64 asked = ktime_get_ns();

		if (i2c_smbus_xfer(&bus->adapter, SIM_BYSTANDER, 0, I2C_SMBUS_READ, 0,
				   I2C_SMBUS_BYTE, &seconds))
			return;

		spin_lock_irq(&sim->lock);
		bus->bystander_reads++;
		bus->bystander_wait = max(bus->bystander_wait, bus->bystander_served - asked);
		spin_unlock_irq(&sim->lock);
		usleep_range(PAUSE_US, PAUSE_US + 1);
	}
}

void sim_run_bystander(struct sim *sim, bool on)
{
	WRITE_ONCE(sim->bus.bystander_on, on);
	if (on)
		queue_work(system_long_wq, &sim->bus.bystander);
}

static void stop_bystander(void *data)
{
	struct sim *sim = data;

	sim_run_bystander(sim, false);
	cancel_work_sync(&sim->bus.bystander);
}

int sim_add_bystander(struct sim *sim)
{
	INIT_WORK(&sim->bus.bystander, read_clock);

	return devm_add_action_or_reset(sim->dev, stop_bystander, sim);
}
