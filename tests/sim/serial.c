// SPDX-License-Identifier: GPL-2.0-only
/* The I2C interface of an AiP31068 or ST7032. It acknowledges a byte even when it is too busy. */
#include "target.h"

/* One byte follows, and then another control byte */
#define CONTROL_MORE	BIT(7)
#define CONTROL_RS	BIT(6)
/* In place of a control byte: the next byte is one. */
#define NO_CONTROL	BIT(0)

static void serial_reset(struct sim_target *target)
{
	target->state = NO_CONTROL;
}

static void serial_write(struct sim_target *target, u64 now, u8 byte)
{
	if (!target->written || target->state == NO_CONTROL) {
		target->state = byte & (CONTROL_MORE | CONTROL_RS);
		target->panel->counters[SIM_FORBIDDEN] += target->state != byte;
		return;
	}

	sim_panel_send(target->panel, now, target->state & CONTROL_RS, byte);
	if (target->state & CONTROL_MORE)
		target->state = NO_CONTROL;
}

const struct sim_target_ops sim_serial = {
	.name = "serial",
	.reset = serial_reset,
	.write = serial_write,
};
