// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl remove takes a panel away. It deletes the saved line first, since that may fail. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/lock.h"
#include "saved/removed.h"
#include "system/live.h"
#include "system/tree-panel.h"
#include "util/signals.h"

static int remove_from_tree(const struct panel *panel, const struct tree_panel *device)
{
	struct fault fault;
	struct place place;

	if (tree_panel_unbind(device, &fault))
		return fail("%s", fault.text);

	printf("%s is gone until \"lcdctl restore\", or until the next boot.\n", panel->node);
	tree_panel_place(&place, device);
	if (place.pwm_pins[PWM_LIGHT])
		printf("GPIO %u stays taken, by the driver that dims the light.\n",
		       place.pwm_pins[PWM_LIGHT]);
	else if (tree_panel_has_backlight(device))
		printf("The light has a driver of its own, and its pin stays taken.\n");
	if (place.bus >= 0 && strcmp(device->bus, "i2c"))
		printf("The address 0x%02x stays taken, by the expander. Its GPIOs are free.\n",
		       place.addr);

	return EXIT_SUCCESS;
}

static int remove_panel(const struct panel *panel, bool save)
{
	struct tree_panel device;
	const char *path = NULL;
	struct fault fault;
	struct live live;
	bool is_ours = live_find(&live, panel);
	int err;

	if (!is_ours && !save && !tree_panel_find(&device, panel))
		return fail("%s was not made by add, and is not in the device tree", panel->node);
	if (geteuid())
		return fail("no permission to remove a display; use sudo");
	if (!is_ours && !save)
		return remove_from_tree(panel, &device);

	if (save && unsave_panel(panel, &path, &fault))
		return fail("%s", fault.text);
	if (!is_ours && !path)
		return fail("%s was not made by add, and no saved line names it", panel->node);
	if (path)
		printf("Its line is gone from %s.\n", path);
	if (!is_ours) {
		printf("%s stays until the next boot.\n", panel->node);
		return EXIT_SUCCESS;
	}

	if (!save && note_removal(panel, &fault))
		warn_user("%s; so the display may come back when an adapter appears", fault.text);
	err = live_remove(&live);

	return err ? fail("cannot remove %s: %s", live.folder, strerror(-err)) : EXIT_SUCCESS;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = {
		{ "save", no_argument, NULL, 's' }, { "help", no_argument, NULL, 'h' }, { }
	};
	struct fault fault;
	struct panel panel;
	bool save = false;
	sigset_t signals;
	int status;

	while (next_option(argc, argv, ":h", options) != -1)
		save = true;
	if (argc - optind != 1)
		usage_error("name one display, such as lcd or lcd1");

	if (!take_lock())
		return EXIT_FAILURE;
	if (panel_find(&panel, argv[optind], &fault))
		return fail("%s", fault.text);

	defer_signals(&signals);
	status = remove_panel(&panel, save);
	release_signals(&signals);

	return status;
}

const struct command remove_command = {
	.name = "remove",
	.arguments = "[--save] DISPLAY",
	.summary = "Take a display away, and free its pins or its address",
	.help = "Take a display away, and free its pins or its address for a program. A display\n"
		"that is saved, or in the device tree, comes back with \"lcdctl restore\" or at\n"
		"the next boot. DISPLAY is lcd, lcd1 and so on, a path, or a label.\n"
		"\n"
		"  --save   Delete its saved line too. A display from config.txt then stays\n"
		"           until the next boot.\n",
	.run = run,
};
