// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl restore adds the saved panels. It runs whenever an adapter appears, so
 * a panel that is there already is no failure, nor is one whose adapter is not.
 * A display that does not answer is kept, since the driver starts it once it does.
 *
 * Only when a person asks for it does it bring back a panel that was removed.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/lock.h"
#include "saved/removed.h"
#include "system/live.h"
#include "system/tree-panel.h"

/**
 * struct pass - one reading of the saved panels
 * @is_auto: no person has asked for this
 * @numbered: it adds the panels whose lines fix a number; a second reading adds the others
 * @status: the exit code
 */
struct pass {
	bool is_auto;
	bool numbered;
	int status;
};

static int add_saved(const struct entry *entry, const struct pass *pass, struct fault *fault)
{
	struct place place;
	struct live live;
	int err;

	if (entry->fault)
		return pass->numbered ? 0 : refuse(fault, -EINVAL, "%s", entry->fault);

	/* This comes first, so that no module is loaded for a panel that is not plugged in. */
	err = place_of_line(&place, &entry->line, fault);
	if (pass->numbered ? place.number == LINE_NONE : place.number != LINE_NONE)
		return 0;

	if (pass->is_auto && was_removed(&entry->line))
		return refuse(fault, -ENODEV,
			      "its display was removed; \"sudo lcdctl restore\" brings it back");

	err = line_check(&entry->line, fault) ?: err ?:
	      live_add(&live, &entry->line, first_free_number(&entry->line), fault);
	if (err == -EADDRINUSE)
		describe(fault, "%s; to give %s this line's settings, use \"lcdctl add --replace\"",
			 fault->text, live.panel.node);

	/* A panel whose adapter is away is to come back with that. */
	if (!pass->is_auto && (!err || err == -EEXIST || err == -ENODEV))
		forget_removal(&entry->line);

	return err;
}

static void visit(const struct entry *entry, void *data)
{
	struct pass *pass = data;
	struct fault fault;
	int err = add_saved(entry, pass, &fault);

	if (!err || err == -EEXIST)
		return;

	if (entry->row)
		describe(&fault, "%s:%u: %s", entry->path, entry->row, fault.text);
	if (err == -ENODEV)
		printf("Passed over %s\n", fault.text);
	else
		pass->status = fail("%s", fault.text);
}

/* Until the next boot, it is lcdctl that makes the panel of a new line in config.txt. */
static void visit_config_txt(const struct entry *entry, void *data)
{
	struct entry possible = *entry;
	struct tree_panel device;
	struct fault ignored;
	struct place place;

	if (entry->fault || !entry->applies || !was_removed(&entry->line) ||
	    place_of_line(&place, &entry->line, &ignored) ||
	    tree_panel_at(&device, &entry->line, &place))
		return;

	line_without_pwm(&possible.line);
	visit(&possible, data);
}

static int read_saved(struct pass *pass, struct fault *fault)
{
	/* A config.txt that cannot be read is a matter for doctor, and holds up no other panel. */
	if (!pass->is_auto)
		config_txt_each(visit_config_txt, pass, fault);

	return saved_each(visit, pass, fault);
}

static int restore_tree(void)
{
	struct tree_panel list[MAX_PANELS];
	size_t count = tree_panels_unbound(list);
	int status = EXIT_SUCCESS;
	struct fault fault;
	struct panel back;

	for (size_t i = 0; i < count; i++) {
		if (tree_panel_bind(&list[i], &back, &fault))
			status = fail("/dev/lcd%.0u cannot come back: %s", list[i].number,
				      fault.text);
		else if (back.number != list[i].number)
			warn_user("/dev/lcd%.0u has come back as %s", list[i].number, back.node);
	}

	return status;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = {
		{ "auto", no_argument, NULL, 'a' }, { "help", no_argument, NULL, 'h' }, { }
	};
	struct pass first = { .numbered = true }, second = {};
	int status = EXIT_SUCCESS;
	struct fault fault;

	while (next_option(argc, argv, ":h", options) != -1)
		first.is_auto = true;
	second.is_auto = first.is_auto;
	if (optind < argc)
		usage_error("restore takes no arguments");
	if (geteuid())
		return fail("no permission to add displays; use sudo");
	if (!take_lock())
		return EXIT_FAILURE;

	if (!first.is_auto)
		status = restore_tree();
	if (read_saved(&first, &fault) || read_saved(&second, &fault))
		return fail("%s", fault.text);

	return status ?: first.status ?: second.status;
}

const struct command restore_command = {
	.name = "restore",
	.arguments = "[--auto]",
	.summary = "Add the saved displays, and bring removed ones back",
	.help = "Add the displays that are saved in /etc/splc780/*.conf, one LINE a line, and\n"
		"bring back those that \"lcdctl remove\" has taken away. It passes over a display\n"
		"that is there already, and one whose adapter or GPIO chip is not.\n"
		"\n"
		"  --auto   Bring back no display that was removed since the boot. This is what\n"
		"           runs at boot, and when an adapter appears.\n",
	.run = run,
};
