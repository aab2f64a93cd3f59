// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns a LINE into the properties that its overlay would give the driver. The
 * one exception is splc780-i2c, whose overlay makes a GPIO chip of the PCF8574.
 * Here it is a backpack with the same wiring.
 */
#include <string.h>

#include "overlay/parameters.h"
#include "system/properties.h"
#include "util/strings.h"

#define VALUE_SIZE	(LINE_VALUE_MAX + 1)

char *properties_add(struct properties *properties, const char *name, const char *text)
{
	char *value = properties->files[properties->count].value;

	strscpy(properties->files[properties->count++].name, name, sizeof(properties->files->name));
	value[0] = '\0';
	append(value, VALUE_SIZE, "%s", text);

	return value;
}

static void add_number(struct properties *properties, const char *name, long number)
{
	char *value = properties_add(properties, name, "");

	if (number != LINE_NONE)
		append(value, VALUE_SIZE, "%ld", number);
}

static const char *compatible(const struct overlay_line *line)
{
	if (!line_is_i2c(line))
		return "sunplus,splc780";
	if (line_get(line, PARAM_AIP31068))
		return "i-core,aip31068";
	if (line_get(line, PARAM_ST7032))
		return "sitronix,st7032";

	return line_get(line, PARAM_MCP23008) ? "sunplus,splc780-mcp23008" :
						"sunplus,splc780-pcf8574";
}

/* The driver takes either all of a backpack's pins or none, and then uses the usual ones. */
static void add_pins(struct properties *properties, const struct overlay_line *line)
{
	bool wanted = line->overlay != OVERLAY_BACKPACK;

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_BL; param++)
		wanted |= line_has(line, param);

	for (const struct pin_group *group = pin_groups; group->on_chip; group++) {
		const char *name = line_is_i2c(line) ? group->on_backpack : group->on_chip;
		char *value = properties_add(properties, name, "");

		for (enum param param = group->first; wanted && param <= group->last; param++)
			if (line_get(line, param) != LINE_NONE)
				append(value, VALUE_SIZE, *value ? " %ld" : "%ld",
				       line_get(line, param));
	}
}

void properties_of_line(struct properties *properties, const struct overlay_line *line,
			const struct place *place)
{
	const char *rom = line_text(line, PARAM_ROM);

	properties->count = 0;
	properties_add(properties, "compatible", compatible(line));
	if (line_is_i2c(line)) {
		add_number(properties, "adapter", place->bus);
		add_number(properties, "reg", place->addr);
	} else {
		properties_add(properties, "gpiochip", place->chip.label);
	}

	add_pins(properties, line);
	add_number(properties, "sunplus,device-number", place->number);
	properties_add(properties, "sunplus,character-rom", strcmp(rom, "raw") ? rom : "");
	properties_add(properties, "sunplus,controller",
		       line_get(line, PARAM_WS0010) ? "ws0010" : "");
	properties_add(properties, "sunplus,light-chip", line_text(line, PARAM_LIGHT_CHIP));

	for (enum param param = 0; param < PARAM_COUNT; param++) {
		const char *name = parameters[param].property;

		if (name && parameters[param].kind == VALUE_TEXT)
			properties_add(properties, name, line_text(line, param));
		else if (name)
			add_number(properties, name, line_get(line, param));
	}
}
