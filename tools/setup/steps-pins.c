// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that find a display on GPIO pins. Nothing can be read there, so the
 * user gives the wiring. R/W has to be grounded and read_back is never turned on,
 * because a 5 V display that is read would drive pins that take only 3.3 V.
 */
#include "cli/ask.h"
#include "cli/command.h"
#include "overlay/parameters.h"
#include "setup/steps.h"
#include "setup/trial.h"
#include "system/place.h"
#include "util/strings.h"

static const struct signal {
	const char *name;
	enum param param;
	unsigned int display_pin;
} signals[] = {
	{ "RS", PARAM_PIN_RS, 4 }, { "E", PARAM_PIN_EN, 6 },
	{ "D4", PARAM_PIN_D4, 11 }, { "D5", PARAM_PIN_D5, 12 },
	{ "D6", PARAM_PIN_D6, 13 }, { "D7", PARAM_PIN_D7, 14 },
};

#define SIGNALS		ARRAY_SIZE(signals)

/*
 * The GPIOs that we offer on a Raspberry Pi. The first six are the defaults of the
 * overlay, in the order of the signals. The others stand in for any that are taken.
 */
static const struct pi_pin {
	unsigned int gpio, header_pin;
} pi_pins[] = {
	{ 20, 38 }, { 21, 40 }, { 6, 31 }, { 13, 33 }, { 19, 35 }, { 26, 37 },
	{ 17, 11 }, { 27, 13 }, { 22, 15 }, { 23, 16 }, { 24, 18 }, { 25, 22 },
	{ 5, 29 }, { 12, 32 }, { 16, 36 }, { 4, 7 },
};

/**
 * struct wires - where the user's wires go
 * @line: gets their GPIOs
 * @chip: the chip that has those
 * @most_pins: how many GPIOs the user can choose from
 * @on_pi: the chip is a Raspberry Pi's header
 */
struct wires {
	struct overlay_line *line;
	struct gpiochip chip;
	unsigned int most_pins;
	bool on_pi;
};

/* Returns whether the pin is in use, or belongs to a function such as I2S, and says so. */
static bool say_owner(const struct wires *wires, unsigned int pin)
{
	char owner[OWNER_SIZE];

	if (gpiochip_pin_is_taken(&wires->chip, pin, owner))
		say("GPIO %u is in use by \"%s\".", pin, owner);
	else if (wires->on_pi && pi_pin_has_owner(&wires->chip, pin, owner))
		say("GPIO %u belongs to %s, which stops working if the display takes it.", pin,
		    owner);
	else
		return false;

	return true;
}

/* Returns the first free one of a Pi's spare pins from @spare on, or NULL. */
static const struct pi_pin *free_pi_pin(const struct gpiochip *chip, const struct pi_pin *spare)
{
	char owner[OWNER_SIZE];

	for (; spare < pi_pins + ARRAY_SIZE(pi_pins); spare++)
		if (!gpiochip_pin_is_taken(chip, spare->gpio, owner) &&
		    !pi_pin_has_owner(chip, spare->gpio, owner))
			return spare;

	return NULL;
}

/* Pick a free GPIO on a Pi for each signal. Returns false if there are too few. */
static bool pick_pi_pins(const struct wires *wires, const struct pi_pin *picked[SIGNALS])
{
	const struct pi_pin *spare = &pi_pins[SIGNALS];

	for (size_t i = 0; i < SIGNALS; i++) {
		picked[i] = &pi_pins[i];
		if (!say_owner(wires, pi_pins[i].gpio))
			continue;
		picked[i] = free_pi_pin(&wires->chip, spare);
		if (!picked[i])
			return false;
		spare = picked[i] + 1;
	}
	if (spare != &pi_pins[SIGNALS])
		say("So the wiring below differs from the usual one.\n");

	return true;
}

