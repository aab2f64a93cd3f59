// SPDX-License-Identifier: GPL-2.0-only
/* What all chips on the I2C bus share. Each byte comes with the time of its acknowledge. Pure C. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "target.h"

/* @pins has the number of the panel's pin for each port, or SIM_PINS for none. */
bool sim_target_init(struct sim_target *target, struct sim_panel *panel, const char *name,
		     const u32 *pins, u16 inverted)
{
	static const struct sim_target_ops * const chips[] = {
		&sim_pcf8574, &sim_mcp23008, &sim_mcp23017, &sim_serial
	};
	unsigned int i;

	*target = (struct sim_target){ .panel = panel, .inverted = inverted };
	for (i = 0; i < SIM_PORTS; i++)
		target->pins[i] = pins[i] < SIM_PINS ? BIT(pins[i]) : 0;
	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i]->name, name))
			target->ops = chips[i];

	return target->ops;
}

/* Follow the panel's supply, and tell whether the chip would acknowledge its address. */
bool sim_target_answers(struct sim_target *target, u64 now)
{
	u64 *counters = target->panel->counters;

	if (!sim_panel_is_alive(target->panel, now)) {
		sim_ports_preset(target, 0, 0);
		return false;
	}

	if (target->power_ups != counters[SIM_POWER_UPS]) {
		if (target->power_ups)
			target->excused |= target->ops->upset_by_reset;
		target->power_ups = counters[SIM_POWER_UPS];
		target->addressed = false;
		target->hung = false;
		target->ops->reset(target);
	}

	return !target->hung;
}

/* These two return the acknowledge. */
bool sim_target_start(struct sim_target *target, u64 now, bool read)
{
	bool answers = sim_target_answers(target, now);

	if (read && !target->ops->read) {
		target->panel->counters[SIM_READ_OVER_I2C]++;
		target->hung = true;
		answers = false;
	}
	target->addressed = answers;
	target->written = 0;

	return answers;
}

bool sim_target_write(struct sim_target *target, u64 now, u8 byte)
{
	if (!sim_target_answers(target, now) || !target->addressed)
		return false;

	target->ops->write(target, now, byte);
	target->written++;

	return true;
}

/* The host acknowledges these, so a chip that has gone just leaves the line high. */
u8 sim_target_read(struct sim_target *target, u64 now)
{
	if (!sim_target_answers(target, now) || !target->addressed)
		return 0xff;

	return target->ops->read(target, now);
}

void sim_target_press(struct sim_target *target, u16 ports)
{
	target->pressed = ports;
}

/* A pull-up switches the transistor on, but cannot lift its base to a level that reads high. */
void sim_target_load(struct sim_target *target, u16 ports)
{
	target->loaded = ports;
}

static u16 to_pins(const struct sim_target *target, u16 ports)
{
	u16 pins = 0;

	for (; ports; ports &= ports - 1)
		pins |= target->pins[__builtin_ctz(ports)];

	return pins;
}

/* Returns the levels at the panel, and in @driven its pins that have an output behind them. */
static u16 set_ports(struct sim_target *target, u16 outputs, u16 levels, u16 *driven)
{
	u16 high = to_pins(target, outputs & levels), low = to_pins(target, outputs & ~levels);

	*driven = high | low;
	high = (high ^ target->inverted) & *driven;
	target->panel->counters[SIM_LOW_PORTS] = outputs & ~levels;
	target->panel->counters[SIM_PORT_LIGHT] = !!(high & SIM_LIGHT);

	return high;
}

/* The levels that come and go with the supply */
void sim_ports_preset(struct sim_target *target, u16 outputs, u16 levels)
{
	u16 driven, high = set_ports(target, outputs, levels, &driven);

	sim_panel_preset(target->panel, driven & ~SIM_DATA, high);
}

/* With @weak, a high level is only a pull-up, which the panel may pull down. */
void sim_ports_drive(struct sim_target *target, u64 now, u16 outputs, u16 levels, bool weak)
{
	u16 driven, high = set_ports(target, outputs, levels, &driven);

	sim_panel_drive(target->panel, now, weak ? driven & ~(high & SIM_DATA) : driven, high);
}

/* A port with nothing on it reads low, unless it is @pulled_up. */
u16 sim_ports_sense(struct sim_target *target, u64 now, u16 pulled_up)
{
	u16 pins = sim_panel_sense(target->panel, now, to_pins(target, 0xffff)), levels = 0;
	unsigned int i;

	for (i = 0; i < SIM_PORTS; i++)
		if (target->pins[i] & ~SIM_LIGHT ? pins & target->pins[i] : pulled_up & BIT(i))
			levels |= BIT(i);

	return levels & ~(target->pressed | target->loaded);
}
