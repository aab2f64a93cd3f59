// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel that the user means, by its name, a path or its label. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "panel/backend.h"
#include "text/openings.h"
#include "util/files.h"

#define FIRST_NODE	"/dev/lcd"
#define MISC_CLASS	"/sys/class/misc"
#define MISC_MAJOR	10

/* There is no row 0, so the driver refuses this. One from before fields ignores it. */
#define BAD_FIELD	SPLC780_OPENING "field;0;0;0\a"

/* Returns false if the driver has no such panel. Mainline's /dev/lcd has no size in sysfs. */
bool panel_by_number(struct panel *panel, unsigned int number)
{
	char name[sizeof(panel->name)];
	struct stat folder;

	snprintf(name, sizeof(name), "lcd%.0u", number % MAX_PANELS);
	*panel = (struct panel){ .backend = &device_backend, .number = number };
	memcpy(panel->name, name, sizeof(name));
	snprintf(panel->node, sizeof(panel->node), "/dev/%s", name);
	snprintf(panel->sysfs, sizeof(panel->sysfs), MISC_CLASS "/%s", name);

	if (stat(panel->sysfs, &folder))
		return false;
	panel->identity = folder.st_ino;
	panel->width = panel_setting(panel, "width");
	panel->height = panel_setting(panel, "height");
	read_line_of(panel->rom, sizeof(panel->rom), "%s/rom", panel->sysfs);
	read_line_of(panel->label, sizeof(panel->label), "%s/label", panel->sysfs);
	/* That file came with fields and notices. */
	panel->slots = panel_setting_or(panel, "slots", UINT_MAX);
	panel->old_driver = panel->slots == UINT_MAX;
	if (panel->old_driver)
		panel->slots = SPLC780_SLOTS;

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

	if (stat(path, &file))
		return false;

	if (S_ISCHR(file.st_mode))
		snprintf(theirs, sizeof(theirs), "%u:%u", major(file.st_rdev), minor(file.st_rdev));
	else
		read_line_of(theirs, sizeof(theirs), "%s/dev", path);

	return read_line_of(ours, sizeof(ours), "%s/dev", panel->sysfs) > 0 &&
	       !strcmp(ours, theirs);
}

/* A container may have the node of any panel under any name. */
static bool find_by_path(struct panel *panel, const char *path)
{
	struct panel next = {};
	struct stat file;

	while (strchr(path, '/') && panel_next(&next)) {
		if (!is_at(&next, path))
			continue;
		if (!is_at(&next, next.node) && !stat(path, &file) && S_ISCHR(file.st_mode))
			strscpy(next.node, path, sizeof(next.node));
		*panel = next;
		return true;
	}

	return false;
}

/* Where sysfs is not mounted, the node itself tells its size. The ROM stays unknown. */
static int find_without_sysfs(struct panel *panel, const char *wanted, struct fault *fault)
{
	struct winsize size = {};
	struct stat node;
	int fd;

	*panel = (struct panel){ .backend = &device_backend, .name = "lcd" };
	snprintf(panel->node, sizeof(panel->node), strchr(wanted, '/') ? "%s" : "/dev/%s",
		 strcmp(wanted, "lcd0") ? wanted : "lcd");
	/* Opening another kind of device, such as a watchdog, could start something. */
	if (!strstr(panel->node, "/lcd") || stat(panel->node, &node) || !S_ISCHR(node.st_mode) ||
	    major(node.st_rdev) != MISC_MAJOR)
		return refuse(fault, -ENODEV, "there is no display at %s, and /sys is not mounted",
			      panel->node);

	fd = open(panel->node, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return panel_refuse(panel, panel->node, -errno, fault);
	if (!ioctl(fd, TIOCGWINSZ, &size))
		panel->old_driver = write(fd, BAD_FIELD, strlen(BAD_FIELD)) > 0;
	close(fd);

	strscpy(panel->name, strrchr(panel->node, '/') + 1, sizeof(panel->name));
	panel->identity = node.st_ino;
	panel->width = size.ws_col;
	panel->height = size.ws_row;
	panel->slots = SPLC780_SLOTS;

	return size.ws_col ? 0 : refuse(fault, -ENODEV, "%s is not splc780's", panel->node);
}

/* @wanted is a name, a path or a label, or NULL for the first panel. */
int panel_find(struct panel *panel, const char *wanted, struct fault *fault)
{
	unsigned int labelled = 0;
	struct panel next = {};

	if (access(MISC_CLASS, F_OK))
		return find_without_sysfs(panel, wanted ?: FIRST_NODE, fault);
	if (find_by_path(panel, wanted ?: FIRST_NODE))
		return 0;

	while (panel_next(&next)) {
		if (!wanted || !strcmp(wanted, next.name) ||
		    (!strcmp(wanted, "lcd0") && !next.number)) {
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
			      "%u displays have the label \"%s\"; give a name from \"lcdctl list\"",
			      labelled, wanted);
	if (wanted)
		return refuse(fault, -ENODEV,
			      "there is no display \"%s\"; \"lcdctl list\" names each", wanted);

	return refuse(fault, -ENODEV,
		      "there is no display; run \"sudo lcdctl setup\", or \"lcdctl doctor\"");
}
