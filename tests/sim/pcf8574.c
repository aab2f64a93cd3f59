// SPDX-License-Identifier: GPL-2.0-only
/* A PCF8574 or PCF8574A. Every byte of a message goes to the ports, where 1 is a pull-up. */
#include "target.h"

static void pcf_reset(struct sim_target *target)
{
	target->state = 0xff;
	sim_ports_preset(target, 0xff, 0xff);
}

static void pcf_write(struct sim_target *target, u64 now, u8 byte)
{
	target->state = byte;
	sim_ports_drive(target, now, 0xff, byte, true);
}

static u8 pcf_read(struct sim_target *target, u64 now)
{
	return sim_ports_sense(target, now, 0xff) & target->state;
}

const struct sim_target_ops sim_pcf8574 = {
	.name = "pcf8574",
	.reset = pcf_reset,
	.write = pcf_write,
	.read = pcf_read,
};
