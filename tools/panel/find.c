// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel that the user means, by its name, a path or its label. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "panel/panel.h"
#include "util/files.h"

/* Returns false if the driver has no such panel. Mainline's /dev/lcd has no size in sysfs. */
bool panel_by_number(struct panel *panel, unsigned int number)
{
	char name[sizeof(panel->name)];
	struct stat folder;

	snprintf(name, sizeof(name), "lcd%.0u", number % MAX_PANELS);
	panel->number = number;
	memcpy(panel->name, name, sizeof(name));
	snprintf(panel->node, sizeof(panel->node), "/dev/%s", name);
	snprintf(panel->sysfs, sizeof(panel->sysfs), "/sys/class/misc/%s", name);

	if (stat(panel->sysfs, &folder))
		return false;
	panel->identity = folder.st_ino;
	panel->width = panel_setting(panel, "width");
	panel->height = panel_setting(panel, "height");
	read_line_of(panel->rom, sizeof(panel->rom), "%s/rom", panel->sysfs);
	read_line_of(panel->label, sizeof(panel->label), "%s/label", panel->sysfs);

	return panel->width && panel->height;
}

/* Steps to the next panel, or from a zeroed @panel to the first. Returns false after the last. */
bool panel_next(struct panel *panel)
{
	unsigned int number = *panel->name ? panel->number + 1 : 0;

	while (number < MAX_PANELS && !panel_by_number(panel, number))
		number++;

	return number < MAX_PANELS;
}

/* @path may be the device node, any link to it, or the folder in sysfs. */
static bool is_at(const struct panel *panel, const char *path)
{
	char theirs[32], ours[32];
	struct stat file;

	if (!strchr(path, '/') || stat(path, &file))
		return false;

	if (S_ISCHR(file.st_mode))
		snprintf(theirs, sizeof(theirs), "%u:%u", major(file.st_rdev), minor(file.st_rdev));
	else
		read_line_of(theirs, sizeof(theirs), "%s/dev", path);

	return read_line_of(ours, sizeof(ours), "%s/dev", panel->sysfs) > 0 &&
	       !strcmp(ours, theirs);
}

static bool is_named(const struct panel *panel, const char *wanted)
{
	return !strcmp(wanted, panel->name) || is_at(panel, wanted) ||
	       (!strcmp(wanted, "lcd0") && !strcmp(panel->name, "lcd"));
}

/* NULL stands for the first panel. Returns 0, or -errno and a fault. */
int panel_find(struct panel *panel, const char *wanted, struct fault *fault)
{
	unsigned int labelled = 0;
	struct panel next = {};

	while (panel_next(&next)) {
		if (!wanted || is_named(&next, wanted)) {
			*panel = next;
			return 0;
		}
		if (*wanted && !strcmp(wanted, next.label)) {
			*panel = next;
			labelled++;
		}
	}

	if (labelled == 1)
		return 0;
	if (labelled)
		return refuse(fault, -ENOTUNIQ,
			      "%u panels have the label \"%s\"; give a name from \"lcdctl list\"",
			      labelled, wanted);
	if (wanted)
		return refuse(fault, -ENODEV,
			      "there is no panel \"%s\"; \"lcdctl list\" names each", wanted);

	return refuse(fault, -ENODEV,
		      "there is no panel; run \"sudo lcdctl setup\", or \"lcdctl doctor\"");
}
