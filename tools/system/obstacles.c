// SPDX-License-Identifier: GPL-2.0-only
/* Finds what would keep a LINE from becoming a panel, and says it in the words of that LINE. */
#include <errno.h>
#include <stdio.h>

#include "overlay/parameters.h"
#include "system/obstacles.h"
#include "system/tree-panel.h"
#include "util/files.h"

static const struct place nowhere = { .bus = -1, .number = LINE_NONE };

static int check_without_tree(const struct overlay_line *line, struct fault *fault)
{
	for (enum param param = PARAM_PIN_PWM; param <= PARAM_PIN_CONTRAST; param++)
		if (line_has(line, param))
			return refuse(fault, -EINVAL,
				      "%s: only a device tree can describe a PWM; on a Raspberry Pi, \"lcdctl add --save\" puts the line into config.txt",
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

int check_for_overlay(const struct overlay_line *line, struct fault *fault)
{
	return check_chip_is_named(line, fault) ?: line_check(line, fault);
}

int check_for_configfs(const struct overlay_line *line, struct fault *fault)
{
	return line_check_without_firmware(line, fault) ?: check_without_tree(line, fault) ?:
	       check_for_overlay(line, fault);
}

/* Find the panel that has an address for itself or for its light. */
static bool find_user(struct panel *panel, int bus, unsigned int addr)
{
	struct place taken;

	for (*panel = (struct panel){}; panel_next(panel);) {
		place_of_panel(&taken, panel);
		if (taken.bus == bus && place_has_address(&taken, addr))
			return true;
	}

	return false;
}

static int check_address(const struct overlay_line *line, enum param param, int bus,
			 const struct place *own, struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE], user[64];
	long addr = line_get(line, param);
	struct panel panel;

	if ((own->bus == bus && place_has_address(own, addr)) ||
	    read_line_of(user, sizeof(user), I2C_DEVICES "/%d-%04lx/name", bus, addr) < 0)
		return 0;

	if (find_user(&panel, bus, addr))
		snprintf(user, sizeof(user), "the display %s", panel.node);

	return refuse(fault, -EBUSY, "%s is in use on bus %d, by %s",
		      line_quote(line, param, quoted), bus, user);
}

static int check_addresses(const struct overlay_line *line, const struct place *place,
			   const struct place *own, struct fault *fault)
{
	int err = check_address(line, PARAM_ADDR, place->bus, own, fault);

	if (err || !place->light_addr)
		return err;

	return check_address(line, PARAM_LIGHT_ADDR, place->bus, own, fault);
}

static int check_pins(const struct overlay_line *line, enum param first, enum param last,
		      const struct gpiochip *chip, const struct place *own, struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE], user[32];

	for (enum param param = first; param <= last; param++) {
		long pin = line_gpio(line, param);

		if (pin != LINE_NONE && !place_has_pin(own, chip, pin) &&
		    !place_has_pwm_on(own, pin) && gpiochip_pin_is_taken(chip, pin, user))
			return refuse(fault, -EBUSY, "%s is in use, by \"%s\"",
				      line_quote(line, param, quoted), user);
	}

	return 0;
}

int check_pwm_pins(const struct overlay_line *line, const struct place *own, struct fault *fault)
{
	struct gpiochip header;

	if (!line_has_pwm(line) || !pi_header_gpiochip(&header))
		return 0;

	return check_pins(line, PARAM_PIN_PWM, PARAM_PIN_CONTRAST, &header, own ?: &nowhere, fault);
}

static const char *cause_of_number(const struct overlay_line *line, const struct place *place)
{
	return line->overlay == OVERLAY_BACKPACK ? parameters[PARAM_LCD0 + place->number].name :
						   overlays[line->overlay].name;
}

int check_place_will_be_free(const struct overlay_line *line, const struct place *place,
			     const struct place *own, struct fault *fault)
{
	struct panel panel;
	int err;

	err = line_is_i2c(line) ? check_addresses(line, place, own, fault) :
	      check_pins(line, PARAM_PIN_RS, PARAM_PIN_BL, &place->chip, own, fault);
	err = err ?: check_pwm_pins(line, own, fault);
	if (err || place->number == LINE_NONE || place->number == own->number ||
	    !panel_by_number(&panel, place->number))
		return err;

	return refuse(fault, -EBUSY, "%s means %s, which is another display",
		      cause_of_number(line, place), panel.node);
}

/* A panel from the device tree leaves its device and its alias behind when it is removed. */
static int check_removed(const struct overlay_line *line, const struct place *place,
			 struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE];
	struct tree_panel old;
	struct place theirs;

	if (!tree_panel_at(&old, line, place) || !tree_panel_is_unbound(&old))
		return 0;

	tree_panel_place(&theirs, &old);
	if (line_is_i2c(line) && places_are_same(place, &theirs))
		describe(fault, "the device tree keeps %s on bus %d",
			 line_quote(line, PARAM_ADDR, quoted), place->bus);
	else if (place->number != LINE_NONE && is_kept_for_tree(place->number))
		describe(fault, "%s means /dev/lcd%.0ld, which the device tree keeps",
			 cause_of_number(line, place), place->number);
	else
		return 0;

	return refuse(fault, -EBUSY,
		      "%s for a display that was removed; \"lcdctl restore\" brings that back",
		      fault->text);
}

int check_place_is_free(const struct overlay_line *line, const struct place *place,
			struct fault *fault)
{
	return check_removed(line, place, fault) ?:
	       check_place_will_be_free(line, place, &nowhere, fault);
}
