// SPDX-License-Identifier: GPL-2.0-only
/* On a Raspberry Pi we offer GPIOs that are free, and say who has one that the user names. */
#include "cli/ask.h"
#include "cli/wiring.h"
#include "overlay/parameters.h"
#include "saved/shared-pins.h"
#include "setup/booted.h"
#include "setup/trial.h"
#include "setup/wires.h"
#include "util/strings.h"

const struct signal signals[WIRE_COUNT] = {
	{ "RS", PARAM_PIN_RS, 4, 0 }, { "E", PARAM_PIN_EN, 6, 0 },
	{ "D4", PARAM_PIN_D4, 11, 0 }, { "D5", PARAM_PIN_D5, 12, 0 },
	{ "D6", PARAM_PIN_D6, 13, 0 }, { "D7", PARAM_PIN_D7, 14, 0 },
	{ "D0", PARAM_PIN_D0, 7, 22 }, { "D1", PARAM_PIN_D1, 8, 23 },
	{ "D2", PARAM_PIN_D2, 9, 24 }, { "D3", PARAM_PIN_D3, 10, 25 },
	{ "that transistor", PARAM_PIN_BL, 0, 12 },
};

/* The GPIOs of a Pi that stand in for any that are taken, and for a light that is to dim */
static const long spare_gpios[] = { 17, 27, 22, 23, 24, 25, 5, 12, 16, 4, LINE_NONE };
static const long pwm_gpios[] = { 12, 18, 13, 19, LINE_NONE };

bool gpio_can_dim(long gpio)
{
	return pwm_channel(gpio, false) >= 0;
}

static bool keys_have(const struct wires *wires, unsigned int pin)
{
	return wires->on_pi && saved_keys_have(pin);
}

/* Returns whether the pin is in use, or belongs to a function such as I2S, and says so. */
static bool say_owner(const struct wires *wires, unsigned int pin)
{
	char owner[OWNER_SIZE];

	if (keys_have(wires, pin))
		say("GPIO %u belongs to the keys, by their line in config.txt.", pin);
	else if (booted_has_gpio(pin))
		return false;
	else if (gpiochip_pin_is_taken(&wires->chip, pin, owner))
		say("GPIO %u is in use by \"%s\".", pin, owner);
	else if (wires->on_pi && pi_pin_has_owner(&wires->chip, pin, owner))
		say("GPIO %u belongs to %s, which stops working if the display takes it.", pin,
		    owner);
	else
		return false;

	return true;
}

static bool is_free_on_pi(const struct wires *wires, unsigned int pin)
{
	char owner[OWNER_SIZE];

	if (keys_have(wires, pin))
		return false;

	return booted_has_gpio(pin) || (!gpiochip_pin_is_taken(&wires->chip, pin, owner) &&
					!pi_pin_has_owner(&wires->chip, pin, owner));
}

static void say_free_pins(const struct wires *wires)
{
	char list[128] = "";

	/* On a backpack, the only wire to a GPIO is that of a dimmer. */
	for (const long *gpio = line_is_i2c(wires->line) ? pwm_gpios : spare_gpios;
	     wires->on_pi && *gpio != LINE_NONE; gpio++)
		if (is_free_on_pi(wires, *gpio))
			append(list, sizeof(list), "%s%ld", *list ? ", " : ", such as GPIO ",
			       *gpio);
	say("Move that wire to a free one%s.", list);
}

unsigned int ask_gpio(const struct wires *wires, const char *what)
{
	char question[128], user[OWNER_SIZE];

	snprintf(question, sizeof(question), "Which GPIO goes to %s?", what);
	for (;;) {
		unsigned int pin = ask_number(question, 0, wires->most_pins - 1);

		if (!say_owner(wires, pin))
			return pin;
		if (!keys_have(wires, pin) && !gpiochip_pin_is_taken(&wires->chip, pin, user) &&
		    ask_yes("Take it for the display all the same?"))
			return pin;
		say_free_pins(wires);
	}
}

static void put_gpio(struct overlay_line *line, const struct signal *signal, long gpio)
{
	amend(line, "%s=%ld", parameters[signal->param].name, gpio);
}

/* Ask for the GPIO of each wire in the set @wanted. */
void ask_wires(const struct wires *wires, unsigned int wanted)
{
	for (const struct signal *signal = signals; wanted; signal++, wanted >>= 1) {
		char what[48] = "";

		if (!(wanted & 1))
			continue;
		append(what, sizeof(what), signal->display_pin ? "%s (display pin %u)" : "%s",
		       signal->name, signal->display_pin);
		put_gpio(wires->line, signal, ask_gpio(wires, what));
	}
}

