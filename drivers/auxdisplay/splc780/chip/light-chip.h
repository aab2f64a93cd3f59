/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * On some I2C modules a second chip, at an address of its own, runs the backlight. Each
 * kind is described by data, so a new one needs a row in light-chip.c and no new code.
 */
#ifndef SPLC780_LIGHT_CHIP_H
#define SPLC780_LIGHT_CHIP_H

#include <linux/types.h>

#include "chip.h"

#define SPLC780_MAX_LIGHT_SETUP		3
#define SPLC780_MAX_LIGHT_WRITES	(SPLC780_MAX_LIGHT_SETUP + SPLC780_PRIMARIES + 1)
/* How long a chip may need after its reset */
#define SPLC780_LIGHT_RESET_US		200

enum splc780_light_kind {
	SPLC780_PCA9633,
	SPLC780_PCA9633_MONO,
	SPLC780_SGM31323,
	SPLC780_SN3193,
	SPLC780_DFR0464,
	SPLC780_LIGHT_KINDS
};

/**
 * struct splc780_light_chip - a kind of chip that runs a backlight
 * @name: as the device tree and a LINE have it
 * @address: where it usually is
 * @has_reset: @reset is to be sent
 * @reset: undoes whatever another program has set. The light goes dark with it, and the
 *	chip may not acknowledge it.
 * @setup_length: entries in @setup
 * @setup: what its registers have to hold. Writing that again does not disturb the light.
 * @channels: 3 for red, green and blue, or 1 for a light without colours
 * @level_regs: the register for the level of each channel
 * @full_level: the highest level that is safe
 * @commit_reg: a register that has to be written after the levels, or 0
 * @on_bits: the bits in @commit_reg that let each channel shine
 */
struct splc780_light_chip {
	char name[13];
	u8 address;
	bool has_reset;
	struct splc780_setting reset;
	u8 setup_length;
	struct splc780_setting setup[SPLC780_MAX_LIGHT_SETUP];
	u8 channels;
	u8 level_regs[SPLC780_PRIMARIES];
	u8 full_level;
	u8 commit_reg;
	u8 on_bits[SPLC780_PRIMARIES];
};

extern const struct splc780_light_chip splc780_light_chips[SPLC780_LIGHT_KINDS];

unsigned int splc780_light_writes(const struct splc780_light_chip *chip, u32 levels,
				  struct splc780_setting writes[SPLC780_MAX_LIGHT_WRITES]);

#endif