/* @pi has a Raspberry Pi's pin for each signal, or is NULL. */
static void say_wiring(const struct pi_pin **pi)
{
	say("Its pins have to be wired as below; go by their names if the numbers differ. To\n"
	    "change a wire, press Ctrl-C and turn the power off first.");
	say("   1 VSS  ground%s", pi ? ", header pin 6" : "");
	say("   2 VDD  5 V%s", pi ? ", header pin 2" : "");
	say("   3 V0   the middle leg of a 10k potentiometer between 5 V and ground");
	say("   5 RW   ground%s. Anything else can damage the computer.",
	    pi ? ", header pin 39" : "");
	for (size_t i = 0; i < SIGNALS; i++) {
		if (pi)
			say("  %2u %-4s GPIO %u, header pin %u", signals[i].display_pin,
			    signals[i].name, pi[i]->gpio, pi[i]->header_pin);
		else
			say("  %2u %-4s any free GPIO", signals[i].display_pin, signals[i].name);
	}
	say("  15 A    5 V, through the resistor that its backlight needs\n  16 K    ground");
}

static void ask_chip(struct wires *wires)
{
	struct gpiochip chips[MAX_GPIOCHIPS];
	size_t count = gpiochip_list(chips), picked = 0;

	if (count > 1) {
		say("\nThis computer has several groups of GPIO pins. Its pinout says\n"
		    "which has yours.");
		for (size_t i = 0; i < count; i++)
			say("  %zu) gpiochip%u, %s, with %u pins", i + 1, chips[i].number,
			    chips[i].label, chips[i].lines);
		picked = ask_number("Which group is the display wired to?", 1, count) - 1;
	}
	wires->chip = chips[picked];
	amend(wires->line, "gpiochip=%s", wires->chip.label);

	/* After a wrong group, the user must still be able to give the true pins. */
	for (size_t i = 0; i < count; i++)
		wires->most_pins = max(wires->most_pins, chips[i].lines);
}

static void say_free_pins(const struct wires *wires)
{
	const struct pi_pin *spare = &pi_pins[SIGNALS];
	char list[128] = "";

	for (; wires->on_pi && (spare = free_pi_pin(&wires->chip, spare)); spare++)
		append(list, sizeof(list), "%s%u", *list ? ", " : ", such as GPIO ", spare->gpio);
	say("Move that wire to a free one%s.", list);
}

static void ask_pin(const struct wires *wires, enum param param, const char *what)
{
	char question[128], user[OWNER_SIZE];
	unsigned int pin;

	snprintf(question, sizeof(question), "Which GPIO goes to %s?", what);
	for (;;) {
		pin = ask_number(question, 0, wires->most_pins - 1);
		if (!say_owner(wires, pin))
			break;
		if (!gpiochip_pin_is_taken(&wires->chip, pin, user) &&
		    ask_yes("Take it for the display all the same?"))
			break;
		say_free_pins(wires);
	}
	amend(wires->line, "%s=%u", parameters[param].name, pin);
}

static void ask_signal(const struct wires *wires, const struct signal *signal)
{
	char what[32];

	snprintf(what, sizeof(what), "%s (display pin %u)", signal->name, signal->display_pin);
	ask_pin(wires, signal->param, what);
}

static void ask_light(const struct wires *wires)
{
	line_unset(wires->line, PARAM_PIN_BL);
	line_unset(wires->line, PARAM_BL_ACTIVE_LOW);
	if (ask_yes("Does a further GPIO switch the backlight, through a transistor?"))
		ask_pin(wires, PARAM_PIN_BL, "that transistor");
}

