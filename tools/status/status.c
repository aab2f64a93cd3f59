// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl status shows pages of values in turn. It draws on the idle screen, so it gives way to
 * every other writer without knowing of any. This file reads its options.
 */
#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

#include "cli/choose-keys.h"
#include "cli/command.h"
#include "cli/refusal.h"
#include "panel/draw.h"
#include "panel/light.h"
#include "status/loop.h"

#define PAGES_FOLDER	"/etc/splc780/status"

enum { PREVIEW, ONCE, SECONDS, NIGHT, LIGHT_FOR, ON_OK, KEYS };

struct status_options {
	const char *panel;
	const char *preview;
	bool once;
	struct controls controls;
};

static void read_option(struct status_options *options, int option)
{
	struct controls *controls = &options->controls;

	if (option == 'd')
		options->panel = optarg;
	else if (option == PREVIEW)
		options->preview = optarg;
	else if (option == ONCE)
		options->once = true;
	else if (option == SECONDS)
		controls->page_ms = read_time("--seconds", optarg, true);
	else if (option == LIGHT_FOR)
		controls->lamp.stay_ms = read_time("--light-for", optarg, false);
	else if (option == ON_OK)
		controls->on_ok.command = optarg;
	else if (option == KEYS)
		name_keys(&controls->keys.named, optarg);
	else if (!read_night(&controls->lamp.night, optarg))
		usage_error("--night takes two different times, as in %s, not \"%s\"",
			    "23:00-07:00", optarg);
}

static void read_options(struct status_options *options, int argc, char **argv)
{
	static const struct option long_options[] = {
		{ "preview", required_argument, NULL, PREVIEW },
		{ "once", no_argument, NULL, ONCE },
		{ "seconds", required_argument, NULL, SECONDS },
		{ "night", required_argument, NULL, NIGHT },
		{ "light-for", required_argument, NULL, LIGHT_FOR },
		{ "on-ok", required_argument, NULL, ON_OK },
		{ "keys", required_argument, NULL, KEYS },
		{ "help", no_argument, NULL, 'h' },
		/* Scripts may have these short forms, which newer options would make ambiguous. */
		{ "o", no_argument, NULL, ONCE },
		{ "on", no_argument, NULL, ONCE },
		{}
	};
	int option;

	while ((option = next_option(argc, argv, ":hd:", long_options)) >= 0)
		read_option(options, option);

	if (options->panel && options->preview)
		usage_error("-d and --preview do not go together: a preview touches no display");
	if (options->once && !options->preview)
		usage_error("--once needs --preview, such as --preview 16x2");
	for (char **file = argv + optind; *file; file++)
		if (!**file)
			usage_error("the name of a page is empty");

	/* A preview is for trying pages out, so it stays lit and starts nothing. */
	if (options->preview) {
		options->controls.lamp = (struct lamp){};
		options->controls.on_ok.command = NULL;
		options->controls.keys.only_named = true;
	}
}

/* Keys may be plugged in later, and the pages are worth showing without them. */
static int show_with_controls(struct panel_file *file, struct book *book,
			      struct controls *controls, struct fault *fault)
{
	const struct panel *panel = file->panel;
	struct fault light_fault;
	char light[PATH_MAX];
	int err = keys_open(&controls->keys, fault);

	if (err == -EINVAL)
		return err;
	if (err)
		warn_user("%s (lcdctl goes on)", fault->text);
	if (lamp_is_timed(&controls->lamp) && *panel->sysfs &&
	    !light_find(panel, light, sizeof(light)))
		warn_user("the display %s has no backlight that the driver can switch",
			  panel->name);

	err = keys_take(&controls->keys, fault) ?: show_forever(file, book, controls, fault);
	if (file->fd >= 0 && lamp_give_back(&controls->lamp, panel, &light_fault) && !err)
		warn_user("the light stays as it is: %s", light_fault.text);
	keys_close(&controls->keys);

	return err;
}

static int status_main(int argc, char **argv)
{
	struct status_options options = {
		.controls.page_ms = USUAL_PAGE_MS,
		.controls.keys = { .reader = STATUS_PAGES, .terminal = -1 },
		.controls.on_ok.end = -1,
	};
	struct panel_file file;
	struct book book = {};
	struct panel panel;
	struct fault fault;
	int err;

	/* There is no page to turn yet. The loop still gets this signal, since it blocks it. */
	signal(SIGUSR1, SIG_IGN);
	read_options(&options, argc, argv);
	if (options.preview && panel_preview(&panel, options.preview, &fault))
		usage_error("%s", fault.text);
	if (!options.preview && panel_find(&panel, options.panel, &fault))
		return fail("%s", fault.text);
	panel.still |= options.once;
	if (open_patiently(&file, &panel, &fault) || become_idle_screen(&file, &fault))
		return fail("%s", fault.text);

	/* Days and months get their names in the user's language, as they do from date. */
	setlocale(LC_TIME, "");
	book.files = argv + optind;
	book.glass = (struct layout){ .width = panel.width, .height = panel.height,
				      .rom = panel_rom(&panel) };
	snprintf(book.folder, sizeof(book.folder), PAGES_FOLDER "/%s",
		 options.preview ? "lcd" : panel.name);
	book_update(&book);

	err = options.once ? show_once(&file, &book, &fault) :
			     show_with_controls(&file, &book, &options.controls, &fault);
	book_close(&book);
	panel_close(&file);
	values_end();
	if (err)
		return fail("%s", fault.text);

	return options.once && book.has_failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command status_command = {
	.name = "status",
	.arguments = "[OPTION...] [FILE...]",
	.summary = "Show the address, the time or pages of your own",
	.help = "Show pages in turn while nothing else is on the display: the FILEs, or else\n"
		PAGES_FOLDER "/DISPLAY/*.txt, or else built-in ones.\n"
		"\n"
		"  -d DISPLAY       lcd, lcd1, a path or a label (default: the first display)\n"
		"  --preview SIZE   draw on the terminal instead, as a display such as 20x4\n"
		"  --once           with --preview, print one picture for each page and exit\n"
		"  --seconds N      how long each page stays (default: 5); with 0, until a key\n"
		"  --night FROM-TO  have the backlight off at these times, such as 23:00-07:00\n"
		"  --light-for N    switch the backlight off N seconds after the last key\n"
		"  --on-ok COMMAND  run this with /bin/sh when ok is pressed\n"
		"  --keys DEVICE    read this input device, and not those named lcd-*\n"
		"\n"
		"A page is a text file that looks like the screen, with values in braces:\n"
		"\n"
		"  {host}{right}{time}\n"
		"  CPU {cpu:bar} {temp:2}°C\n"
		"  Users {run 60 who | wc -l}\n"
		"\n"
		"The values are time, date, host, ip, cpu, load, temp, mem, disk, uptime, down,\n"
		"up, file and run. \"man lcdctl\" explains them.\n",
	.run = status_main,
};
