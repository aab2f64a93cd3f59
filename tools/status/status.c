// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl status shows pages of values in turn. It draws on the idle screen, so it gives way to
 * every other writer without knowing of any. This file reads its options.
 */
#include <locale.h>
#include <signal.h>
#include <stdio.h>

#include "cli/command.h"
#include "cli/refusal.h"
#include "panel/draw.h"
#include "panel/light.h"
#include "status/loop.h"
#include "util/strings.h"

#define PAGES_FOLDER	"/etc/splc780/status"

enum { PREVIEW, ONCE, SECONDS, NIGHT };

struct status_options {
	const char *panel;
	const char *preview;
	bool once;
	unsigned int page_ms;
	struct night night;
};

static unsigned int read_page_ms(const char *text)
{
	double seconds;

	if (!parse_decimal(text, "s", &seconds) || seconds < 0.1 || seconds > 86400)
		usage_error("--seconds takes a number from 0.1 to 86400, not \"%s\"", text);

	return seconds * 1000;
}

static void read_options(struct status_options *options, int argc, char **argv)
{
	static const struct option long_options[] = {
		{ "preview", required_argument, NULL, PREVIEW },
		{ "once", no_argument, NULL, ONCE },
		{ "seconds", required_argument, NULL, SECONDS },
		{ "night", required_argument, NULL, NIGHT },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	int option;

	while ((option = next_option(argc, argv, ":hd:", long_options)) >= 0) {
		if (option == 'd')
			options->panel = optarg;
		else if (option == PREVIEW)
			options->preview = optarg;
		else if (option == ONCE)
			options->once = true;
		else if (option == SECONDS)
			options->page_ms = read_page_ms(optarg);
		else if (!read_night(&options->night, optarg))
			usage_error("--night takes two different times, as in %s, not \"%s\"",
				    "23:00-07:00", optarg);
	}

	if (options->panel && options->preview)
		usage_error("-d and --preview do not go together: a preview touches no panel");
	if (options->once && !options->preview)
		usage_error("--once needs --preview, such as --preview 16x2");
	for (char **file = argv + optind; *file; file++)
		if (!**file)
			usage_error("the name of a page is empty");
}

static int status_main(int argc, char **argv)
{
	struct status_options options = { .page_ms = 5000 };
	struct panel_file file;
	struct book book = {};
	char light[PATH_MAX];
	struct panel panel;
	struct fault fault, light_fault;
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

	if (options.preview)
		options.night = (struct night){};
	if (options.night.from != options.night.to && *panel.sysfs &&
	    !light_find(&panel, light, sizeof(light)))
		warn_user("the panel %s has no backlight that the driver can switch", panel.name);

	/* Days and months get their names in the user's language, as they do from date. */
	setlocale(LC_TIME, "");
	book.files = argv + optind;
	book.glass = (struct layout){ .width = panel.width, .height = panel.height,
				      .rom = panel_rom(&panel) };
	snprintf(book.folder, sizeof(book.folder), PAGES_FOLDER "/%s",
		 options.preview ? "lcd" : panel.name);
	book_update(&book);

	err = options.once ? show_once(&file, &book, &fault) :
			     show_forever(&file, &book, options.page_ms, &options.night, &fault);
	if (end_night(&options.night, &panel, &light_fault) && !err)
		warn_user("the light stays as it is: %s", light_fault.text);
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
	.help = "Show pages in turn while nothing else is on the panel: the FILEs, or else\n"
		PAGES_FOLDER "/PANEL/*.txt, or else built-in ones.\n"
		"\n"
		"  -d PANEL         lcd, lcd1, a path or a label (default: the first panel)\n"
		"  --preview SIZE   draw on the terminal instead, as a panel such as 20x4\n"
		"  --once           with --preview, print one picture for each page and exit\n"
		"  --seconds N      how long each page stays (default: 5)\n"
		"  --night FROM-TO  have the backlight off at these times, such as 23:00-07:00\n"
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
