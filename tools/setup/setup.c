// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup asks its way from an unknown display to a saved, working panel.
 *
 * It asks only what cannot be read, and only about what the user can see. The
 * questions say "display", and need no word such as ROM or pin map. Any answer may
 * be wrong, so every dead end leads back to an earlier question. Until the last
 * answer every change is on trial, and is undone if the program ends.
 *
 * Scripts answer these questions too. A new question on the way to a working
 * display would shift their answers, so it is asked only if person_answers(), or
 * comes last and is an offer(). A new line of a list goes at its end.
 */
#include <unistd.h>

#include "cli/ask-i2c.h"
#include "cli/ask.h"
#include "cli/command.h"
#include "setup/booted.h"
#include "setup/steps.h"
#include "setup/trial.h"
#include "system/live.h"

/* Returns whether the user can read a text. If not, the user has been told what to check. */
static bool search(struct guess *guess)
{
	/* Whatever answers on a Pi whose I2C is off is most likely its monitor. */
	bool i2c_is_off = is_raspberry_pi() && pi_header_bus() < 0;

	if (!i2c_is_off && find_on_i2c(guess, SITE_ANSWERS, SCAN_ANY, SCAN_ANY))
		return true;

	say("\nNo display was found so far. Look at the wires that lead from it to the computer:\n"
	    "  1) Four wires, marked GND, VCC, SDA and SCL or the like (I2C),\n"
	    "     or none, since it is a plate that sits on the header\n"
	    "  2) Ten or more wires, from the long row of pins along its edge");
	if (ask_number("How is the display connected?", 1, 2) == 2)
		return find_on_pins(guess);

	if (i2c_is_off)
		offer_pi_i2c();
	if ((i2c_is_off && find_on_i2c(guess, SITE_ANSWERS, SCAN_ANY, SCAN_ANY)) ||
	    find_on_i2c(guess, SITE_UNCHECKED, SCAN_ANY, SCAN_ANY))
		return true;

	say("\nNo display was found on I2C. Check that GND and VCC are connected, that\n"
	    "SDA and SCL are not swapped, and that I2C is turned on for those pins.");
	if (is_raspberry_pi())
		say("On the header, SDA is pin 3 and SCL is pin 5. A 5 V display needs a\n"
		    "level shifter in those two wires.");

	return false;
}

/* A display that is being changed is looked for only where it was. */
static bool find_display(struct guess *guess)
{
	const struct place *old = trial_old_place();

	trial_remove();
	if (!old)
		return search(guess);
	if (old->bus < 0)
		return find_on_pins(guess);

	return find_on_i2c(guess, SITE_ANSWERS, old->bus, old->addr) ||
	       find_on_i2c(guess, SITE_UNCHECKED, old->bus, old->addr);
}

static void ask_everything(struct guess *guess)
{
	while (!find_display(guess) || !ask_size(guess))
		if (!ask_yes("\nSearch again? That also lets you correct an answer."))
			exit(fail("no display was set up"));
	ask_characters(guess);
}

static void mend_text(struct guess *guess)
{
	if (can_be_tried(&guess->line))
		ask_everything(guess);
	else if (line_is_i2c(&guess->line))
		mend_booted_module(guess);
	else
		mend_wires(guess);
}

static void mend_size(struct guess *guess)
{
	if (!can_be_tried(&guess->line)) {
		count_size(guess);
		return;
	}

	forget_size(guess);
	say_other_size(&guess->line);
	show_greeting(guess);
	if (!ask_size(guess))
		ask_everything(guess);
}

static void mend_kind(struct guess *guess)
{
	guess->oled_was_asked = false;
	show_greeting(guess);
	ask_oled(guess);
	ask_characters(guess);
}

/* An OLED's characters are never asked for, so wrong ones mean that it is no OLED. */
static void mend_characters(struct guess *guess)
{
	show_greeting(guess);
	if (guess->is_oled)
		mend_kind(guess);
	else
		ask_characters(guess);
}

static void mend_light_chip(struct guess *guess)
{
	if (!ask_light_chip(guess))
		say("\nNo chip was found that runs this backlight, so the computer cannot\n"
		    "switch it. If it is dark, check the display's power.");
}

