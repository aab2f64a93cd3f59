// SPDX-License-Identifier: GPL-2.0-only
/* Finds what would keep a LINE from becoming a panel, and says it in the words of that LINE. */
#include <errno.h>
#include <stdio.h>

#include "overlay/parameters.h"
#include "system/obstacles.h"
#include "util/files.h"

static int check_without_tree(const struct overlay_line *line, struct fault *fault)
{
	for (enum param param = PARAM_PIN_PWM; param <= PARAM_PIN_CONTRAST; param++)
		if (line_has(line, param))
			return refuse(fault, -EINVAL,
				      "%s: only a device tree can describe a PWM; on a Raspberry Pi, put the line into config.txt after dtoverlay=",
				      line->params[param].typed);

	return 0;
}

/* The chip at 0x3e may be an AiP31068 or an ST7032, which would misread a backpack's bytes. */
static int check_chip_is_named(const struct overlay_line *line, struct fault *fault)
{
	if (line->overlay != OVERLAY_BACKPACK || line_get(line, PARAM_ADDR) != WRITE_ONLY_ADDRESS)
		return 0;

	for (enum param param = PARAM_MCP23008; param <= PARAM_ST7032; param++)
		if (line_has(line, param))
			return 0;

	return refuse(fault, -EINVAL,
		      "%s: name the chip too, with aip31068 or st7032, or aip31068=off for a PCF8574A backpack",
		      line->params[PARAM_ADDR].typed);
}

int check_for_configfs(const struct overlay_line *line, struct fault *fault)
{
	return check_without_tree(line, fault) ?: check_chip_is_named(line, fault) ?:
	       line_check(line, fault);
}

static int check_address(const struct overlay_line *line, const struct place *place,
			 struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE], user[64];
	struct place address = { .bus = place->bus, .addr = place->addr, .number = LINE_NONE };
	struct panel panel;

	if (read_line_of(user, sizeof(user), I2C_DEVICES "/%d-%04x/name",
			 place->bus, place->addr) < 0)
		return 0;

	if (panel_at(&panel, &address))
		snprintf(user, sizeof(user), "the panel %s", panel.node);

	return refuse(fault, -EBUSY, "%s is in use on bus %d, by %s",
		      line_quote(line, PARAM_ADDR, quoted), place->bus, user);
}

static int check_pins(const struct overlay_line *line, const struct place *place,
		      struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE], user[32];

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_BL; param++)
		if (line_get(line, param) != LINE_NONE &&
		    gpiochip_pin_is_taken(&place->chip, line_get(line, param), user))
			return refuse(fault, -EBUSY, "%s is in use, by \"%s\"",
				      line_quote(line, param, quoted), user);

	return 0;
}

static int check_number(const struct overlay_line *line, const struct place *place,
			struct fault *fault)
{
	const char *cause = overlays[line->overlay].name;
	struct panel panel;

	if (place->number == LINE_NONE || !panel_by_number(&panel, place->number))
		return 0;
	if (line->overlay == OVERLAY_BACKPACK)
		cause = parameters[PARAM_LCD0 + place->number].name;

	return refuse(fault, -EBUSY, "%s means %s, which is another panel", cause, panel.node);
}

int check_place_is_free(const struct overlay_line *line, const struct place *place,
			struct fault *fault)
{
	int err = line_is_i2c(line) ? check_address(line, place, fault) :
				      check_pins(line, place, fault);

	return err ?: check_number(line, place, fault);
}
