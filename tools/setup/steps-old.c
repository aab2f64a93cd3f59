// SPDX-License-Identifier: GPL-2.0-only
/* The questions about displays that are set up already, which a search would not find. */
#include <errno.h>

#include "cli/ask.h"
#include "cli/command.h"
#include "saved/save.h"
#include "setup/steps.h"
#include "setup/trial.h"

static void begin_change(const struct panel *panel)
{
	struct fault fault;
	int err = trial_replace(panel, &fault);

	if (err == -EPERM)
		say("\nThat display comes from config.txt or a device tree, so changing it\n"
		    "takes a reboot. If it is in config.txt, type these one after another:\n"
		    "  sudo lcdctl remove --save %s\n  sudo reboot\n  sudo lcdctl setup",
		    panel->name);
	if (err)
		exit(fail("%s", err == -EPERM ? "nothing was changed" : fault.text));
	say("\nIf a program of yours writes to this display, stop it until setup has ended.");
}

/* Returns whether there is anything to do. A display that the user picks is set aside. */
bool choose_display(void)
{
	static struct panel panels[MAX_PANELS];
	char text[PLACE_TEXT_SIZE];
	unsigned int count = 0;
	struct place place;

	for (struct panel panel = {}; panel_next(&panel);) {
		if (!count)
			say("\nAlready set up:");
		panels[count++] = panel;
		place_of_panel(&place, &panel);
		say("  %u) %s, %ux%u, %s%s%s", count, panel.node, panel.width, panel.height,
		    place_print(&place, text), *panel.label ? ", " : "", panel.label);
	}

	if (!count || ask_yes("Do you want to add one more display? To change one, answer n."))
		return true;
	if (!offer("Do you want to change a display that is set up already?"))
		return false;
	begin_change(&panels[count > 1 ? ask_number("Which one?", 1, count) - 1 : 0]);

	return true;
}

struct recall {
	struct overlay_line *line;
	bool found;
};

static void take_if_old(const struct entry *entry, void *data)
{
	struct recall *recall = data;
	struct fault ignored;
	struct place place;

	if (entry->applies && !entry->fault && !place_of_line(&place, &entry->line, &ignored) &&
	    places_are_same(&place, trial_old_place())) {
		*recall->line = entry->line;
		recall->found = true;
	}
}

/*
 * Start from the saved line of the display that is being changed, so that it keeps
 * the settings that setup never asks about. Returns false if there is no such line.
 */
bool recall_settings(struct guess *guess)
{
	struct recall recall = { .line = &guess->line };
	struct fault ignored;

	if (!trial_old_place())
		return false;
	saved_each(take_if_old, &recall, &ignored);
	config_txt_each(take_if_old, &recall, &ignored);

	guess->is_oled = line_get(&guess->line, PARAM_WS0010);
	guess->rw_port_is_spare = line_is_i2c(&guess->line) &&
				  line_get(&guess->line, PARAM_PIN_EN2) == 1;

	return recall.found;
}
