// SPDX-License-Identifier: GPL-2.0-only
/* This file describes each light chip, and says what to write to it. None is ever read. */
#include <linux/string.h>

#include "light-chip.h"

#define PCA9633_MODE1		0x00
#define PCA9633_MODE2		0x01
#define PCA9633_PWM(output)	(0x02 + (output))
#define PCA9633_OUTPUTS		0x08
#define  PCA9633_ALL_BY_PWM	0xaa
#define PCA9633_SETUP		{ { PCA9633_MODE1, 0 }, { PCA9633_MODE2, 0 }, \
				  { PCA9633_OUTPUTS, PCA9633_ALL_BY_PWM } }

#define SGM31323_CONTROL	0x00
#define  SGM31323_RESET		0x07
#define SGM31323_OUTPUTS	0x04
#define  SGM31323_ON(output)	BIT(2 * (output))
#define SGM31323_CURRENT(output)	(0x06 + (output))

#define SN3193_POWER		0x00
#define  SN3193_ON		0x20
#define SN3193_CURRENT		0x03
#define  SN3193_10_MA		0x04
#define SN3193_PWM		0x04
#define SN3193_UPDATE		0x07
#define SN3193_RESET		0x2f

const struct splc780_light_chip splc780_light_chips[SPLC780_LIGHT_KINDS] = {
	[SPLC780_PCA9633] = {
		.name = "pca9633", .address = 0x62,
		.setup_length = 3, .setup = PCA9633_SETUP,
		.channels = 3, .full_level = 255,
		.level_regs = { PCA9633_PWM(2), PCA9633_PWM(1), PCA9633_PWM(0) },
	},
	[SPLC780_PCA9633_MONO] = {
		.name = "pca9633-mono", .address = 0x60,
		.setup_length = 3, .setup = PCA9633_SETUP,
		.channels = 1, .full_level = 255,
		.level_regs = { PCA9633_PWM(0) },
	},
	/* Its lowest level is still a current, so a channel is dark only while it is off. */
	[SPLC780_SGM31323] = {
		.name = "sgm31323", .address = 0x30,
		.has_reset = true, .reset = { SGM31323_CONTROL, SGM31323_RESET },
		.channels = 3, .full_level = 191,
		.level_regs = { SGM31323_CURRENT(0), SGM31323_CURRENT(1), SGM31323_CURRENT(2) },
		.commit_reg = SGM31323_OUTPUTS,
		.on_bits = { SGM31323_ON(0), SGM31323_ON(1), SGM31323_ON(2) },
	},
	/*
	 * Some modules take only 10 mA, and a dip in the supply sets 42 mA. The dip may come
	 * between any two writes. So the current is set before the power, in case the chip has
	 * a level already, and again before the level, in case the dip has undone that.
	 */
	[SPLC780_SN3193] = {
		.name = "sn3193", .address = 0x6b,
		.has_reset = true, .reset = { SN3193_RESET, 0 },
		.setup_length = 3,
		.setup = { { SN3193_CURRENT, SN3193_10_MA }, { SN3193_POWER, SN3193_ON },
			   { SN3193_CURRENT, SN3193_10_MA } },
		.channels = 1, .full_level = 255,
		.level_regs = { SN3193_PWM },
		.commit_reg = SN3193_UPDATE,
	},
	[SPLC780_DFR0464] = {
		.name = "dfr0464", .address = 0x2d,
		.channels = 3, .full_level = 255,
		.level_regs = { 0x01, 0x02, 0x03 },
	},
};

/**
 * splc780_light_writes() - list the writes that give a light these levels
 * @chip: the kind of chip
 * @levels: a byte for each primary, as in a colour. A light without colours takes the first.
 * @writes: receives them, in their order
 *
 * They serve both for a chip that has just got power and for one that is lit.
 *
 * Return: How many there are.
 */
unsigned int splc780_light_writes(const struct splc780_light_chip *chip, u32 levels,
				  struct splc780_setting writes[SPLC780_MAX_LIGHT_WRITES])
{
	struct splc780_setting commit = { .reg = chip->commit_reg };
	unsigned int count = chip->setup_length, i;

	memcpy(writes, chip->setup, sizeof(chip->setup));
	for (i = 0; i < chip->channels; i++) {
		unsigned int level = splc780_primary(levels, i);

		writes[count].reg = chip->level_regs[i];
		writes[count++].value = level * chip->full_level / SPLC780_FULL_LEVEL;
		if (level)
			commit.value |= chip->on_bits[i];
	}
	if (commit.reg)
		writes[count++] = commit;

	return count;
}
