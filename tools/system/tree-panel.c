// SPDX-License-Identifier: GPL-2.0-only
/*
 * Unbinds and binds through the driver's files in sysfs. The note on an unbound panel is an
 * empty file whose name says it all, so it is never half written. It is made before the panel
 * goes and deleted after the panel is back, and counts only while the device has no driver.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/kernel.h"
#include "system/tree-panel.h"
#include "util/files.h"
#include "util/strings.h"

#define NOTES		"/run/lcdctl-unbound"
#define NOTE_PATTERN	NOTES "/[0-9][0-9],*,*"
#define DRIVER_FILE	"/sys/bus/%s/drivers/splc780/%s"

bool tree_panel_find(struct tree_panel *found, const struct panel *panel)
{
	char path[PATH_MAX];

	*found = (struct tree_panel){ .number = panel->number };

	return *panel->sysfs && resolve_path(path, "%s/device/of_node", panel->sysfs) &&
	       resolve_path(path, "%s/device/subsystem", panel->sysfs) &&
	       append(found->bus, sizeof(found->bus), "%s", kbasename(path)) &&
	       resolve_path(path, "%s/device", panel->sysfs) &&
	       append(found->device, sizeof(found->device), "%s", kbasename(path));
}

static bool are_same(const struct tree_panel *one, const struct tree_panel *other)
{
	return !strcmp(one->bus, other->bus) && !strcmp(one->device, other->device);
}

bool tree_panel_find_bound(struct panel *bound, const struct tree_panel *panel)
{
	struct tree_panel other;

	for (*bound = (struct panel){}; panel_next(bound);)
		if (tree_panel_find(&other, bound) && are_same(panel, &other))
			return true;

	return false;
}

/* A note is named as in "01,i2c,1-0027". */
static void read_note(struct tree_panel *panel, const char *path)
{
	char name[NAME_MAX + 1], *rest = name;

	strscpy(name, kbasename(path), sizeof(name));
	panel->number = strtoul(strsep(&rest, ","), NULL, 10) % MAX_PANELS;
	strscpy(panel->bus, strsep(&rest, ","), sizeof(panel->bus));
	strscpy(panel->device, rest, sizeof(panel->device));
}

static void delete_notes(const struct tree_panel *panel)
{
	struct tree_panel noted;
	glob_t notes = {};

	glob(NOTE_PATTERN, 0, NULL, &notes);
	for (size_t i = 0; i < notes.gl_pathc; i++) {
		read_note(&noted, notes.gl_pathv[i]);
		if (are_same(panel, &noted))
			unlink(notes.gl_pathv[i]);
	}
	globfree(&notes);
}

static int write_note(const struct tree_panel *panel, struct fault *fault)
{
	char path[PATH_MAX];
	int fd;

	delete_notes(panel);
	snprintf(path, sizeof(path), NOTES "/%02u,%s,%s", panel->number, panel->bus, panel->device);
	fd = mkdir(NOTES, 0755) && errno != EEXIST ? -1 :
	     open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
	if (fd < 0)
		return refuse(fault, -EIO,
			      "cannot write to %s, so nothing could bring the display back: %s",
			      NOTES, strerror(errno));
	close(fd);

	return 0;
}

size_t tree_panels_unbound(struct tree_panel list[MAX_PANELS])
{
	char path[PATH_MAX];
	glob_t notes = {};
	size_t count = 0;

	glob(NOTE_PATTERN, 0, NULL, &notes);
	for (size_t i = 0; i < notes.gl_pathc && count < MAX_PANELS; i++) {
		struct tree_panel *panel = &list[count];

		read_note(panel, notes.gl_pathv[i]);
		if (resolve_path(path, TREE_PANEL_FOLDER "/of_node", panel->bus, panel->device) &&
		    !resolve_path(path, TREE_PANEL_FOLDER "/driver", panel->bus, panel->device))
			count++;
	}
	globfree(&notes);

	return count;
}

bool tree_panel_is_unbound(const struct tree_panel *panel)
{
	struct tree_panel list[MAX_PANELS];
	size_t count = tree_panels_unbound(list);

	for (size_t i = 0; i < count; i++)
		if (are_same(panel, &list[i]))
			return true;

	return false;
}

int tree_panel_unbind(const struct tree_panel *panel, struct fault *fault)
{
	struct panel bound;
	int err;

	if (!tree_panel_find_bound(&bound, panel))
		return refuse(fault, -ENODEV, "the display has gone away");

	err = write_note(panel, fault);
	if (err)
		return err;

	err = write_to(panel->device, DRIVER_FILE, panel->bus, "unbind");
	if (!err)
		return 0;
	delete_notes(panel);

	return refuse(fault, err, "cannot take %s from the driver: %s", bound.node, strerror(-err));
}

bool tree_panel_is_displaced(struct panel *other, const struct tree_panel *panel)
{
	struct place place;

	tree_panel_place(&place, panel);

	return panel_at(other, &place);
}

/* The driver tells only that a line is taken, and not who has it. */
static void name_taken_pin(const struct tree_panel *panel, struct fault *fault)
{
	struct panel other;
	struct place place;
	char user[32];

	if (tree_panel_is_displaced(&other, panel)) {
		describe(fault, "%s is in its place; \"sudo lcdctl remove %s\" takes that away",
			 other.node, other.name);
		return;
	}

	tree_panel_place(&place, panel);
	for (size_t i = 0; i < place.pin_count; i++) {
		if (gpiochip_pin_is_taken(&place.chip, place.pins[i], user)) {
			describe(fault, "GPIO %u is in use, by \"%s\"", place.pins[i], user);
			return;
		}
	}
}

static int ask_driver(const struct tree_panel *panel, struct fault *fault)
{
	struct driver_log log;
	int err;

	driver_log_open(&log, SEEK_END);
	err = write_to(panel->device, DRIVER_FILE, panel->bus, "bind");
	if (err)
		describe(fault, "the driver refuses the display: %s",
			 driver_log_reason(&log) ?: strerror(-err));
	if (err == -EBUSY)
		name_taken_pin(panel, fault);
	driver_log_close(&log);

	return err;
}

int tree_panel_bind(const struct tree_panel *panel, struct panel *back, struct fault *fault)
{
	/* A driver that has to be loaded first takes the panel by itself. */
	int err = load_module("splc780", fault);

	if (!err && !tree_panel_find_bound(back, panel))
		err = ask_driver(panel, fault);
	if (err)
		return err;
	delete_notes(panel);

	return tree_panel_find_bound(back, panel) ? 0 :
	       refuse(fault, -ENODEV, "the display has gone away");
}
