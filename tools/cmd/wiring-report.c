// SPDX-License-Identifier: GPL-2.0-only
/* This goes by the LINE alone, and not by what this computer uses its pins for at the moment. */
#include <stdio.h>

#include "cli/ask.h"
#include "cli/wiring.h"
#include "cmd/wiring-report.h"
#include "overlay/gpios.h"
#include "util/strings.h"

/* The GPIOs that a Pi's other functions have, unless their overlays are told otherwise */
static const struct {
	const char *name;
	long first;
	long last;
} functions[] = {
	{ "The HAT EEPROM", 0, 1 }, { "I2C", 2, 3 }, { "1-Wire", 4, 4 }, { "SPI0", 7, 11 },
	{ "The serial port", 14, 15 }, { "A second or third device on SPI1", 16, 17 },
	{ "SPI1", 18, 21 }, { "I2S sound", 18, 21 },
};

static const char *number_or_dash(long number, bool exists, char text[24])
{
	snprintf(text, 24, "%ld", number);

	return exists ? text : "-";
}

static void say_table(const struct wire_list *list)
{
	char gpio[24], pin[24];

	say("Signal  GPIO  Header pin");
	for (const struct wire *wire = list->wires; wire < list->wires + list->count; wire++)
		printf("%-6s  %4s  %10s%s%s\n", wire->signal,
		       number_or_dash(wire->gpio, wire->gpio != LINE_NONE, gpio),
		       number_or_dash(wire->pin, wire->pin, pin),
		       *wire->note ? "  " : "", wire->note);
}

/* SDA and SCL have no parameter, and do not count: a module shares its bus. */
static bool takes(const struct wire_list *list, long gpio)
{
	const struct wire *wire = wire_on_gpio(list, gpio);

	return wire && wire->param != PARAM_COUNT;
}

static void say_lost_functions(const struct wire_list *list)
{
	const char *heading = "\nThese functions lose their pins, so leave them off:\n";

	for (size_t i = 0; i < ARRAY_SIZE(functions); i++) {
		char gpios[64] = "";

		for (long gpio = functions[i].first; gpio <= functions[i].last; gpio++)
			if (takes(list, gpio))
				append(gpios, sizeof(gpios), "%s%ld", *gpios ? ", " : "", gpio);
		if (!*gpios)
			continue;
		printf("%s  %s: GPIO %s\n", heading, functions[i].name, gpios);
		heading = "";
	}
}

static void say_what_pwm_needs(const struct overlay_line *line)
{
	long highest = max(line_get(line, PARAM_PIN_PWM), line_get(line, PARAM_PIN_CONTRAST));
	bool is_for_pi5 = line_get(line, PARAM_PI5);

	if (highest != LINE_NONE && !is_for_pi5)
		say("\nUp to the Pi 3, the headphone socket needs the same PWM channels. Turn it\n"
		    "off there, with dtparam=audio=off in config.txt.");
	if (line_depends_on_board(line))
		say("\nGPIO %ld has another PWM channel on a Pi 5. So on %s the line.", highest,
		    is_for_pi5 ? "an older Pi, take pi5 out of" : "a Pi 5, add pi5 to");
}

static void say_what_keys_lack(const struct overlay_line *line)
{
	if (!line_is_keys(line) || line_has(line, PARAM_PIN_NEXT))
		return;

	if (!line_has(line, PARAM_PIN_OK))
		say("\nThese keys cannot answer a question. That takes pin_ok or pin_next.");
	else if (!line_has(line, PARAM_PIN_PREV) && !line_has(line, PARAM_PIN_A))
		say("\nThese keys cannot move through a list. Give a single button as pin_next,\n"
		    "which is ok too when it is held.");
}

void report_wiring(const struct overlay_line *line)
{
	struct wire_list list;

	list_wires(&list, line);
	say_table(&list);

	/* Ground comes first, and has a pin unless the display is nowhere near a header. */
	if (list.wires->pin) {
		say("%s", "");
		say_header(line);
	}
	if (!line_is_on_header(line))
		say("\nThe line names %s that is not known to be that of a Raspberry Pi's\n"
		    "header, so look its pins up in your board's pinout.",
		    line_is_i2c(line) ? "a bus" : "a GPIO chip");

	say_lost_functions(&list);
	say_what_pwm_needs(line);
	say_what_keys_lack(line);
	warn_of_rw_on_header(line);
}
