// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl doctor finds out why there is no panel or no text, and says what to do.
 * Its checks start at the kernel module and end at the keys. Each builds on
 * those before it, so the first problem that it prints is the one to mend first.
 */
#include <stdlib.h>

#include "cli/command.h"
#include "cli/lock.h"
#include "doctor/checks.h"

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };
	struct examination exam = { };

	next_option(argc, argv, ":h", options);
	if (optind < argc)
		usage_error("doctor takes no argument such as \"%s\"", argv[optind]);

	/* A panel that another command has half made would look like a problem. */
	if (!take_lock())
		return EXIT_FAILURE;

	check_module(&exam);
	check_devices(&exam);
	check_panels(&exam);
	check_loading(&exam);
	check_config_txt(&exam);
	check_saved_panels(&exam);

	if (!exam.panels && !exam.problems) {
		problem(&exam,
			"No display has been set up, or the name of its overlay is misspelt.");
		remedy("Run \"sudo lcdctl setup\". If that fails,\n"
		       "\"sudo lcdctl doctor\" says why.");
	}
	check_keys(&exam);
	if (exam.problems)
		return EXIT_FAILURE;

	say("\n" HOW_TO_RUN_A_PROGRAM);
	if (exam.causes)
		say("\nNo problem shows from here. If you see no text, a note above says why.");
	else
		say("\nNo problem shows from here. If the display is blank or has a row of boxes,\n"
		    "turn its contrast screw slowly from one end to the other, and check its\n"
		    "wires. \"lcdctl test\" puts patterns on it.");

	return EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.arguments = "",
	.summary = "Find out why there is no display or no text",
	.help = "Find out why there is no display or no text, and say what to do. It checks the\n"
		"module, the overlays and saved displays, each probe, whether each display\n"
		"answers, and your permission to use it. It lists the keys, and checks their\n"
		"line, their drivers and your permission to read them. It sees more with sudo.\n"
		"\n"
		"It changes nothing, except that it may load modules. It fails if it finds a\n"
		"problem.\n",
	.run = run,
};
