/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The benchmark's user-space contenders: a 20x4 driven the way most libraries do
 * it. They send what they are given, with the driver's waits.
 */
#ifndef GUEST_USER_LCD_H
#define GUEST_USER_LCD_H

#include <gpiod.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>

#include "common.h"

#define EXEC_NS		100000
#define CLEAR_NS	4100000

#define AIP31068	0x3e
#define PORT_E		0x04
#define PORT_LIGHT	0x08

static struct gpiod_line_bulk lcd_lines;
static int lcd_i2c;
/* On I2C, the next transfer's first three bytes are part of each wait. */
static long lcd_lead_ns;
static unsigned int lcd_x, lcd_y;

/* One of these sends @byte whole, or with @half only its top. */
static void (*lcd_put)(int rs, int byte, bool half);

/* Present the data, raise E, drop E. A system call outlasts every pin timing. */
static void put_on_lines(int rs, int byte, bool half)
{
	for (int step = 0; step < (half ? 3 : 6); step++) {
		int bits = step < 3 ? byte >> 4 : byte;
		int levels[] = {
			bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3 & 1, rs, step % 3 == 1
		};

		if (gpiod_line_set_value_bulk(&lcd_lines, levels))
			err(1, "libgpiod");
	}
}

static void put_on_pcf8574(int rs, int byte, bool half)
{
	static int last_rs;
	int rest = rs | PORT_LIGHT, high = (byte & 0xf0) | rest, low = byte << 4 | rest;
	unsigned char ports[] = { rest, high | PORT_E, high, low | PORT_E, low };
	int skip = rs == last_rs;

	must_write(lcd_i2c, ports + skip, (half ? 3 : 5) - skip);
	last_rs = rs;
}

static void put_on_aip31068(int rs, int byte, bool half)
{
	must_write(lcd_i2c, (unsigned char []){ rs << 6, byte }, 2);
}

static void lcd_send(int rs, int byte)
{
	long wait_ns = (!rs && byte == 0x01 ? CLEAR_NS : EXEC_NS) - lcd_lead_ns;

	lcd_put(rs, byte, false);
	if (wait_ns > 0)
		sleep_until(now_ns() + wait_ns);
}

static void lcd_go_to_row(unsigned int y)
{
	lcd_x = 0;
	lcd_y = y % 4;
	lcd_send(0, 0x80 + lcd_y % 2 * 0x40 + lcd_y / 2 * 20);
}

static void open_lines(const char *label)
{
	unsigned int offsets[] = { 4, 5, 6, 7, 8, 10 };
	struct gpiod_chip *chip = gpiod_chip_open_by_label(label);

	if (!chip || gpiod_chip_get_lines(chip, offsets, 6, &lcd_lines) ||
	    gpiod_line_request_bulk_output(&lcd_lines, "bench", NULL))
		err(1, "%s", label);

	lcd_put = put_on_lines;
}

static void open_i2c(int adapter, int address, int khz)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%d", adapter);
	lcd_i2c = must_open(path, O_WRONLY);
	if (ioctl(lcd_i2c, I2C_SLAVE, address))
		err(1, "%s", path);

	lcd_lead_ns = 3 * 9000000 / khz;
	lcd_put = address == AIP31068 ? put_on_aip31068 : put_on_pcf8574;
	/* Every port starts high, and E has to fall alone. */
	if (address != AIP31068)
		must_write(lcd_i2c, (unsigned char []){ ~PORT_E, PORT_LIGHT }, 2);
}

/* @way is "gpiod", or "i2c-dev:<adapter>:<address>:<kHz>". */
static void lcd_open(const char *label, const char *way)
{
	int adapter, address = 0, khz, width;

	if (sscanf(way, "i2c-dev:%d:%d:%d", &adapter, &address, &khz) == 3)
		open_i2c(adapter, address, khz);
	else
		open_lines(label);
	width = address == AIP31068 ? 0x30 : 0x20;

	/* The default slack would add 50 us to every wait. */
	prctl(PR_SET_TIMERSLACK, 1);
	sleep_until(now_ns() + 40000000);
	for (int i = 0; i < 4; i++) {
		lcd_put(0, i < 3 ? 0x30 : width, true);
		sleep_until(now_ns() + CLEAR_NS);
	}
	lcd_send(0, width | 0x08);
	for (const char *setup = "\x0c\x01\x06"; *setup; setup++)
		lcd_send(0, *setup);
}

static void lcd_define(const char *slot_and_rows)
{
	lcd_send(0, 0x40 + (slot_and_rows[0] - '0') * 8);
	for (const char *row = slot_and_rows + 1; *row != ';'; row += 2)
		lcd_send(1, strtol((char []){ row[0], row[1], 0 }, NULL, 16));
	lcd_go_to_row(0);
}

/* As much of the protocol as the workloads use */
static void lcd_write(const char *text, size_t count)
{
	for (const char *end = text + count; text < end; text++) {
		if (!strncmp(text, "\033[H", 3)) {
			lcd_go_to_row(0);
			text += 2;
		} else if (!strncmp(text, "\033[LL", 4)) {
			lcd_send(0, 0x18);
			text += 3;
		} else if (!strncmp(text, "\033[LG", 4)) {
			lcd_define(text + 4);
			text = strchr(text, ';');
		} else if (*text == '\f') {
			lcd_send(0, 0x01);
			lcd_go_to_row(0);
		} else if (*text == '\n') {
			for (; lcd_x < 20; lcd_x++)
				lcd_send(1, ' ');
			lcd_go_to_row(lcd_y + 1);
		} else {
			lcd_send(1, *text);
			lcd_x++;
		}
	}
}

#endif
