// SPDX-License-Identifier: GPL-2.0-only
/* Where the SPLC780's relatives differ from it. Pure C. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pins.h"

#define NEVER			(~0ULL)

#define FOLLOWER_NS		200000000
#define WS0010_SYNC_ZEROS	5

static const struct sim_kind aip31068 = {
	.name = "aip31068",
	.line_cells = 40,
	.power_up_ns = 50000000,
	.exec_ns = 62000,
	.clear_ns = 2180000,
	.home_ns = 2180000,
	.wakes_slowly = true,
	.serial = true,
};

static void st7032_power_up(struct sim_controller *chip, bool reset_works)
{
	chip->lit_from = NEVER;
	chip->second_table = !reset_works;
	chip->counters[SIM_BIAS] = 0;
	chip->counters[SIM_BOOSTER] = 0;
	chip->counters[SIM_CONTRAST] = 0;
	chip->counters[SIM_FOLLOWER] = 0;
}

static void st7032_set_voltages(struct sim_controller *chip, u64 now, u8 code)
{
	u64 *state = chip->counters;

	switch (code >> 4) {
	case 0x1:
		state[SIM_BIAS] = code & 0x0f;
		break;
	case 0x5:
		state[SIM_BOOSTER] = !!(code & 0x04);
		state[SIM_CONTRAST] = (code & 0x03) << 4 | (state[SIM_CONTRAST] & 0x0f);
		break;
	case 0x6:
		if (code & ~state[SIM_FOLLOWER] & 0x08)
			chip->settles_at = now + FOLLOWER_NS;
		state[SIM_FOLLOWER] = code & 0x0f;
		break;
	case 0x7:
		state[SIM_CONTRAST] = (state[SIM_CONTRAST] & 0x30) | (code & 0x0f);
		break;
	}

	/* 3.3 V is too little for the glass without the booster. */
	chip->lit_from = state[SIM_FOLLOWER] & 0x08 && (state[SIM_BOOSTER] || chip->five_volts) ?
			 chip->settles_at : NEVER;
}

static bool st7032_instruct(struct sim_controller *chip, u64 now, u8 code)
{
	if ((code & 0xe0) == 0x20) {
		/* Double height needs one-line mode. */
		chip->counters[SIM_FORBIDDEN] += code & 0x02 || (code & 0x0c) == 0x0c;
		chip->second_table = code & 0x01;
		return false;
	}
	if (!chip->second_table || code < 0x10 || code >= 0x80)
		return false;

	if (code >> 4 == 0x4)
		chip->in_icons = true;
	else
		st7032_set_voltages(chip, now, code);

	return true;
}

static const struct sim_kind st7032 = {
	.name = "st7032",
	.line_cells = 40,
	.power_up_ns = 40000000,
	.exec_ns = 29000,
	.clear_ns = 1180000,
	.home_ns = 1180000,
	.serial = true,
	.power_up = st7032_power_up,
	.instruct = st7032_instruct,
};

static void ws0010_power_up(struct sim_controller *chip, bool reset_works)
{
	chip->lit_from = reset_works ? 0 : NEVER;
	chip->font_table = reset_works ? 0 : 2;
}

/* Five nibbles of 0 end any half byte. The next other one says how wide the bus is. */
static bool ws0010_strobe(struct sim_controller *chip, bool rs, u8 data)
{
	bool zero = !rs && !(data & 0xf0), in_step = chip->zeros >= WS0010_SYNC_ZEROS;

	chip->zeros = zero ? chip->zeros + 1 : 0;
	if (chip->zeros >= WS0010_SYNC_ZEROS)
		chip->rows_swapped = false;
	if (chip->eight_bit || (!in_step && chip->zeros < WS0010_SYNC_ZEROS))
		return false;

	chip->second_nibble = false;
	if (!zero)
		chip->eight_bit = rs || data >> 4 != 0x2;

	return true;
}

static bool ws0010_instruct(struct sim_controller *chip, u64 now, u8 code)
{
	if ((code & 0xf3) == 0x13) {
		/* Text needs character mode and the converter. */
		chip->lit_from = code == 0x17 ? 0 : NEVER;
		return true;
	}

	if ((code & 0xe0) == 0x20) {
		chip->font_table = code & 0x03;
		if (!chip->eight_bit) {
			chip->counters[SIM_FORBIDDEN] += code & 0x01;
			/* No sheet says why 3, 3 swaps the rows; its users say that it does. */
			chip->rows_swapped |= code & 0x10;
		}
	}

	return false;
}

static const struct sim_kind ws0010 = {
	.name = "ws0010",
	.line_cells = 64,
	.power_up_ns = 500000000,
	.clear_ns = 6200000,
	.clear_keeps_direction = true,
	.power_up = ws0010_power_up,
	.strobe = ws0010_strobe,
	.instruct = ws0010_instruct,
};

/* Call this before the panel gets power. Returns false if there is no such kind. */
bool sim_panel_fit(struct sim_panel *panel, const char *name, unsigned int slots, bool five_volts)
{
	static const struct sim_kind * const kinds[] = {
		&sim_splc780, &aip31068, &st7032, &ws0010
	};
	unsigned int i, chip;

	for (i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (strcmp(kinds[i]->name, name))
			continue;

		for (chip = 0; chip < 2; chip++) {
			panel->chips[chip].kind = kinds[i];
			panel->chips[chip].slots = slots;
			panel->chips[chip].five_volts = five_volts;
		}
		return true;
	}

	return false;
}
