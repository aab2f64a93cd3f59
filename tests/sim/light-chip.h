/* SPDX-License-Identifier: GPL-2.0-only */
/* The second chip of an I2C module, which runs its light. It has the module's supply. */
#ifndef SIM_LIGHT_CHIP_H
#define SIM_LIGHT_CHIP_H

#include <linux/types.h>

#define SIM_LIGHT_REGISTERS	0x30
#define SIM_LIGHT_KINDS		5

struct sim_light_chip;

/* A kind that has no @read must never be read. */
struct sim_light_kind {
	/* What its registers hold when power comes, and after a reset */
	u8 at_reset[SIM_LIGHT_REGISTERS];
	/* Whether it acknowledges an address that is not its own */
	bool (*shares)(const struct sim_light_chip *chip, u16 address, bool read);
	/* Takes the bytes of a message, and returns whether it has acknowledged them all */
	bool (*write)(struct sim_light_chip *chip, u16 address, const u8 *bytes, u16 count);
	u8 (*read)(struct sim_light_chip *chip);
	/* The light that it gives, as 0xRRGGBB. One without colours is white. */
	u32 (*shine)(struct sim_light_chip *chip);
	/* How long it is deaf after a reset */
	u32 reset_ns;
};

struct sim_light_chip {
	/* NULL if the module has none */
	const struct sim_light_kind *kind;
	u8 address;
	u8 pointer;
	u8 registers[SIM_LIGHT_REGISTERS];
	/* The registers as they were when they last took effect, in a chip with a latch */
	u8 latched[SIM_LIGHT_REGISTERS];
	u64 now, deaf_until, power_ups;

	/* It has come off the board. */
	bool gone;
	/* Messages to go until its supply dips just before one, and until it refuses one */
	unsigned int dip_in, refuse_in;

	u32 color;
	u64 color_changes, color_changed_at, resets;
	/* Breaches of its rules */
	u64 forbidden_reads, too_much_current, while_resetting;
};

extern const struct sim_light_kind sim_light_kinds[SIM_LIGHT_KINDS];

void sim_light_chip_reset(struct sim_light_chip *chip);

#endif
