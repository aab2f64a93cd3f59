// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a panel by filling a folder in configfs. The folder is named after the
 * place, so a second try at the same panel finds the first.
 */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <unistd.h>

#include "system/kernel.h"
#include "system/live.h"
#include "system/obstacles.h"
#include "util/files.h"
#include "util/signals.h"
#include "util/strings.h"

#define OUR_FOLDERS	PANEL_FOLDERS "/lcdctl-"
#define NUMBER_FILE	"sunplus,device-number"

#define CONFIGFS_MAGIC	0x62656570

static bool configfs_is_mounted(void)
{
	struct statfs system;

	return !statfs(CONFIGFS, &system) && system.f_type == CONFIGFS_MAGIC;
}

/* Another program may mount it at the same moment, so only the outcome counts. */
static bool mount_configfs(void)
{
	if (!configfs_is_mounted())
		mount("configfs", CONFIGFS, "configfs", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL);

	return configfs_is_mounted();
}

/* A system that has both modules built in may have no modprobe, so look before asking it. */
int live_prepare(struct fault *fault)
{
	int err = 0;

	if (geteuid())
		return refuse(fault, -EACCES, "no permission to add a display; use sudo");

	if (access(DRIVER_FOLDER, F_OK))
		err = load_module("splc780", fault);
	if (err || (mount_configfs() && !access(PANEL_FOLDERS, F_OK)))
		return err;

	err = load_module("splc780-configfs", fault);
	if (!err && !mount_configfs())
		return refuse(fault, -EIO, "cannot mount configfs on " CONFIGFS ": %s",
			      strerror(errno));

	return err;
}

static ino_t inode_of(const char *folder)
{
	struct stat status;

	return stat(folder, &status) ? 0 : status.st_ino;
}

bool live_find(struct live *live, const struct panel *panel)
{
	live->panel = *panel;
	if (!folder_of_panel(live->folder, panel))
		return false;
	live->inode = inode_of(live->folder);

	return true;
}

static bool find_by_folder(struct live *live, const char *folder)
{
	for (struct panel panel = {}; panel_next(&panel);)
		if (live_find(live, &panel) && !strcmp(live->folder, folder))
			return true;
	live->folder[0] = '\0';

	return false;
}

bool live_find_at(struct live *live, const struct place *place)
{
	struct place taken;

	for (struct panel panel = {}; panel_next(&panel);) {
		place_of_panel(&taken, &panel);
		if (places_are_same(place, &taken) && live_find(live, &panel) &&
		    after(live->folder, OUR_FOLDERS))
			return true;
	}
	live->folder[0] = '\0';

	return false;
}

/* Delete our folders that have no panel, because its adapter has gone or lcdctl was killed. */
static void sweep(void)
{
	glob_t folders = {};
	char live[4];

	glob(OUR_FOLDERS "*", 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++)
		if (read_line_of(live, sizeof(live), "%s/live", folders.gl_pathv[i]) > 0 &&
		    *live == '0')
			rmdir(folders.gl_pathv[i]);
	globfree(&folders);
}

bool live_is_as_in(const struct live *live, const struct overlay_line *line,
		   const struct place *place)
{
	char value[LINE_VALUE_MAX + 2];
	struct overlay_line possible = *line;
	struct properties properties;

	line_without_pwm(&possible);
	properties_of_line(&properties, &possible, place);
	for (size_t i = 0; i < properties.count; i++) {
		const char *name = properties.files[i].name;

		/* It does not matter whether the LINE, lcdctl or the driver chose the number. */
		if (read_line_of(value, sizeof(value), "%s/%s", live->folder, name) != -ENOENT &&
		    strcmp(name, NUMBER_FILE) && strcmp(value, properties.files[i].value))
			return false;
	}

	return place->number == LINE_NONE || place->number == (long)live->panel.number;
}

static int go_live(const char *folder, struct fault *fault)
{
	struct driver_log log;
	const char *reason;
	int err;

	driver_log_open(&log, SEEK_END);
	err = write_to("1", "%s/live", folder);
	reason = err == -ENXIO ? driver_log_reason(&log) : NULL;
	if (reason)
		describe(fault, "the driver refuses the display: %s", reason);
	else if (err == -ENXIO)
		describe(fault, "the driver refuses the display, and \"dmesg\" says why");
	else if (err)
		describe(fault, "cannot make the display: %s", strerror(-err));
	driver_log_close(&log);

	return err;
}

static int fill(const char *folder, const struct properties *properties, struct fault *fault)
{
	char value[LINE_VALUE_MAX + 2];

	for (size_t i = 0; i < properties->count; i++) {
		const char *name = properties->files[i].name;
		int err;

		if (!*properties->files[i].value)
			continue;

		/* The module drops one newline, and a label may end in its own. */
		snprintf(value, sizeof(value), "%s\n", properties->files[i].value);
		err = write_to(value, "%s/%s", folder, name);

		/* After an upgrade the old module runs on, and gives text without the light. */
		if (err && !(err == -ENOENT && after(name, "sunplus,light-")))
			return refuse(fault, err, "cannot write %s/%s: %s", folder, name,
				      strerror(-err));
	}

	return 0;
}

