/* SPDX-License-Identifier: GPL-2.0-only */
/* One write to a panel, put together in memory so that the driver takes it whole. */
#ifndef LCDCTL_BYTES_H
#define LCDCTL_BYTES_H

#include "chip/chip.h"
#include "util/fault.h"

/* The most that the message file takes, and less than the device keeps unmixed */
#define MAX_BYTES	4095

#define UTF8_ON		"\033%G"
#define UTF8_OFF	"\033%@"

struct bytes {
	size_t length;
	u8 data[MAX_BYTES];
};

void add_byte(struct bytes *bytes, u8 byte);
void add_utf8(struct bytes *bytes, u32 ch);
__printf(2, 3) void add_format(struct bytes *bytes, const char *format, ...);
void add_glyph(struct bytes *bytes, unsigned int number, const u8 rows[SPLC780_SLOT_ROWS]);

#endif
