// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that find a panel on GPIO pins. Nothing can be read there, so the
 * user gives the wiring. R/W is to be grounded and read_back is never turned on:
 * a 5 V panel that is read would drive pins that take 3.3 V.
 */
#include "cli/ask.h"
#include "cli/command.h"
#include "overlay/parameters.h"
#include "setup/steps.h"
#include "setup/trial.h"

/* The last two columns are the overlay's default on a Raspberry Pi. */
static const struct signal {
	const char *name;
	enum param param;
	unsigned int display_pin;
	unsigned int pi_gpio, pi_header_pin;
} signals[] = {
	{ "RS", PARAM_PIN_RS, 4, 20, 38 },
	{ "E", PARAM_PIN_EN, 6, 21, 40 },
	{ "D4", PARAM_PIN_D4, 11, 6, 31 },
	{ "D5", PARAM_PIN_D5, 12, 13, 33 },
	{ "D6", PARAM_PIN_D6, 13, 19, 35 },
	{ "D7", PARAM_PIN_D7, 14, 26, 37 },
};

static struct gpiochip chip;

static void say_wiring(bool pi)
{
	say("\nIts pins have to be wired as below; go by their names if the numbers differ. To\n"
	    "change a wire, press Ctrl-C and turn the power off first.");
	say("   1 VSS  ground%s", pi ? ", header pin 6" : "");
	say("   2 VDD  5 V%s", pi ? ", header pin 2" : "");
	say("   3 V0   the middle leg of a 10k potentiometer between 5 V and ground");
	say("   5 RW   ground%s. Anything else can damage the computer.",
	    pi ? ", header pin 39" : "");
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		const struct signal *signal = &signals[i];

		if (pi)
			say("  %2u %-4s GPIO %u, header pin %u", signal->display_pin, signal->name,
			    signal->pi_gpio, signal->pi_header_pin);
		else
			say("  %2u %-4s any free GPIO", signal->display_pin, signal->name);
	}
	say("  15 A    5 V, through the resistor that its backlight needs\n  16 K    ground");
}

static void pick_chip(void)
{
	struct gpiochip chips[MAX_GPIOCHIPS];
	size_t count = gpiochip_list(chips), picked = 0;

	if (!count)
		exit(fail("this computer has no GPIO pins; use a display with an I2C backpack"));
	if (count > 1) {
		say("\nThis computer has several groups of GPIO pins. Its pinout says\n"
		    "which has yours.");
		for (size_t i = 0; i < count; i++)
			say("  %zu) gpiochip%u, %s, with %u pins", i + 1, chips[i].number,
			    chips[i].label, chips[i].lines);
		picked = ask_number("Which group is the display wired to?", 1, count) - 1;
	}
	chip = chips[picked];
}

static void ask_pin(struct overlay_line *line, enum param param, const char *what)
{
	char question[128], user[32];
	unsigned int pin;

	snprintf(question, sizeof(question), "Which GPIO goes to %s?", what);
	for (;;) {
		pin = ask_number(question, 0, chip.lines - 1);
		if (!gpiochip_pin_is_taken(&chip, pin, user))
			break;
		say("GPIO %u is in use by \"%s\". Move that wire to a free one.", pin, user);
	}
	amend(line, "%s=%u", parameters[param].name, pin);
}

static void ask_pins(struct overlay_line *line, bool pi)
{
	char what[32];

	if (pi)
		say("\nGive GPIO numbers, not positions on the header.");
	else
		say("\nGive the GPIOs' numbers within %s, not positions on a header.", chip.label);

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		snprintf(what, sizeof(what), "%s (display pin %u)", signals[i].name,
			 signals[i].display_pin);
		ask_pin(line, signals[i].param, what);
	}
	if (ask_yes("Does a further GPIO switch the backlight, through a transistor?"))
		ask_pin(line, PARAM_PIN_BL, "that transistor");
}

void ask_second_enable(struct guess *guess)
{
	ask_pin(&guess->line, PARAM_PIN_EN2, "E2, which serves the lower two rows");
}

/* On a Pi each overlay has its own panel's number, and its own default pins. */
static void start_line(struct overlay_line *line, bool pi, bool as_shown)
{
	struct panel first;
	bool second = pi && panel_by_number(&first, 0);

	*line = (struct overlay_line){ .overlay = second ? OVERLAY_PINS_LCD1 : OVERLAY_PINS };
	if (!pi)
		amend(line, "gpiochip=%s", chip.label);
	if (!as_shown)
		ask_pins(line, pi);
	for (size_t i = 0; as_shown && second && i < ARRAY_SIZE(signals); i++)
		amend(line, "%s=%u", parameters[signals[i].param].name, signals[i].pi_gpio);
}

void find_on_pins(struct guess *guess)
{
	bool pi = pi_header_gpiochip(&chip), as_shown;
	struct fault fault;

	*guess = (struct guess){ };
	say_wiring(pi);
	as_shown = pi && ask_yes("Is it wired exactly like that?");
	if (!as_shown && !ask_yes("Is the display's RW wired to ground?"))
		exit(fail("turn the power off, wire RW to ground, and run setup again"));
	if (!pi)
		pick_chip();

	for (;; as_shown = false) {
		start_line(&guess->line, pi, as_shown);
		if (!trial_add_sizeless(&guess->line, &fault))
			break;
		say("\nThat does not work: %s.", fault.text);
		if (!ask_yes("Give other GPIOs?"))
			exit(fail("no display was set up"));
	}

	try_guess(guess);
	settle_light(guess);
	if (!text_is_readable(guess))
		exit(fail("no text shows; check each wire: D4 to D7 are display pins 11 to 14"));
}
