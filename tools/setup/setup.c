// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl setup asks its way from an unknown module to a saved, working panel.
 *
 * It asks only what cannot be read, and only about what the user can see. The
 * questions say "display", and need no word such as ROM or pin map. Until the last
 * answer every change is on trial, and is undone if the program ends.
 */
#include <string.h>
#include <unistd.h>

#include "cli/ask.h"
#include "cli/command.h"
#include "panel/pattern.h"
#include "saved/save.h"
#include "setup/steps.h"
#include "setup/trial.h"
#include "system/live.h"

/* A panel that the driver has is hidden from the search, which would puzzle its owner. */
static bool wants_a_new_panel(void)
{
	struct panel panel = {};
	bool first = true;

	while (panel_next(&panel)) {
		if (first)
			say("\nAlready set up:");
		say("  %s, %ux%u. To start afresh with it: sudo lcdctl remove --save %s",
		    panel.node, panel.width, panel.height, panel.name);
		first = false;
	}

	return first || ask_yes("Do you want to add one more display?");
}

static bool pi_i2c_is_off(void)
{
	return is_raspberry_pi() && pi_header_bus() < 0;
}

static void find_display(struct guess *guess)
{
	/* What answers on a Pi whose I2C is off is most likely its monitor. */
	bool searched = !pi_i2c_is_off();

	if (searched && find_on_i2c(guess, SITE_ANSWERS))
		return;

	say("\nNo display was found so far. Look at the wires that lead from it to the computer:\n"
	    "  1) Four wires, marked GND, VCC, SDA and SCL or the like (I2C)\n"
	    "  2) Ten or more wires, from the long row of pins along its edge");
	if (ask_number("How is the display connected?", 1, 2) == 2) {
		find_on_pins(guess);
		return;
	}

	if (!searched)
		offer_pi_i2c();
	while ((searched || !find_on_i2c(guess, SITE_ANSWERS)) &&
	       !find_on_i2c(guess, SITE_UNCHECKED)) {
		say("\nNo display was found on I2C. Check that GND and VCC are connected, that\n"
		    "SDA and SCL are not swapped, and that I2C is turned on for those pins.");
		if (is_raspberry_pi())
			say("On the header, SDA is pin 3 and SCL is pin 5. A 5 V display needs a\n"
			    "level shifter in those two wires.");
		if (!ask_yes("Search again?"))
			exit(fail("no display was set up"));
		searched = false;
	}
}

/* A further panel with no number of its own might be the first to come at the next boot. */
static void keep_number(struct overlay_line *line, const struct panel *panel)
{
	struct fault too_high;

	if (line_is_i2c(line) && strcmp(panel->name, "lcd"))
		line_set(line, &too_high, "%s", panel->name);
}

/* Returns whether the user agrees with the result, which is then on trial. */
static bool describe_glass(struct guess *guess)
{
	const struct panel *panel = trial_panel();
	char picture[PATTERN_SIZE];
	struct fault fault;

	ask_size(guess);
	ask_characters(guess);
	keep_number(&guess->line, panel);
	if (trial_add(&guess->line, &fault)) {
		say("\nThat does not work: %s.", fault.text);
		return false;
	}

	trial_show(pattern_edges(panel, picture));
	say("\nSo it has %u row%s of %u characters.", panel->height, panel->height > 1 ? "s" : "",
	    panel->width);
	say_picture(picture);

	return ask_yes("Does it look exactly like that? Answer y to save these settings.");
}

static int finish(const struct overlay_line *line)
{
	const struct panel *panel = trial_panel();
	char text[LINE_SIZE];
	struct fault fault;
	const char *path;

	/* Start it as a boot will, with the banner that the user's first write clears. */
	if (trial_add(line, &fault))
		return fail("%s", fault.text);
	panel_wait(panel);

	trial_keep();
	if (save_panel(line, &path, &fault)) {
		warn_user("%s", fault.text);
		say("The display works until the next reboot. To keep it, mend that and type:\n"
		    "  sudo lcdctl add --save %s",
		    line_print(line, text));
		return EXIT_FAILURE;
	}

	say("\nDone. The display is %s, now and after every reboot. Its settings are in %s.",
	    panel->node, path);
	say("\nIt shows the version of Linux until you write to it. Try that:\n"
	    "  sudo lcdctl show -d %s 'Good morning'", panel->name);
	say("Members of the group video need no sudo.");

	return EXIT_SUCCESS;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };
	static struct guess found, guess;
	char text[LINE_SIZE];
	struct fault fault;

	next_option(argc, argv, ":h", options);
	if (optind < argc)
		usage_error("setup takes no argument such as \"%s\"", argv[optind]);
	if (geteuid())
		return fail("no permission to set a display up; use sudo");

	ask_begin(stdout);
	trial_begin();
	if (live_prepare(&fault))
		return fail("%s", fault.text);

	say("This finds your display and asks what you see on it, so keep it in view. Ctrl-C\n"
	    "stops at any question, and leaves the system as it was.");
	if (!wants_a_new_panel())
		return EXIT_SUCCESS;

	find_display(&found);
	for (guess = found; !describe_glass(&guess); guess = found) {
		say("\nThen let us look at the size and the characters again. For a size that\n"
		    "setup does not know, press Ctrl-C and type this with yours:\n"
		    "  sudo lcdctl add --save %s,display_width=10,display_height=4",
		    line_print(&found.line, text));
		try_guess(&found);
	}

	return finish(&guess.line);
}

const struct command setup_command = {
	.name = "setup",
	.arguments = "",
	.summary = "Find a new display, ask what it shows, and save it",
	.help = "Find a display on I2C or on GPIO pins, ask a few questions about what it\n"
		"shows, and save it so that it also works after a reboot. Run it with sudo,\n"
		"where you can see the display.\n"
		"\n"
		"It asks before it sends data to any device. Ctrl-C at any question leaves\n"
		"the system as it was.\n",
	.run = run,
};
