// SPDX-License-Identifier: GPL-2.0-only
/* Lists the wires of a LINE. Power and ground are on the pins that wiring.rst gives. */
#include <errno.h>
#include <string.h>

#include "overlay/parameters.h"
#include "system/header.h"
#include "system/place.h"

#define PIN_3V3			1
#define PIN_5V			2
#define PIN_SECOND_5V		4
#define PIN_GROUND		6
#define PIN_SHIFTER_GROUND	9
#define PIN_SECOND_3V3		17
#define PIN_KEYS_GROUND		20
#define PIN_CONTRAST_GROUND	30
#define PIN_LIGHT_GROUND	34
#define PIN_RW_GROUND		39

static const unsigned char header_pins[HEADER_GPIOS] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

static const char * const data_lines[] = { "DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7" };

static const struct {
	enum param param;
	const char *signal, *mark, *note;
} contacts[] = {
	{ PARAM_PIN_PREV, "prev", "PRV", "one leg of that button" },
	{ PARAM_PIN_NEXT, "next", "NXT", "one leg of that button" },
	{ PARAM_PIN_OK, "ok", "OK", "one leg of that button; SW on a KY-040" },
	{ PARAM_PIN_BACK, "back", "BCK", "one leg of that button" },
	{ PARAM_PIN_A, "A", "A", "one outer leg of the knob; CLK on a KY-040" },
	{ PARAM_PIN_B, "B", "B", "its other outer leg; DT on a KY-040" },
};

unsigned int header_pin_of(unsigned int gpio)
{
	return gpio < HEADER_GPIOS ? header_pins[gpio] : 0;
}

bool line_is_for_lcdctl(const struct overlay_line *line)
{
	return line_has(line, PARAM_BUS) || line_has(line, PARAM_ADAPTER) ||
	       line_has(line, PARAM_GPIOCHIP);
}

bool line_is_on_header(const struct overlay_line *line)
{
	const char *path = line_text(line, PARAM_I2C_PATH);
	struct fault ignored;
	struct place place;

	if (!line_is_for_lcdctl(line) &&
	    (!*path || !strcmp(path, "i2c1") || !strcmp(path, "i2c_arm")))
		return true;
	if (is_label_of_header(line_text(line, PARAM_GPIOCHIP)))
		return true;

	return !place_of_line(&place, line, &ignored) && place.in_overlay &&
	       (place.bus < 0 || place.bus == pi_header_bus());
}

static void add(struct wire_list *list, struct wire wire)
{
	list->wires[list->count++] = wire;
}

/* A wire that no GPIO drives */
static void add_fixed(struct wire_list *list, const char *signal, unsigned int pin,
		      const char *note)
{
	const char *mark = pin == PIN_3V3 || pin == PIN_SECOND_3V3 ? "3V" :
			   pin == PIN_5V || pin == PIN_SECOND_5V ? "5V" : "GND";

	add(list, (struct wire){ signal, mark, PARAM_COUNT, LINE_NONE, pin, note });
}

/* Returns false if the LINE has no such pin. */
static bool add_gpio(struct wire_list *list, const struct overlay_line *line, enum param param,
		     const char *signal, const char *note)
{
	long gpio = line_get(line, param);

	if (gpio != LINE_NONE)
		add(list, (struct wire){ signal, signal, param, gpio, header_pin_of(gpio), note });

	return gpio != LINE_NONE;
}

static void list_pins(struct wire_list *list, const struct overlay_line *line)
{
	bool has_light;

	add_fixed(list, "VSS", PIN_GROUND, "ground");
	if (line_has(line, PARAM_PIN_RW))
		add_fixed(list, "VDD", PIN_3V3, "3.3 V");
	else
		add_fixed(list, "VDD", PIN_5V, "5 V");
	if (add_gpio(list, line, PARAM_PIN_CONTRAST, "V0", "contrast, through 470 ohms"))
		add_fixed(list, "CAP", PIN_CONTRAST_GROUND, "ground, for 10 uF from V0");
	else
		add_fixed(list, "V0", 0, "the middle leg of a 10k pot between VDD and VSS");

	add_gpio(list, line, PARAM_PIN_RS, "RS", "");
	if (!add_gpio(list, line, PARAM_PIN_RW, "R/W", "only for a 3.3 V display"))
		add_fixed(list, "R/W", PIN_RW_GROUND, "ground; never leave it open");
	add_gpio(list, line, PARAM_PIN_EN, line_has(line, PARAM_PIN_EN2) ? "E1" : "E", "");
	add_gpio(list, line, PARAM_PIN_EN2, "E2", "");
	for (size_t i = 0; i < ARRAY_SIZE(data_lines); i++)
		add_gpio(list, line, PARAM_PIN_D0 + i, data_lines[i], "");

	has_light = line_has(line, PARAM_PIN_PWM) || line_has(line, PARAM_PIN_BL);
	add_fixed(list, "A", PIN_SECOND_5V, "5 V, through the backlight's resistor");
	add_fixed(list, "K", PIN_LIGHT_GROUND,
		  has_light ? "ground, through the backlight's transistor" : "ground");
	if (!add_gpio(list, line, PARAM_PIN_PWM, "PWM", "that transistor, to dim the light"))
		add_gpio(list, line, PARAM_PIN_BL, "BL", "that transistor, to switch the light");
}

