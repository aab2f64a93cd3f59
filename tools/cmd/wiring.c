// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl wiring says where the wires go, for a LINE or for all that is set up. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>

#include "cli/ask.h"
#include "cli/command.h"
#include "cmd/wiring-report.h"
#include "overlay/parameters.h"
#include "saved/shared-pins.h"
#include "system/header.h"
#include "system/obstacles.h"
#include "system/running.h"

/**
 * struct survey - how far the walk through the displays has come
 * @in_config: the entries that are being visited come from config.txt
 * @saved: a bit for each running display that a saved line describes
 * @count: how many displays and keys have been printed
 * @status: the exit code
 */
struct survey {
	bool in_config;
	uint64_t saved;
	unsigned int count;
	int status;
};

/* Check the line. If it names the header as only lcdctl can, it loses that parameter. */
static int check(struct overlay_line *line, struct fault *fault)
{
	bool on_header = line_is_on_header(line);
	struct place place;
	int err = check_for_overlay(line, fault) ?: check_gpios(line, fault);

	if (err)
		return err;

	if (on_header) {
		line_unset(line, PARAM_BUS);
		line_unset(line, PARAM_ADAPTER);
		line_unset(line, PARAM_GPIOCHIP);
	} else if (place_of_line(&place, line, fault) == -EINVAL) {
		/* A missing bus or chip is no fault, since it may be another computer's. */
		return -EINVAL;
	}

	return line_is_for_lcdctl(line) ? 0 : config_check(line, fault);
}

static void say_config_rows(const struct overlay_line *line)
{
	char rows[ROWS_SIZE];

	config_print_rows(line, rows);
	printf("\nIn config.txt:\n%s", rows);
}

/* A line that is pasted from config.txt may go on in dtparam rows. Returns @text. */
static char *unfold(char *text)
{
	for (char *row = text; (row = strstr(row, "dtparam=")); row++) {
		if (row > text && isspace((unsigned char)row[-1])) {
			memset(row, ' ', strlen("dtparam="));
			*row = ',';
		}
	}

	return text;
}

static int report_line(const char *text)
{
	struct overlay_line line;
	struct fault fault;

	if (line_parse(&line, text, &fault) || check(&line, &fault) ||
	    check_shared_pins(&line, &fault))
		return fail("%s", fault.text);

	report_wiring(&line);
	if (config_check(&line, &fault))
		say("\n%s. Leave that out for a Pi's header, or give the line to\n"
		    "\"sudo lcdctl add --save\".", fault.text);
	else
		say_config_rows(&line);

	return EXIT_SUCCESS;
}

static void start_display(struct survey *survey)
{
	if (survey->count++)
		puts("\n");
}

static void report_entry(const struct entry *entry, void *data)
{
	struct survey *survey = data;
	char text[LINE_SIZE];
	struct fault fault;

	if (!entry->applies)
		return;
	if (entry->fault || line_check(&entry->line, &fault)) {
		const char *why = entry->fault ?: fault.text;

		if (entry->row)
			survey->status = fail("%s, line %u: %s", entry->path, entry->row, why);
		else
			survey->status = fail("%s", why);
		return;
	}

	for (struct panel panel = {}; panel_next(&panel);)
		if (running_is_wired_as(&panel, &entry->line))
			survey->saved |= 1ULL << panel.number;

	start_display(survey);
	printf("The %s in %s, line %u:\n\n", line_is_keys(&entry->line) ? "keys" : "display",
	       entry->path, entry->row);
	report_wiring(&entry->line);
	if (survey->in_config)
		say_config_rows(&entry->line);
	else
		printf("\nIn %s:\n%s\n", entry->path, line_print(&entry->line, text));
}

static void report_keys(const struct entry *entry, void *data)
{
	struct survey *survey = data;
	struct fault fault;

	report_entry(entry, survey);
	if (entry->applies && check_shared_pins(&entry->line, &fault))
		survey->status = fail("%s, line %u: %s", entry->path, entry->row, fault.text);
}

static void report_unsaved(struct survey *survey, const struct panel *panel)
{
	struct overlay_line line;

	start_display(survey);
	if (running_wiring(&line, panel)) {
		say("%s, which is not saved with this wiring:\n", panel->node);
		report_wiring(&line);
	} else {
		say("%s is running, but no saved line describes it, so its wires are not known.\n"
		    "If you know its line, give that to \"lcdctl wiring\".", panel->node);
	}
}

static int report_all(void)
{
	struct survey survey = { .in_config = true };
	struct fault fault;

	if (config_txt_each(report_entry, &survey, &fault) ||
	    config_txt_each_keys(report_keys, &survey, &fault))
		survey.status = fail("%s", fault.text);
	survey.in_config = false;
	if (saved_each(report_entry, &survey, &fault))
		survey.status = fail("%s", fault.text);

	for (struct panel panel = {}; panel_next(&panel);)
		if (!(survey.saved >> panel.number & 1))
			report_unsaved(&survey, &panel);

	if (!survey.count && !survey.status)
		say("No display is set up. To see where the wires of a new one go, try:\n"
		    "  lcdctl wiring splc780-backpack   # on I2C\n"
		    "  lcdctl wiring splc780            # straight on the header");

	return survey.status;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };

	next_option(argc, argv, ":h", options);
	if (argc - optind > 1)
		usage_error("give one LINE, with commas and no spaces between its parameters");

	return optind < argc ? report_line(unfold(argv[optind])) : report_all();
}

const struct command wiring_command = {
	.name = "wiring",
	.arguments = "[LINE]",
	.summary = "Say where each wire goes on a Raspberry Pi's header",
	.help = "List the wires of a display or of keys, draw a Raspberry Pi's header with\n"
		"their pins marked, and print the line as it has to stand in config.txt. It\n"
		"refuses a line that cannot work, such as one that would give the keys and a\n"
		"display the same pin, and says which other functions lose their pins.\n"
		"\n"
		"LINE is what follows dtoverlay=, and \"lcdctl add --help\" has its parameters:\n"
		"\n"
		"  lcdctl wiring splc780-backpack\n"
		"  lcdctl wiring splc780,pin_d0=22,pin_d1=23,pin_d2=24,pin_d3=25,pin_pwm=12\n"
		"  lcdctl wiring splc780-keys,pin_a=17,pin_b=27,pin_ok=22\n"
		"\n"
		"Without LINE, it does so for each display that is set up, and for the keys.\n"
		"It changes nothing, and needs no root, no driver and no Pi.\n",
	.run = run,
};
