// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl restore adds the saved panels. It runs whenever an adapter appears, so
 * a panel that is there already is no failure, nor is one whose adapter is not.
 * A display that does not answer is kept, since the driver starts it once it does.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/lock.h"
#include "saved/save.h"
#include "system/live.h"

/**
 * struct pass - one reading of the saved panels
 * @numbered: it adds the panels whose lines fix a number; a second reading adds the others
 * @status: the exit code
 */
struct pass {
	bool numbered;
	int status;
};

static int restore(const struct entry *entry, bool numbered, struct fault *fault)
{
	struct place place;
	struct live live;
	int err;

	if (entry->fault)
		return numbered ? 0 : refuse(fault, -EINVAL, "%s", entry->fault);

	/* This comes first, so that no module is loaded for a panel that is not plugged in. */
	err = place_of_line(&place, &entry->line, fault);
	if (numbered ? place.number == LINE_NONE : place.number != LINE_NONE)
		return 0;

	err = line_check(&entry->line, fault) ?: err ?:
	      live_add(&live, &entry->line, first_free_number(&entry->line), fault);
	if (err == -EADDRINUSE)
		describe(fault, "%s; to give %s this line's settings, use \"lcdctl add --replace\"",
			 fault->text, live.panel.node);

	return err;
}

static void visit(const struct entry *entry, void *data)
{
	struct pass *pass = data;
	struct fault fault;
	int err = restore(entry, pass->numbered, &fault);

	if (!err || err == -EEXIST)
		return;

	if (entry->row)
		describe(&fault, "%s:%u: %s", entry->path, entry->row, fault.text);
	if (err == -ENODEV)
		printf("Passed over %s\n", fault.text);
	else
		pass->status = fail("%s", fault.text);
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };
	struct pass first = { .numbered = true }, second = {};
	struct fault fault;

	next_option(argc, argv, ":h", options);
	if (optind < argc)
		usage_error("restore takes no arguments");
	if (geteuid())
		return fail("no permission to add panels; use sudo");
	if (!take_lock())
		return EXIT_FAILURE;

	if (saved_each(visit, &first, &fault) || saved_each(visit, &second, &fault))
		return fail("%s", fault.text);

	return first.status ?: second.status;
}

const struct command restore_command = {
	.name = "restore",
	.arguments = "",
	.summary = "Add the panels that are saved in /etc/splc780/",
	.help = "Add the panels that are saved in /etc/splc780/*.conf, one LINE a line.\n"
		"This runs at boot, and when an adapter appears. It passes over a panel that is\n"
		"there already, and one whose adapter or GPIO chip is not.\n",
	.run = run,
};
