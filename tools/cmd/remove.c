// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl remove takes a panel away. It deletes the saved line first, since that may fail. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/lock.h"
#include "saved/save.h"
#include "system/live.h"

static int remove_panel(const struct panel *panel, bool save)
{
	const char *path = NULL;
	struct fault fault;
	struct live live;
	bool is_ours = live_find(&live, panel);
	int err;

	if (!is_ours && !save)
		return fail("%s was not made by add; if it is in config.txt, use --save and reboot",
			    panel->node);
	if (geteuid())
		return fail("no permission to remove a panel; use sudo");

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

	while (next_option(argc, argv, ":h", options) != -1)
		save = true;
	if (argc - optind != 1)
		usage_error("name one panel, such as lcd or lcd1");

	if (!take_lock())
		return EXIT_FAILURE;
	if (panel_find(&panel, argv[optind], &fault))
		return fail("%s", fault.text);

	return remove_panel(&panel, save);
}

const struct command remove_command = {
	.name = "remove",
	.arguments = "[--save] PANEL",
	.summary = "Take away a panel that add made",
	.help = "Take away a panel that \"lcdctl add\" made, and free its pins or its address.\n"
		"PANEL is lcd, lcd1 and so on, a path, or a label.\n"
		"\n"
		"  --save   Delete its saved line too. This also works for a panel from\n"
		"           config.txt, which then stays until the next boot.\n",
	.run = run,
};
