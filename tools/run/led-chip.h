/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip that runs a module's light, in memory */
#ifndef LCDCTL_LED_CHIP_H
#define LCDCTL_LED_CHIP_H

#include "chip/light-chip.h"

#define LED_REGISTERS	256

/**
 * struct led_chip - a light chip
 * @kind: which one
 * @registers: what they hold
 * @pointer: the first byte of the last message, which names a register
 * @levels: the levels that it has taken from them, as in a colour
 * @written: a program has written to it; whoever acts on that resets it
 */
struct led_chip {
	enum splc780_light_kind kind;
	u8 registers[LED_REGISTERS];
	u8 pointer;
	u32 levels;
	bool written;
};

void led_chip_init(struct led_chip *chip, enum splc780_light_kind kind, u32 levels);
void led_chip_write(struct led_chip *chip, const u8 *bytes, size_t count);
bool led_chip_read(struct led_chip *chip, u8 *bytes, size_t count);
u32 led_chip_shine(const struct led_chip *chip);

#endif
