// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions about Adafruit's plate. Only the boot can make it, so nothing is on trial:
 * its chip's outputs are never touched, and the owner's word is all that there is to go by.
 */
#include "cli/ask.h"
#include "cli/command.h"
#include "cli/lock.h"
#include "saved/shared-pins.h"
#include "setup/steps.h"
#include "setup/trial.h"
#include "system/key-drivers.h"

/* The question would shift a script's answers, and only a Pi's config.txt can hold the line. */
bool plate_can_be_asked(const struct backpack *backpack)
{
	return backpack->chip == CHIP_MCP23017 && person_answers() && config_txt_path() &&
	       (int)backpack->site.adapter.number == pi_header_bus();
}

void ask_plate_light(struct overlay_line *line)
{
	static const char * const parameters[] = { "", "mono", "clone" };

	say("\nSuch plates differ in their backlight, which lcdctl cannot tell from here:\n"
	    "  1) It was sold with an RGB backlight, which has colours\n"
	    "  2) Its backlight has one colour, and there is no other light on the plate\n"
	    "  3) It has a separate colour LED beside the display, as most copies do");
	line_unset(line, PARAM_CLONE);
	line_unset(line, PARAM_MONO);
	amend(line, "%s", parameters[ask_number("Which plate is yours?", 1, 3) - 1]);
}

void say_plate_light(const struct overlay_line *line)
{
	say("It is a plate %s, and its backlight should be on.",
	    line_get(line, PARAM_CLONE) ? "with a separate colour LED, which stays dark" :
	    line_get(line, PARAM_MONO) ? "with a light of one colour" : "with an RGB light");
}

static int save_plate(const struct overlay_line *line)
{
	struct fault fault;
	const char *path;

	wait_for_lock();
	if (check_shared_pins(line, &fault) || save_panel(line, NULL, &path, &fault))
		return fail("%s; nothing was saved", fault.text);
	drop_lock();

	say("\nThe plate is saved in %s, and starts with the next boot:\n  sudo reboot\n"
	    "After that, try its display and its buttons:\n  lcdctl choose Tea Coffee\n"
	    "If it is blank, turn its contrast screw. If its light or its letters are wrong,\n"
	    "run setup again, and change that display.", path);

	return EXIT_SUCCESS;
}

/* This returns only if the chip is no plate, or the owner does not want it saved. */
void offer_plate(const struct site *site)
{
	struct overlay_line line;
	struct place place;
	struct fault fault;

	say("\nThe chip there is an MCP23017. Adafruit's LCD plate and its copies have that\n"
	    "chip, but so do relay boards, whose relays a display's line would switch.");
	if (!ask_yes("Is it a board with a display and five buttons?"))
		return;

	/* A line that still waits for the boot keeps what setup does not ask about. */
	plate_line(site, &line);
	if (place_of_line(&place, &line, &fault) || !saved_line_at(&line, &place) ||
	    !line_is_plate(&line))
		plate_line(site, &line);

	ask_plate_light(&line);
	if (check_key_drivers(&line, &fault))
		say("\nThe overlay %s. So the plate will not work fully until you boot a kernel\n"
		    "that has it, such as Raspberry Pi's own.", fault.text);
	if (ask_yes("\nSave the plate's line, so that it starts with the next boot?"))
		exit(save_plate(&line));
}
