// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel that the user means, by its name, a path or its label, and asks how it is. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "cli/command.h"
#include "panel/panel.h"
#include "util/files.h"
#include "util/strings.h"

static unsigned int read_number(const struct panel *panel, const char *file)
{
	unsigned long number;
	char text[16];

	read_line_of(text, sizeof(text), "%s/%s", panel->sysfs, file);

	return parse_number(text, 255, &number) ? number : 0;
}

/* Returns false if the driver has no such panel. Mainline's /dev/lcd has no size in sysfs. */
bool panel_by_number(struct panel *panel, unsigned int number)
{
	char name[sizeof(panel->name)];

	snprintf(name, sizeof(name), "lcd%.0u", number % MAX_PANELS);
	panel->number = number;
	memcpy(panel->name, name, sizeof(name));
	snprintf(panel->node, sizeof(panel->node), "/dev/%s", name);
	snprintf(panel->sysfs, sizeof(panel->sysfs), "/sys/class/misc/%s", name);

	panel->width = read_number(panel, "width");
	if (!panel->width)
		return false;
	panel->height = read_number(panel, "height");
	read_line_of(panel->rom, sizeof(panel->rom), "%s/rom", panel->sysfs);
	read_line_of(panel->label, sizeof(panel->label), "%s/label", panel->sysfs);

	return panel->height;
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

/* @mode is a file in sysfs, such as "utf8". */
bool panel_is_in_mode(const struct panel *panel, const char *mode)
{
	return read_number(panel, mode);
}

/*
 * Wait for the glass. Opened for reading, the device keeps no writer out and leaves
 * the banner alone. Returns 0 or -errno, which is -EIO if the panel does not answer.
 */
int panel_wait(const struct panel *panel)
{
	int fd = open(panel->node, O_RDONLY | O_CLOEXEC), err;

	if (fd < 0)
		return -errno;
	err = fsync(fd) ? -errno : 0;
	close(fd);

	return err;
}

/* Say why @file of @panel cannot be used, which -errno in @err tells. Returns EXIT_FAILURE. */
int panel_fail(const struct panel *panel, const char *file, int err)
{
	if (err == -EACCES || err == -EPERM)
		return fail("no permission to write %s: join the group video, or use sudo", file);
	if (err == -ENODEV)
		return fail("the panel %s has gone away", panel->name);
	if (err == -EIO)
		return fail("the panel %s does not answer; try \"lcdctl doctor\"", panel->name);

	return fail("%s: %s", file, strerror(-err));
}
