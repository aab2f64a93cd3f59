// SPDX-License-Identifier: GPL-2.0-only
/*
 * An MCP23008, and an MCP23017, which is two of them with one IOCON. No backpack
 * wires the interrupt pin, so its registers only keep what is written.
 */
#include <linux/string.h>

#include "target.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT };

#define IOCON_BANK	BIT(7)
#define IOCON_SEQOP	BIT(5)

/* A stream for the ports that goes to every register in turn can do anything at the pins. */
#define SCRIBBLED	(BIT(SIM_CONTROL_SETUP) | BIT(SIM_CONTROL_HOLD) | BIT(SIM_DATA_HOLD) | \
			 BIT(SIM_CONTENTION) | BIT(SIM_RW_RISES))

static bool is_wide(const struct sim_target *target)
{
	return target->ops == &sim_mcp23017;
}

/* The two halves' registers alternate. Otherwise the second half's begin at 0x10. */
static bool is_paired(const struct sim_target *target)
{
	return is_wide(target) && !(target->registers[0][IOCON] & IOCON_BANK);
}

static u16 both(const struct sim_target *target, unsigned int reg)
{
	return target->registers[1][reg] << 8 | target->registers[0][reg];
}

/* Find the register at the pointer, and move that on. Returns false if there is none. */
static bool next_register(struct sim_target *target, unsigned int *half, unsigned int *reg)
{
	bool paired = is_paired(target);
	u8 at = target->state;

	*half = paired ? at & 1 : at >> 4;
	*reg = paired ? at >> 1 : at & 0x0f;
	if (*reg > OLAT || *half > is_wide(target)) {
		target->panel->counters[SIM_NO_SUCH_ADDRESS]++;
		return false;
	}

	if (target->registers[0][IOCON] & IOCON_SEQOP)
		target->state = at ^ paired;
	else if (*reg < OLAT || (paired && !*half))
		target->state = at + 1;
	else
		target->state = is_wide(target) && !*half ? 0x10 : 0;

	return true;
}

static void mcp_reset(struct sim_target *target)
{
	memset(target->registers, 0, sizeof(target->registers));
	target->registers[0][IODIR] = 0xff;
	target->registers[1][IODIR] = 0xff;
	target->state = 0;
	sim_ports_preset(target, 0, 0);
}

static void mcp_write(struct sim_target *target, u64 now, u8 byte)
{
	unsigned int half, reg;

	if (!target->written) {
		target->state = byte;
		return;
	}
	if (!next_register(target, &half, &reg) || reg == INTF || reg == INTCAP)
		return;

	if (reg == IOCON)
		target->registers[0][IOCON] = byte & (is_wide(target) ? 0xfe : 0x3e);
	else
		target->registers[half][reg == GPIO ? OLAT : reg] = byte;
	sim_ports_drive(target, now, ~both(target, IODIR), both(target, OLAT), false);
}

static u8 mcp_read(struct sim_target *target, u64 now)
{
	u16 inputs = both(target, IODIR), levels;
	unsigned int half, reg;

	if (!next_register(target, &half, &reg))
		return 0;
	if (reg != GPIO)
		return target->registers[reg == IOCON ? 0 : half][reg];

	levels = sim_ports_sense(target, now, both(target, GPPU)) ^ both(target, IPOL);

	return ((levels & inputs) | (both(target, OLAT) & ~inputs)) >> 8 * half;
}

const struct sim_target_ops sim_mcp23008 = {
	.name = "mcp23008",
	.reset = mcp_reset,
	.write = mcp_write,
	.read = mcp_read,
	.upset_by_reset = SCRIBBLED,
};

const struct sim_target_ops sim_mcp23017 = {
	.name = "mcp23017",
	.reset = mcp_reset,
	.write = mcp_write,
	.read = mcp_read,
	.upset_by_reset = SCRIBBLED,
};