/* Let the user correct what was given. Returns whether anything was wrong. */
static bool correct_wires(struct wires *wires)
{
	for (bool changed = false; ; changed = true) {
		long light = line_get(wires->line, PARAM_PIN_BL);
		unsigned int picked;

		say("\nThis is the wiring as setup has it:");
		for (size_t i = 0; i < SIGNALS; i++)
			say("  %zu) %s is on GPIO %ld", i + 1, signals[i].name,
			    line_get(wires->line, signals[i].param));
		if (light == LINE_NONE)
			say("  7) No GPIO switches the backlight");
		else
			say("  7) The backlight is on GPIO %ld", light);
		if (!wires->on_pi)
			say("  8) These GPIOs belong to %s", wires->chip.label);

		picked = ask_number("Which line is wrong? Type 0 if none is.", 0, 8 - wires->on_pi);
		if (!picked)
			return changed;
		if (picked <= SIGNALS)
			ask_signal(wires, &signals[picked - 1]);
		else if (picked == 7)
			ask_light(wires);
		else
			ask_chip(wires);
	}
}

static bool shows_text(struct guess *guess)
{
	struct fault fault;

	if (try_greeting(guess, &fault)) {
		say("\nThat does not work: %s.", fault.text);
		return false;
	}
	settle_light(guess);
	if (text_is_readable(guess))
		return true;

	say("\nNo text shows, so check each wire. D4 to D7 are display pins 11 to 14.");
	trial_remove();

	return false;
}

/* Put the first wiring into the line. Returns false if the user has to rewire first. */
static bool ask_wires(struct wires *wires)
{
	const struct pi_pin *pi[SIGNALS] = { };
	bool has_offer;

	say("%s", "");
	has_offer = wires->on_pi && pick_pi_pins(wires, pi);
	say_wiring(has_offer ? pi : NULL);
	if (has_offer && ask_yes("Is it wired exactly like that?")) {
		for (size_t i = 0; i < SIGNALS; i++)
			if (pi[i] != &pi_pins[i])
				amend(wires->line, "%s=%u", parameters[signals[i].param].name,
				      pi[i]->gpio);
		return true;
	}

	if (!ask_yes("Is the display's RW wired to ground?")) {
		say("\nThen turn the power off, wire RW to ground, and run setup again.");
		return false;
	}
	if (wires->on_pi) {
		say("\nGive GPIO numbers, not positions on the header.");
	} else {
		ask_chip(wires);
		say("\nGive the GPIOs' numbers within %s, not positions on a header.",
		    wires->chip.label);
	}
	for (size_t i = 0; i < SIGNALS; i++)
		ask_signal(wires, &signals[i]);
	ask_light(wires);

	return true;
}

bool find_on_pins(struct guess *guess)
{
	struct gpiochip chips[MAX_GPIOCHIPS];
	struct wires wires = { .line = &guess->line };

	if (!gpiochip_list(chips)) {
		say("\nThis computer has no GPIO pins. Use a display with an I2C backpack.");
		return false;
	}
	wires.on_pi = pi_header_gpiochip(&wires.chip);
	wires.most_pins = wires.on_pi ? wires.chip.lines : 0;

	*guess = (struct guess){ .line.overlay = OVERLAY_PINS };
	if (!ask_wires(&wires))
		return false;
	while (!shows_text(guess))
		if (!correct_wires(&wires))
			return false;

	return true;
}

/* The wires of a display that shows text already, so its chip is certain */
static struct wires wires_of(struct guess *guess)
{
	struct fault fault;
	struct place place;

	if (place_of_line(&place, &guess->line, &fault))
		exit(fail("%s", fault.text));

	return (struct wires){ &guess->line, place.chip, place.chip.lines, place.in_overlay };
}

void ask_second_enable(struct guess *guess)
{
	struct wires wires = wires_of(guess);

	ask_pin(&wires, PARAM_PIN_EN2, "E2, which serves the lower two rows");
}

void ask_light_pin(struct guess *guess)
{
	struct wires wires = wires_of(guess);

	/* The panel on trial must not keep the old pin, or it could not be given again. */
	line_unset(&guess->line, PARAM_PIN_BL);
	line_unset(&guess->line, PARAM_BL_ACTIVE_LOW);
	show_greeting(guess);
	ask_light(&wires);
}
