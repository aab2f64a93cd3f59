/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells which chip is at an address, and how a backpack is wired. */
#ifndef LCDCTL_BACKPACK_H
#define LCDCTL_BACKPACK_H

#include "overlay/line.h"
#include "system/installed.h"
#include "system/scan.h"

enum chip {
	CHIP_OTHER,
	CHIP_PCF8574,
	CHIP_MCP23008,
	CHIP_MCP23017,		/* perhaps the plate's, which only an overlay can drive */
	CHIP_CONTROLLER,	/* an AiP31068 or ST7032, which speaks I2C itself */
};

/**
 * struct pin_map - a make of backpack
 * @name: ends the sentence "It is wired"
 * @chip: its expander
 * @params: its parameters in an overlay line, without the polarity of the backlight
 * @rw: the mask of the port that R/W is on, or 0 if that is grounded
 * @enable: the same for E
 * @data: the same for DB4 to DB7
 * @busy: the same for DB7, on which the busy flag comes
 * @light: the same for the backlight, or 0 if it has no switch
 */
struct pin_map {
	const char *name;
	enum chip chip;
	const char *params;
	unsigned char rw, enable, data, busy, light;
};

/* Ends with a row that has no name. */
extern const struct pin_map pin_maps[];

/**
 * struct backpack - what is at a site
 * @site: where it is
 * @chip: what answers there
 * @map: the pin map through which a panel has answered, or NULL
 * @high_ports: those of a PCF8574's light ports that read high when they are set high
 * @before: a PCF8574's ports or an MCP23008's registers, as they were found
 */
struct backpack {
	struct site site;
	enum chip chip;
	const struct pin_map *map;
	unsigned char high_ports;
	unsigned char before[5];
};

int backpack_identify(struct backpack *backpack, const struct site *site, bool named_pcf8574,
		      struct fault *fault);
void plate_line(const struct site *site, struct overlay_line *line);
void backpack_read_mcp23008(struct backpack *backpack);
void backpack_blank_st7032(const struct backpack *backpack);
void backpack_put_back(const struct backpack *backpack);
void backpack_line(const struct backpack *backpack, const struct pin_map *map,
		   struct overlay_line *line);

#endif
