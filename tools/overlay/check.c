// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds parameters that are each valid, but contradict each other. The driver would
 * refuse them too, but only in its log, and by the names of device tree properties.
 */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "chip/spec.h"
#include "overlay/gpios.h"
#include "overlay/parameters.h"
#include "util/strings.h"

/* The properties that do not simply take a parameter's value */
static const struct {
	const char *property;
	enum param param;
} other_properties[] = {
	{ "sunplus,character-rom", PARAM_ROM },
	{ "sunplus,controller", PARAM_WS0010 },
	{ "sunplus,light-chip", PARAM_LIGHT_CHIP },
};

static int param_at(const char *text, size_t length)
{
	for (enum param param = 0; param < PARAM_COUNT; param++) {
		const char *property = parameters[param].property;

		if (property && after(text, property) == text + length)
			return param;
	}
	for (size_t i = 0; i < ARRAY_SIZE(other_properties); i++)
		if (after(text, other_properties[i].property) == text + length)
			return other_properties[i].param;

	return -1;
}

void line_blame(const struct overlay_line *line, const char *complaint, struct fault *fault)
{
	char text[sizeof(fault->text)] = "", quoted[LINE_QUOTE_SIZE];

	while (*complaint) {
		size_t length = strcspn(complaint, " :") ?: 1;
		int param = param_at(complaint, length);

		if (param < 0)
			append(text, sizeof(text), "%.*s", (int)length, complaint);
		else
			append(text, sizeof(text), "%s", line_quote(line, param, quoted));
		complaint += length;

		/* The quoted parameter has its value already. */
		if (param >= 0 && after(complaint, " = <") && strchr(complaint, '>'))
			complaint = strchr(complaint, '>') + 1;
	}

	describe(fault, "%s", text);
}

static int refuse_pair(const struct overlay_line *line, enum param one, enum param other,
		       const char *why, struct fault *fault)
{
	char first[LINE_QUOTE_SIZE], second[LINE_QUOTE_SIZE];

	return refuse(fault, -EINVAL, "%s and %s %s", line_quote(line, one, first),
		      line_quote(line, other, second), why);
}

static int check_one_of(const struct overlay_line *line, enum param first, enum param last,
			struct fault *fault)
{
	for (enum param one = first; one < last; one++)
		for (enum param other = one + 1; other <= last; other++)
			if (line_get(line, one) && line_get(line, other))
				return refuse_pair(line, one, other, "exclude each other", fault);

	return 0;
}

/* An AiP31068 or an ST7032 is on I2C by itself, so it has no backpack and no pins to check. */
static int check_without_pins(const struct overlay_line *line, enum param chip, struct fault *fault)
{
	if (line_get(line, PARAM_WS0010))
		return refuse_pair(line, chip, PARAM_WS0010, "exclude each other", fault);
	if (line_get(line, PARAM_READ_BACK))
		return refuse_pair(line, chip, PARAM_READ_BACK,
				   "exclude each other, since that chip cannot be read", fault);

	return 0;
}

/* A backpack's ports can clash only with each other, since it takes one GPIO at most. */
static long pin_taken(const struct overlay_line *line, enum param param)
{
	if (!line_is_i2c(line))
		return line_gpio(line, param);

	return param <= PARAM_PIN_BL ? line_get(line, param) : LINE_NONE;
}

static int check_pins_differ(const struct overlay_line *line, enum param first, enum param last,
			     struct fault *fault)
{
	for (enum param one = first; one < last; one++)
		for (enum param other = one + 1; other <= last; other++)
			if (pin_taken(line, one) != LINE_NONE &&
			    pin_taken(line, one) == pin_taken(line, other))
				return refuse_pair(line, one, other, "name the same pin", fault);

	return 0;
}

static int check_pins(const struct overlay_line *line, struct fault *fault)
{
	int err = check_pins_differ(line, PARAM_PIN_RS, PARAM_PIN_CONTRAST, fault);
	bool wide = line_has_any(line, PARAM_PIN_D0, PARAM_PIN_D3);

	if (err)
		return err;

	for (enum param param = PARAM_PIN_D0; wide && param <= PARAM_PIN_D3; param++)
		if (!line_has(line, param))
			return refuse(fault, -EINVAL,
				      "%s is missing: an 8-bit bus needs all of pin_d0 to pin_d3",
				      parameters[param].name);

	if (line_get(line, PARAM_READ_BACK) && line_get(line, PARAM_PIN_RW) == LINE_NONE)
		return refuse(fault, -EINVAL, "%s needs R/W to be wired, and named with pin_rw",
			      line->params[PARAM_READ_BACK].typed);

	return 0;
}

static int channel_of(const struct overlay_line *line, enum param param)
{
	return pwm_channel(line_get(line, param), line_get(line, PARAM_PI5));
}

