// SPDX-License-Identifier: GPL-2.0-only
/* The questions about displays that are set up already, which a search would not find. */
#include <errno.h>

#include "cli/ask.h"
#include "cli/command.h"
#include "saved/save.h"
#include "setup/steps.h"
#include "setup/trial.h"

static void note_fault(const struct entry *entry, void *fault)
{
	if (entry->applies && entry->fault)
		describe(fault, "%s, line %u: %s", entry->path, entry->row, entry->fault);
}

static void say_why_not(const struct panel *panel)
{
	struct fault fault = {};

	config_txt_each(note_fault, &fault, &fault);
	if (!is_raspberry_pi())
		say("\nThat display comes from this computer's device tree, which setup cannot\n"
		    "change. Change its node there, and reboot. See %s.", TREE_MANUAL);
	else if (!config_txt_path())
		say("\nThat display comes from the device tree, and setup finds no config.txt.\n"
		    "Mount the boot partition, and run setup again.");
	else if (*fault.text)
		say("\nThat display comes from the device tree, and its line may be one that\n"
		    "setup cannot read. Mend this, and run setup again:\n  %s", fault.text);
	else
		say("\nThat display comes from the device tree, but %s has no splc780 line for\n"
		    "it. If another overlay makes it, such as hd44780-lcd, change that\n"
		    "overlay's line, or take it out. Then, or if its line has just been deleted,\n"
		    "reboot and run setup again.", config_txt_path());
	say("\nUntil the next boot, its alphabet can be changed like this:\n"
	    "  echo a02 | sudo tee %s/rom", panel->sysfs);
}

static void begin_with_booted(const struct tree_panel *device, const struct panel *panel)
{
	struct overlay_line saved;
	struct place place;

	place_of_panel(&place, panel);
	if (!config_txt_path() || !saved_line_at(&saved, &place)) {
		say_why_not(panel);
		exit(fail("nothing was changed"));
	}
	trial_change_booted(device, panel, &saved);
}

/* A setup that was killed may have left its trial. Saved, that would rename the display. */
static bool stands_in_for_removed(const struct panel *panel)
{
	static struct tree_panel removed[MAX_PANELS];
	size_t count = tree_panels_unbound(removed);
	struct panel other;

	for (size_t i = 0; i < count; i++)
		if (tree_panel_is_displaced(&other, &removed[i]) && other.number == panel->number)
			return true;

	return false;
}

static void begin_with_added(const struct panel *panel)
{
	struct fault fault;
	int err;

	if (stands_in_for_removed(panel))
		exit(fail("%s has the pins of the removed display; first type the commands above",
			  panel->node));

	err = trial_replace(panel, &fault);
	if (err == -EPERM)
		say("\nThat display was made by another program, such as a boot script that\n"
		    "writes to new_device. Change it there, or stop that program from making it\n"
		    "and run setup again.");
	if (err)
		exit(fail("%s", err == -EPERM ? "nothing was changed" : fault.text));
}

static void begin_change(const struct panel *panel)
{
	struct tree_panel device;

	if (tree_panel_find(&device, panel))
		begin_with_booted(&device, panel);
	else
		begin_with_added(panel);
	say("\nIf a program of yours writes to this display, stop it until setup has ended.");
}

/* Such a display keeps its name and its address, so a search could not set it up anew. */
static void say_removed_displays(void)
{
	static struct tree_panel removed[MAX_PANELS];
	size_t count = tree_panels_unbound(removed);
	struct panel other;

	if (!count)
		return;

	say("\nA display from the device tree has been removed since the boot. To change that\n"
	    "one, press Ctrl-C, and first bring it back:");
	for (size_t i = 0; i < count; i++)
		if (tree_panel_is_displaced(&other, &removed[i]))
			say("  sudo lcdctl remove %s", other.name);
	say("  sudo lcdctl restore");
}

/* Returns whether there is anything to do. A display that the user picks is set aside. */
bool choose_display(void)
{
	static struct panel panels[MAX_PANELS];
	char text[PLACE_TEXT_SIZE];
	unsigned int count = 0;
	struct place place;

	say_removed_displays();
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

/*
 * Start from the saved line of the display that is being changed, so that it keeps
 * the settings that setup never asks about. Returns false if there is no such line.
 */
bool recall_settings(struct guess *guess)
{
	if (!trial_old_place() || !saved_line_at(&guess->line, trial_old_place()))
		return false;

	guess->is_oled = line_get(&guess->line, PARAM_WS0010);
	guess->rw_port_is_spare = line_is_i2c(&guess->line) &&
				  line_get(&guess->line, PARAM_PIN_EN2) == 1;

	return true;
}
