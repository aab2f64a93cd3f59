// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlays' names, parameters and defaults. A test compares these tables with
 * the overlays themselves, so a new parameter has to be added to both.
 */
#include <limits.h>
#include <linux/bits.h>
#include <string.h>

#include "overlay/parameters.h"

#define PINS		(BIT(OVERLAY_PINS) | BIT(OVERLAY_PINS_LCD1))
#define BACKPACK	BIT(OVERLAY_BACKPACK)
#define I2C		(BACKPACK | BIT(OVERLAY_EXPANDER) | BIT(OVERLAY_EXPANDER_LCD1))
#define ALL		(PINS | I2C)

static const struct wiring first_wiring = { 20, LINE_NONE, 21, LINE_NONE, { 6, 13, 19, 26 } };
static const struct wiring second_wiring = { 17, LINE_NONE, 27, LINE_NONE, { 22, 23, 24, 25 } };
static const struct wiring pcf8574_wiring = { 0, 1, 2, 3, { 4, 5, 6, 7 } };
const struct wiring mcp23008_wiring = { 1, LINE_NONE, 2, 7, { 3, 4, 5, 6 } };

const struct overlay_facts overlays[OVERLAY_COUNT] = {
	[OVERLAY_PINS]		= { "splc780", 0, LINE_NONE, &first_wiring },
	[OVERLAY_PINS_LCD1]	= { "splc780-lcd1", 1, LINE_NONE, &second_wiring },
	[OVERLAY_BACKPACK]	= { "splc780-backpack", LINE_NONE, 0x27, &pcf8574_wiring },
	[OVERLAY_EXPANDER]	= { "splc780-i2c", 0, 0x27, &pcf8574_wiring },
	[OVERLAY_EXPANDER_LCD1]	= { "splc780-i2c-lcd1", 1, 0x26, &pcf8574_wiring },
};

static const struct choice roms[] = {
	{ "a00", 0 }, { "a02", 1 }, { "cyrillic", 2 }, { "european", 3 }, { "st7032", 4 },
	{ "ascii", 5 }, { "raw", 6 }, { }
};

static const struct choice supplies[] = { { "3.3", 3300000 }, { "5", 5000000 }, { } };
static const struct choice slots[] = { { "0", 0 }, { "6", 6 }, { "8", 8 }, { } };

const struct parameter parameters[PARAM_COUNT] = {
	[PARAM_MCP23008]	= { "mcp23008", BACKPACK, VALUE_SWITCH },
	[PARAM_AIP31068]	= { "aip31068", BACKPACK, VALUE_SWITCH },
	[PARAM_ST7032]		= { "st7032", BACKPACK, VALUE_SWITCH },
	[PARAM_WS0010]		= { "ws0010", ALL, VALUE_SWITCH },

	[PARAM_BUS]		= { "bus", I2C, VALUE_NUMBER, NULL, 0, INT_MAX },
	[PARAM_ADAPTER]		= { "adapter", I2C, VALUE_TEXT },
	[PARAM_I2C_PATH]	= { "i2c-path", I2C, VALUE_TEXT },
	[PARAM_ADDR]		= { "addr", I2C, VALUE_NUMBER, NULL, 0x08, 0x77 },
	[PARAM_GPIOCHIP]	= { "gpiochip", PINS, VALUE_TEXT },

	[PARAM_WIDTH]		= { "display_width", ALL, VALUE_NUMBER,
				    "display-width-chars", 1, 80 },
	[PARAM_HEIGHT]		= { "display_height", ALL, VALUE_NUMBER,
				    "display-height-chars", 1, 4 },
	[PARAM_LINES]		= { "lines", ALL, VALUE_NUMBER, "sunplus,controller-lines", 1, 2 },
	[PARAM_BUFFER_WIDTH]	= { "buffer_width", ALL, VALUE_NUMBER,
				    "internal-buffer-width", 1, 64 },
	[PARAM_FONT_5X10]	= { "font_5x10", ALL, VALUE_SWITCH, "sunplus,font-5x10" },
	[PARAM_ROM]		= { "rom", ALL, VALUE_CHOICE, .choices = roms },
	[PARAM_SUPPLY]		= { "supply", BACKPACK, VALUE_CHOICE, "sitronix,supply-microvolt",
				    .choices = supplies },
	[PARAM_SLOTS]		= { "slots", BACKPACK, VALUE_CHOICE, "sitronix,glyph-slots",
				    .choices = slots },

	[PARAM_PIN_RS]		= { "pin_rs", ALL, VALUE_PIN },
	[PARAM_PIN_RW]		= { "pin_rw", ALL, VALUE_PIN },
	[PARAM_PIN_EN]		= { "pin_en", ALL, VALUE_PIN },
	[PARAM_PIN_EN2]		= { "pin_en2", ALL, VALUE_PIN },
	[PARAM_PIN_D0]		= { "pin_d0", PINS, VALUE_PIN },
	[PARAM_PIN_D1]		= { "pin_d1", PINS, VALUE_PIN },
	[PARAM_PIN_D2]		= { "pin_d2", PINS, VALUE_PIN },
	[PARAM_PIN_D3]		= { "pin_d3", PINS, VALUE_PIN },
	[PARAM_PIN_D4]		= { "pin_d4", ALL, VALUE_PIN },
	[PARAM_PIN_D5]		= { "pin_d5", ALL, VALUE_PIN },
	[PARAM_PIN_D6]		= { "pin_d6", ALL, VALUE_PIN },
	[PARAM_PIN_D7]		= { "pin_d7", ALL, VALUE_PIN },
	[PARAM_PIN_BL]		= { "pin_bl", ALL, VALUE_PIN },
	[PARAM_BL_ACTIVE_LOW]	= { "bl_active_low", ALL, VALUE_SWITCH,
				    "sunplus,backlight-active-low" },
	[PARAM_PIN_PWM]		= { "pin_pwm", PINS, VALUE_PIN },
	[PARAM_PIN_CONTRAST]	= { "pin_contrast", PINS, VALUE_PIN },
	[PARAM_PI5]		= { "pi5", PINS, VALUE_SWITCH },

	[PARAM_READ_BACK]	= { "read_back", ALL, VALUE_SWITCH, "sunplus,read-back" },
	[PARAM_EXEC_US]		= { "exec_us", ALL, VALUE_NUMBER,
				    "sunplus,exec-time-us", 1, 10000 },
	[PARAM_CLEAR_US]	= { "clear_us", ALL, VALUE_NUMBER,
				    "sunplus,clear-time-us", 1, 100000 },
	[PARAM_REFRESH_MS]	= { "refresh_ms", ALL, VALUE_NUMBER,
				    "sunplus,refresh-ms", 0, 3600000 },

	[PARAM_LCD0]		= { "lcd0", BACKPACK, VALUE_MARK },
	[PARAM_LCD0 + 1]	= { "lcd1", BACKPACK, VALUE_MARK },
	[PARAM_LCD0 + 2]	= { "lcd2", BACKPACK, VALUE_MARK },
	[PARAM_LCD0 + 3]	= { "lcd3", BACKPACK, VALUE_MARK },
	[PARAM_LCD0 + 4]	= { "lcd4", BACKPACK, VALUE_MARK },
	[PARAM_LCD0 + 5]	= { "lcd5", BACKPACK, VALUE_MARK },
	[PARAM_LCD0 + 6]	= { "lcd6", BACKPACK, VALUE_MARK },
	[PARAM_LCD7]		= { "lcd7", BACKPACK, VALUE_MARK },
	[PARAM_LABEL]		= { "label", ALL, VALUE_TEXT, "label" },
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
