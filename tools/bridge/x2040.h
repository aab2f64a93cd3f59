/* SPDX-License-Identifier: GPL-2.0-only */
/* A Pertelian X2040 in memory: an HD44780 behind a serial port. */
#ifndef LCDCTL_X2040_H
#define LCDCTL_X2040_H

#include "model/hd44780.h"

/**
 * struct x2040 - the display, and the state of its protocol
 * @chip: its controller
 * @fixed_rows: the program addresses any glass as if it were 20 columns wide
 * @recent: the last four instructions, the newest in the low byte
 * @escaped: the next byte is an instruction
 * @light_asked: the program has switched the light; whoever acts on it resets this
 * @light: what it has switched it to
 */
struct x2040 {
	struct hd44780 chip;
	bool fixed_rows;
	u32 recent;
	bool escaped;
	bool light_asked;
	bool light;
};

void x2040_init(struct x2040 *x2040);
void x2040_receive(struct x2040 *x2040, u8 byte);
int x2040_shown(const struct x2040 *x2040, unsigned int width, unsigned int height,
		unsigned int x, unsigned int y);

#endif
