// SPDX-License-Identifier: GPL-2.0-only
/*
 * A light chip on the bus: its supply, its faults and its record. The caller of each
 * function holds the module's lock, and has brought the module up to the time given.
 */
#include <linux/math.h>
#include <linux/minmax.h>

#include "sim.h"

int sim_fit_light_chip(struct sim *sim, u64 kind, u8 address)
{
	if (kind >= SIM_LIGHT_KINDS)
		return -EINVAL;

	sim->light_chip = (struct sim_light_chip){
		.kind = &sim_light_kinds[kind],
		.address = address,
	};

	return 0;
}

/* Follow the module's supply, and let the light follow the registers. */
bool sim_light_chip_is_alive(struct sim *sim, u64 now)
{
	struct sim_light_chip *chip = &sim->light_chip;
	bool alive = chip->kind && !chip->gone && sim_panel_is_alive(&sim->panel, now);
	u32 color;

	if (!chip->kind)
		return false;

	if (!alive || chip->power_ups != sim->panel.counters[SIM_POWER_UPS])
		sim_light_chip_reset(chip);
	chip->power_ups = sim->panel.counters[SIM_POWER_UPS];
	chip->now = now;

	color = alive ? chip->kind->shine(chip) : 0;
	if (color != chip->color) {
		chip->color = color;
		chip->color_changes++;
		chip->color_changed_at = now;
	}
	if (!sim->light_on_port)
		sim_set_light(sim, DIV_ROUND_UP(100 * max3(color >> 16, color >> 8 & 0xff,
							   color & 0xff), 0xff));

	return alive;
}

/* Returns whether the chip acknowledges the address of a transfer that starts @now. */
bool sim_light_chip_start(struct sim *sim, u64 now, const struct i2c_msg *msgs, int count)
{
	struct sim_light_chip *chip = &sim->light_chip;
	bool read = msgs[count - 1].flags & I2C_M_RD;

	if (!sim_light_chip_is_alive(sim, now))
		return false;
	if (msgs->addr != chip->address)
		return chip->kind->shares && chip->kind->shares(chip, msgs->addr, read);

	if (chip->dip_in && !--chip->dip_in)
		sim_light_chip_reset(chip);
	if (chip->refuse_in && !--chip->refuse_in)
		return false;

	chip->forbidden_reads += read && !chip->kind->read;
	chip->while_resetting += now < chip->deaf_until;

	return (!read || chip->kind->read) && now >= chip->deaf_until;
}

/* The same for the bytes of that transfer, which has ended @now */
bool sim_light_chip_take(struct sim *sim, u64 now, struct i2c_msg *msgs, int count)
{
	struct sim_light_chip *chip = &sim->light_chip;
	bool taken = sim_light_chip_is_alive(sim, now);
	struct i2c_msg *msg;
	unsigned int i;

	for (msg = msgs; msg < msgs + count && taken; msg++) {
		if (msg->flags & I2C_M_RD)
			for (i = 0; i < msg->len; i++)
				msg->buf[i] = chip->kind->read(chip);
		else if (msg->len)
			taken = chip->kind->write(chip, msg->addr, msg->buf, msg->len);
	}
	sim_light_chip_is_alive(sim, now);

	return taken;
}
