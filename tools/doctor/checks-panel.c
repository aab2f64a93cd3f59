// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of each panel that the driver has: whether it answers, and who may use it. */
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor/checks.h"
#include "panel/draw.h"
#include "panel/light.h"
#include "system/place.h"
#include "system/scan.h"
#include "util/files.h"

static void check_permission(struct examination *exam, const struct panel *panel)
{
	if (!access(panel->node, F_OK)) {
		check_access(exam, panel->node, W_OK);
		return;
	}

	problem(exam, "The driver has the display %s, but %s is missing.", panel->name,
		panel->node);
	remedy("Mount devtmpfs on /dev. A container has to be given that device.");
}

static void explain_silence(struct examination *exam, const struct panel *panel)
{
	static struct scan scan;
	struct fault ignored;
	struct place place;

	place_of_panel(&place, panel);
	if (place.bus < 0) {
		problem(exam, "%s does not answer on its pins.", panel->node);
		remedy("Check its power, R/W and the data wires.");
		return;
	}

	problem(exam, "%s does not answer at address %#x on I2C bus %d.", panel->node, place.addr,
		place.bus);
	scan_buses(&scan, place.bus, SCAN_ANY, &ignored);
	scan_keep(&scan, SITE_ANSWERS);
	for (size_t i = 0; i < scan.count; i++)
		note("Something answers at %#x, which is %s.", scan.sites[i].address,
		     site_hint(&scan.sites[i]));
	remedy("Check its power, and that SDA and SCL are not loose or swapped. If its address or\n"
	       "wiring is wrong, run \"sudo lcdctl remove --save %s\" and \"sudo lcdctl setup\".",
	       panel->name);
}

/* This is for a display that answers. One that does not has lost its light for the same reason. */
static void check_light_chip(struct examination *exam, const struct panel *panel)
{
	char controller[32], light[PATH_MAX];
	struct light_chip chip;

	if (!light_find_chip(panel, &chip)) {
		read_line_of(controller, sizeof(controller), "%s/device/name", panel->sysfs);
		if (!strcmp(controller, "aip31068") && !light_find(panel, light, sizeof(light)))
			note("If it has text but stays dark, its light may be a chip of its own,\n"
			     "as on many modules from Grove, Waveshare and DFRobot.\n"
			     "\"sudo lcdctl setup\" looks for that chip, and names it with\n"
			     "light_chip in the display's line.");
	} else if (chip.answers) {
		fine("The chip of its light, %s at %s, answers.", chip.name, chip.addr);
	} else {
		problem(exam, "The chip of the light of %s, %s at %s, does not answer.\n"
			"The text does not depend on that chip.",
			panel->node, chip.name, chip.addr);
		remedy("Its light_chip or light_addr may be wrong, since the versions of a module\n"
		       "differ in both. \"sudo lcdctl setup\" looks for the chip again. If the light\n"
		       "has worked before, check the module's power and wires.");
	}
}

/* Whether @info, a path such as /proc/1/fdinfo/3, tells of the panel's notice on top */
static bool is_notice_on_top(const struct panel *panel, const char *info)
{
	char link[PATH_MAX], line[32];
	struct stat file, node;
	int pid, fd;

	if (sscanf(info, "/proc/%d/fdinfo/%d", &pid, &fd) != 2 ||
	    find_line(line, sizeof(line), info, ON_TOP_FIELD "1") <= 0)
		return false;
	snprintf(link, sizeof(link), "/proc/%d/fd/%d", pid, fd);

	return !stat(link, &file) && !stat(panel->node, &node) && file.st_rdev == node.st_rdev;
}

/* Returns 0 if the notice on top has outlasted its file, or we may not see who has that. */
static int find_notice_owner(const struct panel *panel)
{
	glob_t files;
	int pid = 0;

	if (glob("/proc/[0-9]*/fdinfo/*", 0, NULL, &files))
		return 0;
	for (size_t i = 0; i < files.gl_pathc && !pid; i++)
		if (is_notice_on_top(panel, files.gl_pathv[i]))
			pid = atoi(files.gl_pathv[i] + strlen("/proc/"));
	globfree(&files);

	return pid;
}

static void explain_notice(struct examination *exam, const struct panel *panel)
{
	int pid = find_notice_owner(panel);
	char name[32];

	exam->causes++;
	if (pid && read_line_of(name, sizeof(name), "/proc/%d/comm", pid) > 0)
		note("A notice covers its text. Process %d (%s) has that notice open.\n"
		     "Unless the notice has a time limit, it stays until that program ends.",
		     pid, name);
	else
		note("A notice covers its text. If the notice has a time limit, this ends it:\n"
		     "  lcdctl show -d %s --for 0 ''%s", panel->name, geteuid() ?
		     "\nOtherwise \"sudo lcdctl doctor\" names the program that has it open." : "");
}

/* These things hide text. They are only notes, since the user may well want them. */
static void check_settings(struct examination *exam, const struct panel *panel)
{
	u32 color = light_color(panel);
	char light[PATH_MAX];

	if (!panel_setting_or(panel, "contrast", 1))
		cause(exam, "Its contrast is 0. Write a higher number, up to 100, to %s/contrast.",
		      panel->sysfs);

	if (light_find(panel, light, sizeof(light)) && light_is_dark(light))
		cause(exam, "Its backlight is off. \"lcdctl show -d %s --light on\" turns it on.",
		      panel->name);

	/* A module that was wrongly set up as having colours is dark in some of them. */
	if (color && color != SPLC780_WHITE)
		note("Its light has the colour %06x. If that leaves it dark, try:\n"
		     "  lcdctl show -d %s --color white", color, panel->name);

	if (!panel_setting_or(panel, "display_on", 1))
		cause(exam, "A program has left it switched off. This switches it on:\n"
		      "  printf '\\033[LD' > %s", panel->node);

	if (panel_is_showing(panel, "notice"))
		explain_notice(exam, panel);

	if (panel_idle_is_hidden(panel))
		note("A program such as \"lcdctl status\" runs, but other text hides its pages.\n"
		     "They come back two seconds after you clear that text:\n"
		     "  lcdctl show -d %s ''", panel->name);
}

void check_panels(struct examination *exam)
{
	struct panel panel = {};

	while (panel_next(&panel)) {
		exam->panels++;
		fine("The driver has %s, a %ux%u.", panel.node, panel.width, panel.height);
		if (panel_wait(&panel) == -EIO)
			explain_silence(exam, &panel);
		else
			check_light_chip(exam, &panel);
		check_settings(exam, &panel);
		check_permission(exam, &panel);
	}
}
