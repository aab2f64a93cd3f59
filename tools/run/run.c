// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl run starts a program that drives an I2C display itself. A preloaded library turns the
 * program's use of /dev/i2c-N into requests to lcdctl, which has a twin of each module in memory
 * and draws what that would show through the driver.
 */
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/choose-panel.h"
#include "cli/command.h"
#include "run/launch.h"
#include "run/reach.h"
#include "run/twins.h"
#include "run/wire.h"
#include "util/clock.h"

/* A service may start before its display is there. */
static int wait_for_panel(const char *wanted, struct fault *fault)
{
	long long end_ms = now_ms() + PATIENCE_MS;
	struct panel panel;
	int err;

	while ((err = panel_find(&panel, wanted, fault)) == -ENODEV && now_ms() < end_ms)
		usleep(LOOK_AGAIN_MS * 1000);

	return err;
}

/* The library and the Python package read these variables. */
static int choose_display(struct panel *preview, const char *wanted, const char *size,
			  struct fault *fault)
{
	char text[32];

	if (!size) {
		unsetenv(PREVIEW_VARIABLE);
		if (wanted)
			setenv(PANEL_VARIABLE, wanted, true);
		wanted = wanted ?: inherited(PANEL_VARIABLE);
		return wanted ? wait_for_panel(wanted, fault) : 0;
	}

	choose_panel(preview, wanted, size, fault);
	snprintf(text, sizeof(text), "%ux%u,%s", preview->width, preview->height, preview->rom);
	setenv(PREVIEW_VARIABLE, text, true);

	return 0;
}

static int run_main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "preview", required_argument, NULL, 'p' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	const char *wanted = NULL, *size = NULL;
	static struct panel preview;
	struct fault fault;
	int option;

	while ((option = next_option(argc, argv, "+:hd:", options)) != -1)
		*(option == 'd' ? &wanted : &size) = optarg;
	if (optind == argc)
		usage_error("name the program to run, as in \"lcdctl run python3 clock.py\"");

	/* A script that has "lcdctl run" in it may itself run under a preview, and stays there. */
	if (!size && inherited(PREVIEW_VARIABLE) && inherited(SOCKET_VARIABLE))
		become_program(argv + optind);

	if (reach_programs(&fault) || choose_display(&preview, wanted, size, &fault)) {
		warn_user("%s", fault.text);
		return EXIT_RUN_FAILED;
	}
	if (!can_reach(argv[optind], &fault))
		warn_user("%s", fault.text);

	launch(argv + optind, size ? &preview : NULL, size ? NULL : inherited(PANEL_VARIABLE));
}

const struct command run_command = {
	.name = "run",
	.arguments = "[-d DISPLAY | --preview SIZE] PROGRAM [ARGUMENT...]",
	.summary = "Run a program that drives an I2C display itself",
	.help = "Run a program, unchanged, that drives a display through /dev/i2c-N or through a\n"
		"Python library. What it sends to the display goes through the driver. All\n"
		"other addresses are the real bus.\n"
		"\n"
		"  -d DISPLAY      draw on this display; the usual modules then answer on bus 1\n"
		"  --preview SIZE  draw on the terminal, as in 16x2, and open no real bus\n"
		"\n"
		"  lcdctl run python3 clock.py\n"
		"\n"
		"Put sudo in front of lcdctl, and not after it. A program is out of reach if it\n"
		"is linked statically, is written in Go, or drives GPIO pins other than through\n"
		"RPLCD or Adafruit_CharLCD. Lend it the display with \"sudo lcdctl remove\", and\n"
		"later \"sudo lcdctl restore\".\n"
		"\n"
		"The exit status is the program's. It is 125 if lcdctl fails, 126 if the\n"
		"program cannot be started, and 127 if it is not found.\n",
	.usage_status = EXIT_RUN_FAILED,
	.run = run_main,
};