static int make_folder(struct live *live, const char *folder, const struct properties *properties,
		       struct fault *fault)
{
	sigset_t signals;
	int err;

	sweep();
	defer_signals(&signals);
	if (mkdir(folder, 0755)) {
		err = refuse(fault, -EIO, "cannot make %s: %s", folder, strerror(errno));
	} else {
		err = fill(folder, properties, fault) ?: go_live(folder, fault);
		if (!err && !find_by_folder(live, folder))
			err = refuse(fault, -ENODEV, "the display has gone away again");
		if (err)
			rmdir(folder);
	}
	release_signals(&signals);

	return err;
}

static int add_at(struct live *live, const struct overlay_line *line, const struct place *place,
		  struct fault *fault)
{
	char folder[FOLDER_SIZE], quoted[LINE_QUOTE_SIZE];
	struct properties properties;
	int err;

	if (line_is_i2c(line))
		snprintf(folder, sizeof(folder), OUR_FOLDERS "i2c-%d-%02x", place->bus,
			 place->addr);
	else
		snprintf(folder, sizeof(folder), OUR_FOLDERS "gpiochip%u-%ld", place->chip.number,
			 line_get(line, PARAM_PIN_EN));

	properties_of_line(&properties, line, place);
	err = make_folder(live, folder, &properties, fault);
	if (err == -ENXIO)
		line_blame(line, fault->text, fault);
	else if (err == -EBUSY)
		describe(fault, "%s is in use, on the other side of a multiplexer",
			 line_quote(line, PARAM_ADDR, quoted));

	return err;
}

int live_add(struct live *live, const struct overlay_line *line, long number, struct fault *fault)
{
	struct place place;
	struct live there;
	int err;

	live->folder[0] = '\0';
	err = check_for_configfs(line, fault) ?: live_prepare(fault) ?:
	      place_of_line(&place, line, fault);
	if (err)
		return err;

	err = check_place_is_free(line, &place, fault);
	if (err && live_find_at(&there, &place)) {
		live->panel = there.panel;
		return live_is_as_in(&there, line, &place) ? -EEXIST : -EADDRINUSE;
	}

	/* The driver picks the lowest free number by itself, and needs to be told only another. */
	if (place.number == LINE_NONE && number != lowest_free_number(0))
		place.number = number;

	return err ?: add_at(live, line, &place, fault);
}

int live_remove(struct live *live)
{
	/* Someone else may have removed the panel, and made another in a folder of that name. */
	if (*live->folder && inode_of(live->folder) == live->inode && rmdir(live->folder) &&
	    errno != ENOENT)
		return -errno;
	live->folder[0] = '\0';

	return 0;
}

/* Copy every file that describes the panel, and note the number that it has got. */
static void read_folder(struct properties *properties, const struct live *live)
{
	char pattern[FOLDER_SIZE + 2], value[LINE_VALUE_MAX + 2];
	glob_t files = {};

	properties->count = 0;
	snprintf(pattern, sizeof(pattern), "%s/*", live->folder);
	glob(pattern, 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc && properties->count < MAX_PROPERTIES; i++) {
		const char *name = kbasename(files.gl_pathv[i]);

		read_line_of(value, sizeof(value), "%s", files.gl_pathv[i]);
		if (!strcmp(name, NUMBER_FILE))
			snprintf(value, sizeof(value), "%u", live->panel.number);
		if (strcmp(name, "live") && strcmp(name, "dev_name"))
			properties_add(properties, name, value);
	}
	globfree(&files);
}

int live_set_aside(struct aside *aside, const struct panel *panel, struct fault *fault)
{
	struct live live;
	int err;

	aside->live.folder[0] = '\0';
	if (!live_find(&live, panel) || !after(live.folder, OUR_FOLDERS))
		return refuse(fault, -EPERM, "%s was not made by lcdctl", panel->node);

	read_folder(&aside->properties, &live);
	aside->live = live;
	err = live_remove(&live);
	if (!err)
		return 0;
	aside->live.folder[0] = '\0';

	return refuse(fault, err, "cannot remove %s: %s", live.folder, strerror(-err));
}

int live_bring_back(struct aside *aside, struct fault *fault)
{
	struct properties *properties = &aside->properties;
	struct live back;
	int err;

	if (!*aside->live.folder)
		return 0;

	/* If another panel has taken its number meanwhile, the driver picks a free one. */
	if (panel_by_number(&back.panel, aside->live.panel.number))
		for (size_t i = 0; i < properties->count; i++)
			if (!strcmp(properties->files[i].name, NUMBER_FILE))
				*properties->files[i].value = '\0';

	err = make_folder(&back, aside->live.folder, properties, fault);
	if (!err)
		aside->live.panel = back.panel;
	aside->live.folder[0] = '\0';

	return err;
}