static void add_bus_line(struct wire_list *list, const char *signal, long gpio, const char *note)
{
	add(list, (struct wire){ signal, signal, PARAM_COUNT, gpio, header_pin_of(gpio), note });
}

static void list_module(struct wire_list *list, const struct overlay_line *line, bool on_header)
{
	bool needs_5v = !line_get(line, PARAM_ST7032) ||
			!strcmp(line_text(line, PARAM_SUPPLY), "5");
	const char *how = !on_header ? "to that bus, at its voltage" :
			  needs_5v ? "through a level shifter" : "";

	add_fixed(list, "GND", PIN_GROUND, "ground");
	add_fixed(list, "VCC", needs_5v ? PIN_5V : PIN_3V3, needs_5v ? "5 V" : "3.3 V");
	add_bus_line(list, "SDA", on_header ? GPIO_SDA : LINE_NONE, how);
	add_bus_line(list, "SCL", on_header ? GPIO_SCL : LINE_NONE, how);
	add_fixed(list, "R/W", 0, "needs no wire, since the module sees to it");
	if (add_gpio(list, line, PARAM_PIN_PWM, "PWM",
		     "the switch in place of the backlight's jumper"))
		add_fixed(list, "NPN", PIN_LIGHT_GROUND, "ground, for that switch");

	if (on_header && needs_5v) {
		add_fixed(list, "LV", PIN_3V3, "3.3 V for the level shifter");
		add_fixed(list, "HV", PIN_SECOND_5V, "5 V for the level shifter");
		add_fixed(list, "GND", PIN_SHIFTER_GROUND, "ground for the level shifter");
	}
}

static void list_plate(struct wire_list *list)
{
	static const char how[] = "through the plate's socket, on pins 1 to 26";

	add_fixed(list, "GND", PIN_GROUND, how);
	add_fixed(list, "VCC", PIN_5V, how);
	add_bus_line(list, "SDA", GPIO_SDA, how);
	add_bus_line(list, "SCL", GPIO_SCL, how);
}

static void list_keys(struct wire_list *list, const struct overlay_line *line)
{
	add_fixed(list, "GND", PIN_KEYS_GROUND, "each button's other leg, and a knob's middle one");
	for (size_t i = 0; i < ARRAY_SIZE(contacts); i++)
		if (add_gpio(list, line, contacts[i].param, contacts[i].signal, contacts[i].note))
			list->wires[list->count - 1].mark = contacts[i].mark;
	if (line_has(line, PARAM_PIN_A))
		add_fixed(list, "+", PIN_SECOND_3V3,
			  "only on a KY-040 or the like: 3.3 V, never 5 V");
}

void list_wires(struct wire_list *list, const struct overlay_line *line)
{
	bool on_header = line_is_on_header(line);

	list->count = 0;
	if (line_is_keys(line))
		list_keys(list, line);
	else if (line_is_plate(line))
		list_plate(list);
	else if (line_is_i2c(line))
		list_module(list, line, on_header);
	else
		list_pins(list, line);

	/* A bus that i2c-path names is still a Pi's. Any other place may be another computer's. */
	for (size_t i = 0; !on_header && line_is_for_lcdctl(line) && i < list->count; i++)
		list->wires[i].pin = 0;
}

const struct wire *wire_on_gpio(const struct wire_list *list, long gpio)
{
	/* A PWM is on the header, whichever bus its backpack has. */
	for (const struct wire *wire = list->wires; wire < list->wires + list->count; wire++)
		if (wire->gpio == gpio && (wire->pin || wire->param == PARAM_PIN_PWM))
			return wire;

	return NULL;
}

int check_gpios(const struct overlay_line *line, struct fault *fault)
{
	bool on_header = line_is_on_header(line);
	struct wire_list list;

	list_wires(&list, line);
	for (const struct wire *wire = list.wires; wire < list.wires + list.count; wire++) {
		if (wire->param == PARAM_COUNT)
			continue;
		if (on_header && !wire->pin)
			return refuse(fault, -EINVAL,
				      "%s: the header has only GPIO 0 to %d; give a GPIO's number, and not its place on the header",
				      line->params[wire->param].typed, HEADER_GPIOS - 1);
		if (!on_header && !line_has(line, wire->param))
			return refuse(fault, -EINVAL,
				      "%s needs a number: only a Raspberry Pi's header has default pins",
				      parameters[wire->param].name);
	}

	return 0;
}
