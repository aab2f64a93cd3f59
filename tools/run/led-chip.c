// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's table of light chips says where the levels are, and how each chip is reset. This
 * file adds the other ways in which programs switch an output. Blinking is not modelled.
 */
#include <linux/kernel.h>
#include <string.h>

#include "run/led-chip.h"

#define PCA9633_FIRST_PWM	0x02
#define PCA9633_GROUP_PWM	0x06
#define PCA9633_OUTPUTS		0x08
#define PCA9633_REGISTERS	13
#define PCA9633_POINTER		0x0f
#define PCA9633_POINTER_STEPS	0x80
#define PCA9633_MODE2		0x01
#define  PCA9633_GROUP_BLINKS	0x20

#define SN3193_POWER		0x00
#define  SN3193_SHUT_DOWN	0x01
#define  SN3193_ON		0x20

static bool is_pca9633(const struct led_chip *chip)
{
	return chip->kind == SPLC780_PCA9633 || chip->kind == SPLC780_PCA9633_MONO;
}

/* Each output is off, on, dimmed by itself, or dimmed with its group as well. */
static unsigned int pca9633_level(const u8 *registers, u8 level_reg)
{
	unsigned int own = registers[level_reg], output = level_reg - PCA9633_FIRST_PWM;
	unsigned int grouped = registers[PCA9633_MODE2] & PCA9633_GROUP_BLINKS ? own :
			       own * registers[PCA9633_GROUP_PWM] / SPLC780_FULL_LEVEL;
	const unsigned int by_mode[] = { 0, SPLC780_FULL_LEVEL, own, grouped };

	return by_mode[registers[PCA9633_OUTPUTS] >> 2 * output & 3];
}

static unsigned int level_of(const struct led_chip *chip, unsigned int channel)
{
	const struct splc780_light_chip *facts = &splc780_light_chips[chip->kind];
	u8 level_reg = facts->level_regs[channel], on_bit = facts->on_bits[channel];
	const u8 *registers = chip->registers;

	if (is_pca9633(chip))
		return pca9633_level(registers, level_reg);
	/* The bit above it is a second way to switch a channel on, by the chip's timer. */
	if (on_bit && !(registers[facts->commit_reg] & (on_bit | on_bit << 1)))
		return 0;

	return min(registers[level_reg], facts->full_level) * SPLC780_FULL_LEVEL /
	       facts->full_level;
}

static void take_levels(struct led_chip *chip)
{
	unsigned int channels = splc780_light_chips[chip->kind].channels;

	chip->levels = 0;
	for (unsigned int i = 0; i < SPLC780_PRIMARIES; i++)
		chip->levels = chip->levels << 8 | level_of(chip, i % channels);
}

static void store(struct led_chip *chip, u8 reg, u8 value)
{
	const struct splc780_light_chip *facts = &splc780_light_chips[chip->kind];
	bool resets = facts->has_reset && reg == facts->reset.reg &&
		      (value & facts->reset.value) == facts->reset.value;

	chip->registers[reg] = value;
	if (resets)
		memset(chip->registers, 0, sizeof(chip->registers));
	/* An SN3193 goes on with its old level until it is told to take the new one. */
	if (chip->kind != SPLC780_SN3193 || resets || reg == facts->commit_reg)
		take_levels(chip);
}

/* The chip starts as the driver has left it, with these @levels. */
void led_chip_init(struct led_chip *chip, enum splc780_light_kind kind, u32 levels)
{
	struct splc780_setting writes[SPLC780_MAX_LIGHT_WRITES];
	unsigned int count = splc780_light_writes(&splc780_light_chips[kind], levels, writes);

	*chip = (struct led_chip){ .kind = kind };
	if (is_pca9633(chip))
		chip->registers[PCA9633_GROUP_PWM] = SPLC780_FULL_LEVEL;
	for (unsigned int i = 0; i < count; i++)
		store(chip, writes[i].reg, writes[i].value);
}

static u8 next_register(struct led_chip *chip)
{
	u8 number = (chip->pointer & PCA9633_POINTER) % PCA9633_REGISTERS;

	if (!is_pca9633(chip))
		return chip->pointer++;
	if (chip->pointer & PCA9633_POINTER_STEPS)
		chip->pointer = PCA9633_POINTER_STEPS | (number + 1);

	return number;
}

void led_chip_write(struct led_chip *chip, const u8 *bytes, size_t count)
{
	if (count)
		chip->pointer = bytes[0];
	for (size_t i = 1; i < count; i++) {
		store(chip, next_register(chip), bytes[i]);
		chip->written = true;
	}
}

/* Returns false if the chip does not answer a read. */
bool led_chip_read(struct led_chip *chip, u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count && is_pca9633(chip); i++)
		bytes[i] = chip->registers[next_register(chip)];

	return is_pca9633(chip);
}

/* How much of each primary it gives, as in a colour. A light without colours is grey. */
u32 led_chip_shine(const struct led_chip *chip)
{
	u8 power = chip->registers[SN3193_POWER] & (SN3193_ON | SN3193_SHUT_DOWN);

	return chip->kind == SPLC780_SN3193 && power != SN3193_ON ? 0 : chip->levels;
}
