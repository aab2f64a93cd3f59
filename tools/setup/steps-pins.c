// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that find a display on GPIO pins. Nothing can be read there, so the
 * user gives the wiring. R/W has to be grounded and read_back is never turned on,
 * because a 5 V display that is read would drive pins that take only 3.3 V.
 */
#include "cli/ask.h"
#include "cli/command.h"
#include "setup/booted.h"
#include "setup/steps.h"
#include "setup/trial.h"

/* What a display keeps when its wiring is given anew, since setup never asks about it */
static const enum param never_asked[] = {
	PARAM_PIN_CONTRAST, PARAM_PI5, PARAM_EXEC_US, PARAM_CLEAR_US, PARAM_REFRESH_MS, PARAM_LABEL,
};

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

static bool has_eight_lines(void)
{
	say("\nMost displays are wired with four data lines, D4 to D7. One that has all eight\n"
	    "also works on those four.");

	return ask_yes("Are D0 to D3, its pins 7 to 10, wired to GPIOs too?");
}

static bool has_transistor(void)
{
	return ask_yes("Does a further GPIO switch the backlight, through a transistor?");
}

/* Add wires to a display whose others are known. */
static void add_wires(const struct wires *wires, unsigned int wanted)
{
	if (!wires->on_pi || !person_answers() || !offer_wires(wires, wanted))
		ask_wires(wires, wanted);
}

static void ask_low_data(const struct wires *wires)
{
	for (enum param param = PARAM_PIN_D0; param <= PARAM_PIN_D3; param++)
		line_unset(wires->line, param);
	if (has_eight_lines())
		add_wires(wires, LOW_DATA_WIRES);
}

static void ask_light(const struct wires *wires)
{
	long dimmed_gpio = line_get(wires->line, PARAM_PIN_PWM);

	forget_light(wires->line);
	if (!has_transistor())
		return;
	add_wires(wires, LIGHT_WIRE);
	offer_dimming(wires);
	keep_dimming(wires->line, dimmed_gpio);
}

/* Returns a sentence without its full stop, which may be in @text. */
const char *print_low_data(const struct overlay_line *line, char text[SENTENCE_SIZE])
{
	if (!line_has(line, PARAM_PIN_D0))
		return "D0 to D3 are not used";
	snprintf(text, SENTENCE_SIZE, "D0 to D3 are on GPIO %ld, %ld, %ld and %ld",
		 line_get(line, PARAM_PIN_D0), line_get(line, PARAM_PIN_D1),
		 line_get(line, PARAM_PIN_D2), line_get(line, PARAM_PIN_D3));

	return text;
}

/* Let the user correct what was given. Returns whether anything was wrong. */
static bool correct_wires(struct wires *wires)
{
	/* Scripts know the numbers up to that of the chip, so D0 to D3 come last. */
	const unsigned int light_row = 7, chip_row = 8, last_row = chip_row + !wires->on_pi;
	const struct overlay_line *line = wires->line;
	char text[SENTENCE_SIZE];

	for (bool changed = false; ; changed = true) {
		unsigned int picked;

		say("\nThis is the wiring as setup has it:");
		for (enum wire_name i = WIRE_RS; i <= WIRE_D7; i++)
			say("  %u) %s is on GPIO %ld", i + 1, signals[i].name,
			    line_get(line, signals[i].param));
		if (line_light_gpio(line) == LINE_NONE)
			say("  %u) No GPIO switches the backlight", light_row);
		else
			say("  %u) The backlight is on GPIO %ld", light_row, line_light_gpio(line));
		if (!wires->on_pi)
			say("  %u) These GPIOs belong to %s", chip_row, wires->chip.label);
		say("  %u) %s", last_row, print_low_data(line, text));

		picked = ask_number("Which line is wrong? Type 0 if none is.", 0, last_row);
		if (!picked)
			return changed;
		if (picked < light_row)
			ask_wires(wires, BIT(picked - 1));
		else if (picked == light_row)
			ask_light(wires);
		else if (picked == last_row)
			ask_low_data(wires);
		else
			ask_chip(wires);
	}
}

static bool greeting_is_made(const struct guess *guess)
{
	struct fault fault;
	int err = try_greeting(guess, &fault);

	if (err)
		say("\nThat does not work: %s.", fault.text);

	return !err;
}

static bool shows_text(struct guess *guess)
{
	if (!greeting_is_made(guess))
		return false;
	if (!can_be_tried(&guess->line))
		return true;
	settle_light(guess);
	if (text_is_readable(guess))
		return true;

	say("\nNo text shows, so check each wire. D4 to D7 are display pins 11 to 14.%s",
	    line_has(&guess->line, PARAM_PIN_D0) ?
	    " To rule out D0 to D3, pick their line below, and say that they are not wired." : "");
	trial_remove();

	return false;
}

/* Returns false if the user has to rewire first. */
static bool ask_own_wiring(struct wires *wires, unsigned int wanted)
{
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
	ask_wires(wires, wanted);

	/* This is where scripts expect the question. */
	if (!person_answers())
		ask_light(wires);

	return true;
}

/* Put the first wiring into the line. Returns false if the user has to rewire first. */
static bool ask_first_wiring(struct wires *wires)
{
	unsigned int wanted = BASIC_WIRES;

	if (person_answers() && has_eight_lines())
		wanted |= LOW_DATA_WIRES;
	if (person_answers() && has_transistor())
		wanted |= LIGHT_WIRE;

	if (!offer_wires(wires, wanted) && !ask_own_wiring(wires, wanted))
		return false;
	if (wanted & LIGHT_WIRE)
		offer_dimming(wires);

	return true;
}

static void forget_answers(struct guess *guess)
{
	const struct overlay_line old = guess->line;

	*guess = (struct guess){ .line.overlay = OVERLAY_PINS };
	if (!trial_old_place())
		return;

	guess->line.overlay = old.overlay;
	for (size_t i = 0; i < ARRAY_SIZE(never_asked); i++)
		guess->line.params[never_asked[i]] = old.params[never_asked[i]];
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

	forget_answers(guess);
	if (!ask_first_wiring(&wires))
		return false;
	while (!shows_text(guess))
		if (!correct_wires(&wires))
			return false;

	return true;
}

/* The wires of a display whose chip is known. A pin that the chip lacks can still be corrected. */
static struct wires wires_of(struct guess *guess)
{
	struct fault fault;
	struct place place;

	if (place_of_line(&place, &guess->line, &fault) && !place.chip.lines)
		exit(fail("%s", fault.text));

	return (struct wires){ &guess->line, place.chip, place.chip.lines, place.in_overlay };
}

void mend_wires(struct guess *guess)
{
	struct wires wires = wires_of(guess);

	/* The panel on trial must not keep its pins, or they could not be given again. */
	do {
		trial_remove();
	} while (correct_wires(&wires) && !greeting_is_made(guess));
}

void ask_second_enable(struct guess *guess)
{
	struct wires wires = wires_of(guess);

	amend(&guess->line, "pin_en2=%u", ask_gpio(&wires, "E2, which serves the lower two rows"));
}

void ask_light_pin(struct guess *guess)
{
	struct wires wires = wires_of(guess);
	struct guess unlit = *guess;

	/* The panel on trial must not keep the old pin, or it could not be given again. */
	forget_light(&unlit.line);
	show_greeting(&unlit);
	ask_light(&wires);
}