static void mend_light(struct guess *guess)
{
	if (line_is_plate(&guess->line)) {
		ask_plate_light(&guess->line);
		return;
	}
	if (!line_is_i2c(&guess->line))
		ask_light_pin(guess);
	guess->dimmer_was_asked = false;
	ask_dimmer(guess);
	show_greeting(guess);

	if (light_chip_can_be_asked(guess))
		mend_light_chip(guess);
	else if (has_own_i2c(guess))
		say_light_may_be_another_chip();
	else if (!has_light_switch(&guess->line))
		say("\nThe computer cannot switch this backlight, so check its wires.");
	else
		light_comes_on(guess);
}

static void mend_supply(struct guess *guess)
{
	line_unset(&guess->line, PARAM_SUPPLY);
	if (ask_number("\n  1) 3.3 V\n  2) 5 V\nWhat is the display's VCC wired to?", 1, 2) == 2)
		amend(&guess->line, "supply=5");
}

static void ask_what_is_wrong(struct guess *guess)
{
	const struct {
		const char *complaint;
		void (*mend)(struct guess *guess);
	} remedies[] = {
		{ "The size: rows are missing, cut off or out of place", mend_size },
		{ "Some characters are not the ones in the picture", mend_characters },
		{ "The backlight", mend_light },
		{ "There is no text at all, or only nonsense", mend_text },
		{ has_own_i2c(guess) ? "The voltage" : "Whether it is an LCD or an OLED",
		  has_own_i2c(guess) ? mend_supply : mend_kind },
		{ "The wires: which GPIO goes where, and whether D0 to D3 are used", mend_wires },
	};
	/* The last row is for pins, and an AiP31068 has neither of the settings above that. */
	unsigned int count = ARRAY_SIZE(remedies) - line_is_i2c(&guess->line) -
			     line_get(&guess->line, PARAM_AIP31068);
	unsigned int picked;

	say("%s", "");
	for (unsigned int i = 0; i < count; i++)
		say("  %u) %s", i + 1, remedies[i].complaint);
	picked = ask_number("What is wrong? Type 0 if nothing is.", 0, count);
	if (picked)
		remedies[picked - 1].mend(guess);
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };
	static struct guess guess;
	struct fault fault;

	next_option(argc, argv, ":h", options);
	if (optind < argc)
		usage_error("setup takes no argument such as \"%s\"", argv[optind]);
	if (geteuid())
		return fail("no permission to set a display up; use sudo");
	if (live_prepare(&fault))
		return fail("%s", fault.text);

	ask_begin(stdout);
	trial_begin();
	say("This finds your display and asks what you see on it, so keep it in view. A wrong\n"
	    "answer can be corrected later. Ctrl-C stops at any question, and saves nothing.");
	if (!choose_display())
		return EXIT_SUCCESS;

	if (!recall_settings(&guess))
		ask_everything(&guess);
	else if (!line_has(&guess.line, PARAM_LIGHT_CHIP))
		ask_light_chip(&guess);
	while (!picture_is_right(&guess))
		ask_what_is_wrong(&guess);

	return save_and_advise(&guess.line);
}

const struct command setup_command = {
	.name = "setup",
	.arguments = "",
	.summary = "Find a display, ask what it shows, and save it",
	.help = "Find a display on I2C or on GPIO pins, ask a few questions about what it\n"
		"shows, and save it so that it also works after a reboot. Run it with sudo,\n"
		"where you can see the display. On pins it takes four or eight data lines.\n"
		"On a Raspberry Pi it also sets up a dimmed backlight, on pins or on a\n"
		"backpack, and dimming then starts with the next boot. It also finds the chip\n"
		"that runs the light of a module from Grove, Waveshare or DFRobot, and\n"
		"saves the line of Adafruit's plate, which starts with the next boot.\n"
		"\n"
		"Run it again to change a display, also one that the boot has made from\n"
		"config.txt. That one gets a new alphabet at once, and any other change\n"
		"after one reboot.\n"
		"\n"
		"It asks before it sends data to any device. Ctrl-C at any question saves\n"
		"nothing, and a display that was being changed gets its old settings back.\n"
		"Only on a terminal does it ask about eight data lines, dimming, that chip\n"
		"and the plate.\n",
	.run = run,
};
