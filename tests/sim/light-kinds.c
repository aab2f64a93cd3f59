// SPDX-License-Identifier: GPL-2.0-only
/* The registers of each kind of light chip, and the light that they make. */
#include <linux/bits.h>
#include <linux/string.h>

#include "light-chip.h"

#define GREY(level)	((level) * 0x010101)

/* It acknowledges a write here, even an empty one, but never a read. */
#define PCA_RESET_ADDRESS	0x03
#define PCA_RESET_BYTES		"\xa5\x5a"
/* It answers here too, for as long as MODE1 says so. */
#define PCA_ALL_CALL_ADDRESS	0x70
#define PCA_MODE1		0x00
#define  PCA_ALL_CALL		BIT(0)
#define  PCA_SLEEP		BIT(4)
#define PCA_MODE2		0x01
#define  PCA_INVERT		BIT(4)
#define PCA_PWM0		0x02
#define PCA_GROUP_PWM		0x06
#define PCA_OUTPUTS		0x08
#define PCA_REGISTERS		13
/* The first byte of a write names a register, and says whether the pointer steps. */
#define PCA_POINTER_STEPS	BIT(7)
#define PCA_AT_RESET		{ [PCA_MODE1] = PCA_SLEEP | PCA_ALL_CALL, [PCA_MODE2] = 0x05, \
				  [PCA_GROUP_PWM] = 0xff }

#define SGM_CONTROL		0x00
#define  SGM_RESET		0x07
#define SGM_OUTPUTS		0x04
#define SGM_CURRENT		0x06
#define SGM_STEPS		192

#define SN_POWER		0x00
#define  SN_SHUT_DOWN		BIT(0)
#define  SN_ENABLE		BIT(5)
#define SN_CURRENT		0x03
#define SN_PWM			0x04
#define SN_UPDATE		0x07
#define SN_OUTPUTS		0x1d
#define SN_RESET		0x2f

#define DFR_RED			0x01

/* Also what it does when power comes */
void sim_light_chip_reset(struct sim_light_chip *chip)
{
	memcpy(chip->registers, chip->kind->at_reset, SIM_LIGHT_REGISTERS);
	memcpy(chip->latched, chip->kind->at_reset, SIM_LIGHT_REGISTERS);
	chip->pointer = 0;
}

static void reset_on_request(struct sim_light_chip *chip)
{
	sim_light_chip_reset(chip);
	chip->deaf_until = chip->now + chip->kind->reset_ns;
	chip->resets++;
}

static bool pca_shares(const struct sim_light_chip *chip, u16 address, bool read)
{
	return (address == PCA_RESET_ADDRESS && !read) ||
	       (address == PCA_ALL_CALL_ADDRESS && chip->registers[PCA_MODE1] & PCA_ALL_CALL);
}

static u8 *pca_next_register(struct sim_light_chip *chip)
{
	unsigned int number = (chip->pointer & 0x0f) % PCA_REGISTERS;

	if (chip->pointer & PCA_POINTER_STEPS)
		chip->pointer = PCA_POINTER_STEPS | (number + 1);

	return &chip->registers[number];
}

static bool pca_write(struct sim_light_chip *chip, u16 address, const u8 *bytes, u16 count)
{
	if (address == PCA_RESET_ADDRESS) {
		if (count == strlen(PCA_RESET_BYTES) && !memcmp(bytes, PCA_RESET_BYTES, count))
			reset_on_request(chip);
		return true;
	}

	chip->pointer = *bytes;
	while (--count)
		*pca_next_register(chip) = *++bytes;

	return true;
}

static u8 pca_read(struct sim_light_chip *chip)
{
	return *pca_next_register(chip);
}

/* An output is off, on, dimmed by itself, or dimmed with its group too. Sleep stops the PWM. */
static u32 pca_output(const struct sim_light_chip *chip, unsigned int output)
{
	const u8 *registers = chip->registers;
	u32 own = registers[PCA_MODE1] & PCA_SLEEP ? 0 : registers[PCA_PWM0 + output];
	u32 levels[] = { 0, 0xff, own, own * registers[PCA_GROUP_PWM] / 0xff };
	u32 level = levels[registers[PCA_OUTPUTS] >> 2 * output & 3];

	return registers[PCA_MODE2] & PCA_INVERT ? 0xff - level : level;
}

