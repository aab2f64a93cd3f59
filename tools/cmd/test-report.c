// SPDX-License-Identifier: GPL-2.0-only
/*
 * The report is meant to be pasted into a public bug report as it is. So it has
 * nothing that could tell whose machine this is: no host name, no network address,
 * no label, and no adapter's name, which may hold a serial number.
 */
#include <stdarg.h>
#include <stdio.h>
#include <sys/utsname.h>

#include "cmd/test-report.h"
#include "panel/light.h"
#include "saved/save.h"
#include "system/kernel.h"
#include "system/place.h"
#include "util/files.h"

#define LOG_LINES	12U
#define LOG_LINE_SIZE	256
#define LEFT_OUT	"..."

void report(const char *heading, const char *format, ...)
{
	va_list args;

	printf("  %-12s", heading);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
}

static const char *in_words(bool is_there, const char *version)
{
	return !is_there ? "none" : *version ? version : "older than 1.3.0";
}

static void report_versions(void)
{
	char loaded[VERSION_SIZE], installed[VERSION_SIZE], model[MODEL_SIZE];
	struct utsname system;

	uname(&system);
	report("lcdctl", "%s", SPLC780_VERSION);
	report("Driver", "%s running, %s installed",
	       in_words(loaded_driver_version(loaded), loaded),
	       in_words(installed_driver_version(installed), installed));
	report("Board", "%s", board_model(model));
	report("Kernel", "Linux %s, %s", system.release, system.machine);
}

static void report_panel(const struct panel *panel)
{
	char where[PLACE_TEXT_SIZE], repairs[16];
	struct light_chip chip;
	struct place place;

	place_of_panel(&place, panel);
	report("Display", "%s, %ux%u, ROM %s, at %s", panel->node, panel->width, panel->height,
	       panel->rom, place_print(&place, where));
	if (light_find_chip(panel, &chip))
		report("Light", "%s at %s, which %s", chip.name, chip.addr,
		       chip.answers ? "answers" : "does not answer");
	if (read_line_of(repairs, sizeof(repairs), "%s/repairs", panel->sysfs) > 0)
		report("Repairs", "%s", repairs);
}

/* What is wrong with a line may quote any part of it, so that is left to "lcdctl doctor". */
static void report_saved_line(const struct entry *entry, void *unused)
{
	static struct overlay_line line;
	char text[LINE_SIZE];
	struct fault ignored;

	(void)unused;
	line = entry->line;
	line_unset(&line, PARAM_LABEL);
	if (line_has(&line, PARAM_ADAPTER))
		line_put(&line, "adapter", LEFT_OUT, &ignored);
	if (entry->applies)
		report("Line", "%s", entry->fault ? "one that is not understood" :
						    line_print(&line, text));
}

/* The newest lines tell most. */
static void report_log(void)
{
	char lines[LOG_LINES][LOG_LINE_SIZE];
	static struct driver_log log;
	unsigned int count = 0;
	const char *line;

	if (driver_log_open(&log, SEEK_SET))
		report("Log", "only root may read it; run the test with sudo");
	while ((line = driver_log_next(&log)))
		strscpy(lines[count++ % LOG_LINES], line, LOG_LINE_SIZE);
	driver_log_close(&log);

	for (unsigned int i = count - min(count, LOG_LINES); i < count; i++)
		report("Log", "%s", lines[i % LOG_LINES]);
}

void report_on_system(void)
{
	struct panel panel = {};
	struct fault ignored;

	puts("Report");
	report_versions();
	while (panel_next(&panel))
		report_panel(&panel);
	config_txt_each(report_saved_line, NULL, &ignored);
	config_txt_each_keys(report_saved_line, NULL, &ignored);
	saved_each(report_saved_line, NULL, &ignored);
	report_log();
}
