// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays' names, parameters and defaults. A test compares these tables with
 * the overlays themselves, so a new parameter has to be added to both.
 */
#include <limits.h>
#include <linux/bits.h>
#include <string.h>

#include "chip/light-chip.h"
#include "overlay/parameters.h"

#define PINS		(BIT(OVERLAY_PINS) | BIT(OVERLAY_PINS_LCD1))
#define BACKPACK	BIT(OVERLAY_BACKPACK)
#define I2C		(BACKPACK | BIT(OVERLAY_EXPANDER) | BIT(OVERLAY_EXPANDER_LCD1))
#define PLATE		BIT(OVERLAY_PLATE)
#define KEYS		BIT(OVERLAY_KEYS)
/* The plate is a panel too, but no wire of it can be moved. */
#define WIRED		(PINS | I2C)
#define PANELS		(WIRED | PLATE)

static const struct wiring first_wiring = { 20, LINE_NONE, 21, LINE_NONE, { 6, 13, 19, 26 } };
static const struct wiring second_wiring = { 17, LINE_NONE, 27, LINE_NONE, { 22, 23, 24, 25 } };
static const struct wiring pcf8574_wiring = { 0, 1, 2, 3, { 4, 5, 6, 7 } };
static const struct wiring plate_wiring = { 15, 14, 13, LINE_NONE, { 12, 11, 10, 9 } };
static const struct wiring no_wiring = { LINE_NONE, LINE_NONE, LINE_NONE, LINE_NONE,
					 { LINE_NONE, LINE_NONE, LINE_NONE, LINE_NONE } };
const struct wiring mcp23008_wiring = { 1, LINE_NONE, 2, 7, { 3, 4, 5, 6 } };

const struct overlay_facts overlays[OVERLAY_COUNT] = {
	[OVERLAY_PINS]		= { "splc780", 0, LINE_NONE, &first_wiring, "auxdisplay" },
	[OVERLAY_PINS_LCD1]	= { "splc780-lcd1", 1, LINE_NONE, &second_wiring, "auxdisplay1" },
	[OVERLAY_BACKPACK]	= { "splc780-backpack", LINE_NONE, 0x27, &pcf8574_wiring, NULL },
	[OVERLAY_EXPANDER]	= { "splc780-i2c", 0, 0x27, &pcf8574_wiring, "auxdisplay" },
	[OVERLAY_EXPANDER_LCD1]	= { "splc780-i2c-lcd1", 1, 0x26, &pcf8574_wiring, "auxdisplay1" },
	[OVERLAY_PLATE]		= { "splc780-plate", LINE_NONE, 0x20, &plate_wiring, PLATE_NODE },
	[OVERLAY_KEYS]		= { "splc780-keys", LINE_NONE, LINE_NONE, &no_wiring, NULL },
};

static const struct choice roms[] = {
	{ "a00", 0 }, { "a02", 1 }, { "cyrillic", 2 }, { "european", 3 }, { "st7032", 4 },
	{ "ascii", 5 }, { "raw", 6 }, { }
};

static const struct choice light_chips[] = {
	{ "pca9633", SPLC780_PCA9633 }, { "pca9633-mono", SPLC780_PCA9633_MONO },
	{ "sgm31323", SPLC780_SGM31323 }, { "sn3193", SPLC780_SN3193 },
	{ "dfr0464", SPLC780_DFR0464 }, { }
};

static const struct choice supplies[] = { { "3.3", 3300000 }, { "5", 5000000 }, { } };
static const struct choice slots[] = { { "0", 0 }, { "6", 6 }, { "8", 8 }, { } };
static const struct choice knob_steps[] = { { "1", 1 }, { "2", 2 }, { "4", 4 }, { } };

const struct parameter parameters[PARAM_COUNT] = {
#define PARAMETER(param, ...) \
	[param] = { __VA_ARGS__ }
#include "overlay/parameter-table.h"
};

const struct pin_group pin_groups[] = {
	{ "rs-gpios", "sunplus,rs-pin", PARAM_PIN_RS, PARAM_PIN_RS },
	{ "rw-gpios", "sunplus,rw-pin", PARAM_PIN_RW, PARAM_PIN_RW },
	{ "enable-gpios", "sunplus,enable-pins", PARAM_PIN_EN, PARAM_PIN_EN2 },
	{ "data-gpios", "sunplus,data-pins", PARAM_PIN_D0, PARAM_PIN_D7 },
	{ "backlight-gpios", "sunplus,backlight-pin", PARAM_PIN_BL, PARAM_PIN_BL },
	{ }
};

int overlay_by_name(const char *name)
{
	for (int overlay = 0; overlay < OVERLAY_COUNT; overlay++)
		if (!strcmp(name, overlays[overlay].name))
			return overlay;

	return -1;
}

int param_by_name(enum overlay overlay, const char *name)
{
	for (enum param param = 0; param < PARAM_COUNT; param++)
		if (parameters[param].overlays & BIT(overlay) &&
		    !strcmp(name, parameters[param].name))
			return param;

	return -1;
}