static bool serves_another(const struct overlay_line *line, const struct signal *signal, long gpio)
{
	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_CONTRAST; param++)
		if (param != signal->param && parameters[param].kind == VALUE_PIN &&
		    line_get(line, param) == gpio)
			return true;

	return false;
}

/* Give @signal the first of @gpios that is free. Returns false if none is. */
static bool pick_from(const struct wires *offer, const struct signal *signal, const long *gpios)
{
	for (; *gpios != LINE_NONE; gpios++) {
		if (!serves_another(offer->line, signal, *gpios) && is_free_on_pi(offer, *gpios)) {
			put_gpio(offer->line, signal, *gpios);
			return true;
		}
	}

	return false;
}

/* Pick a free GPIO on a Pi for each wire in @wanted. Returns false if there are too few. */
static bool pick_pi_pins(const struct wires *offer, unsigned int wanted)
{
	unsigned int homeless = 0;

	/* The usual GPIOs are given out first, so that no stand-in takes one. */
	for (enum wire_name i = 0; i < WIRE_COUNT; i++) {
		const struct signal *signal = &signals[i];
		long usual = signal->pi_gpio ? (long)signal->pi_gpio :
					       line_get(offer->line, signal->param);

		if (!(wanted & BIT(i)))
			continue;
		if (serves_another(offer->line, signal, usual) || say_owner(offer, usual))
			homeless |= BIT(i);
		else if (signal->pi_gpio)
			put_gpio(offer->line, signal, usual);
	}

	for (enum wire_name i = 0; i < WIRE_COUNT; i++)
		if (homeless & BIT(i) &&
		    !(i == WIRE_LIGHT && pick_from(offer, &signals[i], pwm_gpios)) &&
		    !pick_from(offer, &signals[i], spare_gpios))
			return false;
	if (homeless)
		say("So the wiring below differs from the usual one.\n");

	return true;
}

/* @pi is the line with a Raspberry Pi's GPIOs, or NULL. Returns @text. */
static const char *print_gpio(const struct overlay_line *pi, enum param param, char text[48])
{
	if (!pi)
		return "any free GPIO";
	snprintf(text, 48, "GPIO %ld, header pin %u", line_get(pi, param),
		 header_pin_of(line_get(pi, param)));

	return text;
}

static void say_wiring(const struct overlay_line *pi, unsigned int wanted)
{
	char text[48];

	say("Its pins have to be wired as below; go by their names if the numbers differ. To\n"
	    "change a wire, press Ctrl-C and turn the power off first.");
	if (wanted & BASIC_WIRES) {
		say("   1 VSS  ground%s", pi ? ", header pin 6" : "");
		say("   2 VDD  5 V%s", pi ? ", header pin 2" : "");
		say("   3 V0   the middle leg of a 10k potentiometer between 5 V and ground");
		say("   5 RW   ground%s. Anything else can damage the computer.",
		    pi ? ", header pin 39" : "");
	}

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_D7; param++)
		for (enum wire_name i = 0; i < WIRE_COUNT; i++)
			if (wanted & BIT(i) && signals[i].param == param)
				say("  %2u %-4s %s", signals[i].display_pin, signals[i].name,
				    print_gpio(pi, param, text));

	if (wanted & (BASIC_WIRES | LIGHT_WIRE))
		say("  15 A    5 V, through the resistor that its backlight needs");
	if (wanted & LIGHT_WIRE)
		say("  16 K    ground, through a transistor on %s",
		    print_gpio(pi, PARAM_PIN_BL, text));
	else if (wanted & BASIC_WIRES)
		say("  16 K    ground");
}

/*
 * Show where the wires in @wanted go. On a Pi that names GPIOs, and the result is
 * whether the user has taken those. They are then in the line.
 */
bool offer_wires(const struct wires *wires, unsigned int wanted)
{
	struct overlay_line line = *wires->line;
	struct wires offer = *wires;
	bool has_offer;

	offer.line = &line;
	say("%s", "");
	has_offer = wires->on_pi && pick_pi_pins(&offer, wanted);
	say_wiring(has_offer ? &line : NULL, wanted);
	if (!has_offer)
		return false;

	say("%s", "");
	say_header(&line);
	if (!ask_yes("\nIs it wired exactly like that?"))
		return false;
	*wires->line = line;

	return true;
}