static int check_pwm(const struct overlay_line *line, struct fault *fault)
{
	for (enum param param = PARAM_PIN_PWM; param <= PARAM_PIN_CONTRAST; param++)
		if (line_has(line, param) && channel_of(line, param) < 0)
			return refuse(fault, -EINVAL, "%s: only GPIO 12, 13, 18 and 19 have a PWM",
				      line->params[param].typed);

	if (line_has(line, PARAM_PIN_PWM) &&
	    channel_of(line, PARAM_PIN_PWM) == channel_of(line, PARAM_PIN_CONTRAST))
		return refuse_pair(line, PARAM_PIN_PWM, PARAM_PIN_CONTRAST,
				   "share a PWM channel; take 12 or 18 with 13 or 19, or on a Pi 5 add pi5",
				   fault);

	return 0;
}

static int check_light_chip(const struct overlay_line *line, struct fault *fault)
{
	if (!line_has(line, PARAM_LIGHT_CHIP))
		return !line_has(line, PARAM_LIGHT_ADDR) ? 0 :
		       refuse(fault, -EINVAL, "%s needs light_chip, which names the chip there",
			      line->params[PARAM_LIGHT_ADDR].typed);
	if (line_has(line, PARAM_PIN_PWM))
		return refuse_pair(line, PARAM_PIN_PWM, PARAM_LIGHT_CHIP, "exclude each other",
				   fault);
	if (line_get(line, PARAM_ADDR) == line_get(line, PARAM_LIGHT_ADDR))
		return refuse_pair(line, PARAM_ADDR, PARAM_LIGHT_ADDR, "name the same address",
				   fault);

	return 0;
}

static int check_shape(const struct overlay_line *line, bool has_pins, struct fault *fault)
{
	struct splc780_spec spec = {
		.width = line_get(line, PARAM_WIDTH),
		.height = line_get(line, PARAM_HEIGHT),
		.chips = has_pins && line_has(line, PARAM_PIN_EN2) ? 2 : 1,
		.tall = line_get(line, PARAM_FONT_5X10),
		.no_tall = line_get(line, PARAM_ST7032),
	};
	const char *complaint;

	/* The driver's defaults */
	spec.lines = min(spec.height, 2U);
	spec.stride = min(spec.width, 40U);
	if (line_has(line, PARAM_LINES))
		spec.lines = line_get(line, PARAM_LINES);
	if (line_has(line, PARAM_BUFFER_WIDTH))
		spec.stride = line_get(line, PARAM_BUFFER_WIDTH);

	if (splc780_spec_chips_fault(&spec) && spec.chips == 2)
		return refuse_pair(line, PARAM_PIN_EN2, PARAM_HEIGHT,
				   "do not agree: only a display of three or four rows has two chips",
				   fault);
	if (splc780_spec_chips_fault(&spec))
		return refuse_pair(line, PARAM_WIDTH, PARAM_HEIGHT, has_pins ?
				   "take two chips, so name the second E with pin_en2" :
				   "are too many cells for this chip", fault);

	complaint = splc780_spec_fault(&spec);
	if (!complaint)
		return 0;
	line_blame(line, complaint, fault);

	return -EINVAL;
}

static int check_keys(const struct overlay_line *line, struct fault *fault)
{
	bool has_knob = line_has(line, PARAM_PIN_A);

	if (has_knob != line_has(line, PARAM_PIN_B))
		return refuse(fault, -EINVAL, "%s is missing: a knob needs both pin_a and pin_b",
			      parameters[has_knob ? PARAM_PIN_B : PARAM_PIN_A].name);
	if (!has_knob && line_has(line, PARAM_KNOB_STEPS))
		return refuse(fault, -EINVAL, "%s needs a knob, on pin_a and pin_b",
			      line->params[PARAM_KNOB_STEPS].typed);
	if (!has_knob && !line_has_any(line, PARAM_PIN_PREV, PARAM_PIN_BACK))
		return refuse(fault, -EINVAL,
			      "splc780-keys names no pin; give pin_prev, pin_next, pin_ok or pin_back for a button, or pin_a and pin_b for a knob");

	return check_pins_differ(line, PARAM_PIN_PREV, PARAM_PIN_B, fault);
}

int line_check_without_firmware(const struct overlay_line *line, struct fault *fault)
{
	if (!line_is_keys(line) && !line_is_plate(line))
		return 0;

	return refuse(fault, -EINVAL,
		      "%s works only from a Raspberry Pi's config.txt, after a reboot; \"sudo lcdctl add --save\" puts it there",
		      overlays[line->overlay].name);
}

int line_check(const struct overlay_line *line, struct fault *fault)
{
	enum param chip = line_get(line, PARAM_AIP31068) ? PARAM_AIP31068 : PARAM_ST7032;
	bool has_pins = !line_get(line, chip);

	if (line_is_keys(line))
		return check_keys(line, fault);

	return check_one_of(line, PARAM_MCP23008, PARAM_ST7032, fault) ?:
	       check_one_of(line, PARAM_LCD0, PARAM_LCD7, fault) ?:
	       (has_pins ? check_pins(line, fault) : check_without_pins(line, chip, fault)) ?:
	       check_pwm(line, fault) ?: check_light_chip(line, fault) ?:
	       check_shape(line, has_pins && !line_is_plate(line), fault);
}