static u32 pca_shine(struct sim_light_chip *chip)
{
	return pca_output(chip, 2) << 16 | pca_output(chip, 1) << 8 | pca_output(chip, 0);
}

static u32 pca_shine_mono(struct sim_light_chip *chip)
{
	return GREY(pca_output(chip, 0));
}

/* Nothing is known of longer messages to the other chips, so they take one register at a time. */
static bool plain_write(struct sim_light_chip *chip, u16 address, const u8 *bytes, u16 count)
{
	if (count == 2 && bytes[0] < SIM_LIGHT_REGISTERS)
		chip->registers[bytes[0]] = bytes[1];

	return count <= 2 && bytes[0] < SIM_LIGHT_REGISTERS;
}

/* The reset is so quick that its last byte gets no acknowledge. */
static bool sgm_write(struct sim_light_chip *chip, u16 address, const u8 *bytes, u16 count)
{
	if (count < 2 || bytes[0] != SGM_CONTROL || (bytes[1] & SGM_RESET) != SGM_RESET)
		return plain_write(chip, address, bytes, count);

	reset_on_request(chip);

	return false;
}

/* A level is a current, and the lowest is not zero. The outputs' other two settings blink. */
static u32 sgm_shine(struct sim_light_chip *chip)
{
	unsigned int output;
	u32 color = 0;

	for (output = 0; output < 3; output++) {
		u32 steps = chip->registers[SGM_CURRENT + output] + 1;
		bool on = (chip->registers[SGM_OUTPUTS] >> 2 * output & 3) == 1;

		chip->too_much_current += steps > SGM_STEPS;
		color = color << 8 | (on && steps <= SGM_STEPS ? steps * 0xff / SGM_STEPS : 0);
	}

	return color;
}

static bool sn_write(struct sim_light_chip *chip, u16 address, const u8 *bytes, u16 count)
{
	bool taken = plain_write(chip, address, bytes, count);

	if (count == 2 && bytes[0] == SN_UPDATE)
		memcpy(chip->latched, chip->registers, SIM_LIGHT_REGISTERS);
	if (count == 2 && bytes[0] == SN_RESET)
		reset_on_request(chip);

	return taken;
}

/* The module is the weaker of the two that have this chip. */
static u32 sn_shine(struct sim_light_chip *chip)
{
	static const u8 milliamps[] = { 42, 10, 5, 30, 18, 18, 18, 18 };
	bool on = (chip->registers[SN_POWER] & (SN_ENABLE | SN_SHUT_DOWN)) == SN_ENABLE;
	u32 level = on && chip->latched[SN_OUTPUTS] & 1 ? chip->latched[SN_PWM] : 0;

	chip->too_much_current += level && milliamps[chip->registers[SN_CURRENT] >> 2 & 7] > 10;

	return GREY(level);
}

static u32 dfr_shine(struct sim_light_chip *chip)
{
	const u8 *red = &chip->registers[DFR_RED];

	return red[0] << 16 | red[1] << 8 | red[2];
}

/* In the order of LIGHT_CHIPS in rig/panel/boards.py */
const struct sim_light_kind sim_light_kinds[SIM_LIGHT_KINDS] = {
	{
		/* pca9633 */
		.at_reset = PCA_AT_RESET,
		.shares = pca_shares, .write = pca_write, .read = pca_read, .shine = pca_shine,
	}, {
		/* pca9633-mono */
		.at_reset = PCA_AT_RESET,
		.shares = pca_shares, .write = pca_write, .read = pca_read, .shine = pca_shine_mono,
	}, {
		/* sgm31323 */
		.at_reset = { [SGM_CURRENT] = 0x4f, 0x4f, 0x4f },
		.write = sgm_write, .shine = sgm_shine, .reset_ns = 200000,
	}, {
		/* sn3193 */
		.at_reset = { [SN_POWER] = SN_SHUT_DOWN, [SN_OUTPUTS] = 0x07 },
		.write = sn_write, .shine = sn_shine,
	}, {
		/* dfr0464. Nobody says how it starts, so it starts in an unwanted colour. */
		.at_reset = { [DFR_RED] = 0x11, 0x22, 0x33 },
		.write = plain_write, .shine = dfr_shine,
	},
};
