// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions about the backlight. Only an overlay can give it a PWM, so those about
 * dimming are asked only on a Raspberry Pi. No script expects them.
 */
#include "cli/ask.h"
#include "cli/wiring.h"
#include "saved/save.h"
#include "setup/booted.h"
#include "setup/steps.h"
#include "setup/trial.h"

#define WHICH_CAN_DIM	"Only GPIO 12, 13, 18 and 19 can dim"

static void forget_dimming(struct overlay_line *line)
{
	line_unset(line, PARAM_PIN_PWM);
	if (!line_has_pwm(line))
		line_unset(line, PARAM_PI5);
}

/* This is for a display on pins. */
void forget_light(struct overlay_line *line)
{
	forget_dimming(line);
	line_unset(line, PARAM_PIN_BL);
	line_unset(line, PARAM_BL_ACTIVE_LOW);
}

static void put_dimming(struct overlay_line *line, long gpio)
{
	amend(line, "pin_pwm=%ld", gpio);
	if (pi_is_5() && line_depends_on_board(line))
		amend(line, "pi5");
}

void say_headphones_clash(void)
{
	if (headphones_take_pwm())
		say("This Pi's headphone socket uses the same PWM as a dimmed light, so the two\n"
		    "disturb each other. To turn the socket off, have this line in config.txt, in\n"
		    "place of any dtparam=audio=on:\n  dtparam=audio=off");
}

/* The user has just given the GPIO of a transistor, for a display on pins. */
void offer_dimming(const struct wires *wires)
{
	long gpio = line_get(wires->line, PARAM_PIN_BL);
	struct overlay_line dimmed = *wires->line;
	struct fault fault;

	if (!wires->on_pi || !person_answers() || !config_txt_path())
		return;
	if (!gpio_can_dim(gpio)) {
		say("\nGPIO %ld can only switch the backlight on and off. " WHICH_CAN_DIM ".",
		    gpio);
		return;
	}

	line_unset(&dimmed, PARAM_PIN_BL);
	put_dimming(&dimmed, gpio);
	/* The contrast may have that PWM channel. Any other mistake comes out in the trial. */
	if (!line_check(wires->line, &fault) && line_check(&dimmed, &fault)) {
		say("\nGPIO %ld can only switch the backlight on and off: %s.", gpio, fault.text);
		return;
	}

	say("\nGPIO %ld can also dim the backlight, with a PWM signal.", gpio);
	say_headphones_clash();
	if (ask_yes("Do you want to be able to dim it?"))
		*wires->line = dimmed;
}

/* A script is not asked about dimming, so a light that stays on its GPIO stays dimmed. */
void keep_dimming(struct overlay_line *line, long dimmed_gpio)
{
	if (person_answers() || dimmed_gpio == LINE_NONE ||
	    line_get(line, PARAM_PIN_BL) != dimmed_gpio)
		return;

	line_unset(line, PARAM_PIN_BL);
	put_dimming(line, dimmed_gpio);
}

bool backpack_may_have_dimmer(const struct guess *guess)
{
	struct gpiochip header;
	struct fault ignored;
	struct place place;

	return person_answers() && guess->line.overlay == OVERLAY_BACKPACK &&
	       !has_own_i2c(guess) && !guess->is_oled && config_txt_path() &&
	       pi_header_gpiochip(&header) && !place_of_line(&place, &guess->line, &ignored) &&
	       place.in_overlay;
}

/* Returns %LINE_NONE if there is no circuit that setup can use. */
static long ask_dimmer_gpio(struct overlay_line *line)
{
	struct wires wires = { .line = line, .on_pi = true };

	pi_header_gpiochip(&wires.chip);
	wires.most_pins = wires.chip.lines;

	say("\nA backpack cannot dim its backlight. But a circuit on one of the Pi's GPIOs can,\n"
	    "in place of the jumper marked LED.");
	while (ask_yes("Has that jumper been replaced by such a circuit?")) {
		long gpio;

		say("Give the GPIO's number. The usual one is GPIO %u, which is header pin %u.",
		    signals[WIRE_LIGHT].pi_gpio, header_pin_of(signals[WIRE_LIGHT].pi_gpio));
		gpio = ask_gpio(&wires, "that circuit");
		if (gpio_can_dim(gpio))
			return gpio;
		say("GPIO %ld can only switch, which the backpack does by itself. " WHICH_CAN_DIM
		    ". To move the wire, press Ctrl-C and turn the power off first.", gpio);
	}

	return LINE_NONE;
}

/* Each pin map starts from a new line, so the answer is kept apart from it. */
void recall_dimmer(struct guess *guess)
{
	if (guess->dimmer_was_asked && guess->dimmer_gpio != LINE_NONE)
		put_dimming(&guess->line, guess->dimmer_gpio);
}

/* Ask about a backpack's dimmer, but only once. Returns whether one has been put on trial. */
bool ask_dimmer(struct guess *guess)
{
	if (guess->dimmer_was_asked || !backpack_may_have_dimmer(guess))
		return false;

	/* The trial must not keep the old pin, or it could not be given again. */
	forget_dimming(&guess->line);
	show_greeting(guess);
	guess->dimmer_gpio = ask_dimmer_gpio(&guess->line);
	guess->dimmer_was_asked = true;
	if (guess->dimmer_gpio == LINE_NONE)
		return false;

	recall_dimmer(guess);
	say("%s", "");
	say_header(&guess->line);
	show_greeting(guess);

	return true;
}

static void flip_light(struct guess *guess)
{
	if (line_has(&guess->line, PARAM_BL_ACTIVE_LOW))
		line_unset(&guess->line, PARAM_BL_ACTIVE_LOW);
	else
		amend(&guess->line, "bl_active_low");
	show_greeting(guess);
}

/* The light's polarity is only a guess, so both are tried. If neither helps, the first stays. */
static bool either_polarity_lights(struct guess *guess)
{
	if (ask_yes("\nIs the display's backlight on, so that its whole screen glows?"))
		return true;

	flip_light(guess);
	if (ask_yes("Is the backlight on now?"))
		return true;

	flip_light(guess);

	return false;
}

/* White text on blue cannot be read without the light. */
bool light_comes_on(struct guess *guess)
{
	if (!has_light_switch(&guess->line))
		return false;
	if (either_polarity_lights(guess) || (ask_dimmer(guess) && either_polarity_lights(guess)))
		return true;

	say("Going on without it. If the display has a backlight, check the jumper\n"
	    "marked LED on its back.");

	return false;
}

/*
 * An OLED that is driven as an LCD may start well and garble later, so readable text
 * proves nothing. A backlight does, since no OLED has one.
 */
void settle_light(struct guess *guess)
{
	if (guess->is_oled || !light_comes_on(guess))
		ask_oled(guess);
}
