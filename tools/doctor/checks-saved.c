// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of the lines in config.txt and /etc/splc780/, against the panels that run. */
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "doctor/checks.h"
#include "overlay/parameters.h"
#include "saved/removed.h"
#include "system/installed.h"
#include "system/kernel.h"
#include "system/live.h"
#include "util/files.h"
#include "util/strings.h"

static bool is_applied(const struct overlay_line *line)
{
	char name[32];

	if (overlays[line->overlay].node)
		return tree_has_panel(overlays[line->overlay].node);

	/* Without addr, the node keeps the name that it has in the overlay. */
	snprintf(name, sizeof(name), "display@%lx", line_get(line, PARAM_ADDR));

	return tree_has_panel(name) ||
	       (!line_has(line, PARAM_ADDR) && tree_has_panel("display@27"));
}

/* The firmware notes in the device tree which folder it takes its overlays from. */
bool has_overlay(struct examination *exam, const struct entry *entry)
{
	char os_prefix[256], folder[256], path[PATH_MAX];
	const char *config = config_txt_path();

	read_line_of(os_prefix, sizeof(os_prefix), DEVICE_TREE "/chosen/os_prefix");
	read_line_of(folder, sizeof(folder), DEVICE_TREE "/chosen/overlay_prefix");
	snprintf(path, PATH_MAX, "%.*s%s%s%s.dtbo", (int)(kbasename(config) - config), config,
		 os_prefix, *folder ? folder : "overlays/", overlays[entry->line.overlay].name);
	if (!access(path, F_OK))
		return true;

	problem(exam, "%s, line %u, needs %s, which is missing.", entry->path, entry->row, path);
	remedy("Run \"sudo %s add\", or \"sudo make install\" in the driver's\n"
	       "source, and reboot.", BOOT_OVERLAYS);

	return false;
}

static void blame_line(struct examination *exam, const struct entry *entry, const char *fault)
{
	problem(exam, "%s, line %u: %s.", entry->path, entry->row, fault);
	remedy("Correct that line, or delete it%s.",
	       line_is_keys(&entry->line) ? "" : " and run \"sudo lcdctl setup\"");
}

bool is_sound(struct examination *exam, const struct entry *entry)
{
	struct fault fault;

	if (!entry->row) {
		problem(exam, "%s.", entry->fault);
		remedy("Mend that file or move it away. None of its displays is added.");
	} else if (entry->fault || line_check(&entry->line, &fault)) {
		blame_line(exam, entry, entry->fault ?: fault.text);
	} else {
		return true;
	}

	return false;
}

/* A bus's path may change with the kernel, and earlier releases saved buses by their paths. */
static bool path_has_gone(struct examination *exam, const struct entry *entry)
{
	const char *path = line_text(&entry->line, PARAM_I2C_PATH);

	if (!*path || tree_has_node(path))
		return false;

	problem(exam, "%s, line %u, has i2c-path=%s, which this kernel's device tree lacks.",
		entry->path, entry->row, path);
	remedy("Such a path can change with the kernel. Give the bus's alias instead, as in\n"
	       "i2c-path=i2c3, and reboot. Or delete the line and run \"sudo lcdctl setup\".");

	return true;
}

/* A label may have blanks or a dollar sign. A LINE takes \x27 for the quote itself. */
static void say_replace_command(const struct overlay_line *line)
{
	char text[LINE_SIZE], quoted[4 * LINE_SIZE] = "";

	for (const char *c = line_print(line, text); *c; c++)
		append(quoted, sizeof(quoted), *c == '\'' ? "\\x%02x" : "%c", *c);
	remedy("To keep the running settings, correct that line. To use the saved ones, run:\n"
	       "  sudo lcdctl add %s--replace '%s'", line_has_pwm(line) ? "--save " : "", quoted);
}

/* Returns true if a panel that lcdctl has made is at the line's place, whatever its settings. */
static bool compare_with_live(struct examination *exam, const struct entry *entry,
			      const struct place *place)
{
	struct live live;

	if (!live_find_at(&live, place))
		return false;
	if (live_is_as_in(&live, &entry->line, place))
		return true;

	problem(exam, "%s, line %u, differs from the settings that %s is running with.",
		entry->path, entry->row, live.panel.node);
	say_replace_command(&entry->line);

	return true;
}

/* Report a line that has been edited since the boot. Only its size and label are compared. */
static void compare_with_tree(struct examination *exam, const struct entry *entry)
{
	const struct overlay_line *line = &entry->line;
	struct fault ignored;
	struct place place;
	struct panel panel;

	place_of_line(&place, line, &ignored);
	if (overlays[line->overlay].number != LINE_NONE)
		place = (struct place){ .bus = -1, .number = line_number(line) };
	if (!has_changed_since_boot(entry->path) || !panel_at(&panel, &place) ||
	    (line_get(line, PARAM_WIDTH) == (long)panel.width &&
	     line_get(line, PARAM_HEIGHT) == (long)panel.height &&
	     !strcmp(line_text(line, PARAM_LABEL), panel.label)))
		return;

	problem(exam, "%s, line %u, differs from the settings that %s is running with.",
		entry->path, entry->row, panel.node);
	remedy("Reboot.");
}

static void say_removed(struct examination *exam, const struct entry *entry)
{
	problem(exam, "The display of %s, line %u, has been removed since the boot.", entry->path,
		entry->row);
	remedy("\"sudo lcdctl restore\" brings it back, and so does a reboot.");
}

void explain_unapplied(struct examination *exam, const struct entry *entry)
{
	struct fault ignored;

	if (has_changed_since_boot(entry->path)) {
		problem(exam, "%s, line %u, is not applied: the file has changed since the boot.",
			entry->path, entry->row);
		remedy("Reboot.");
		return;
	}

	problem(exam, "%s, line %u, was not applied by the firmware.", entry->path, entry->row);
	remedy("\"sudo vclog --msg\" shows the firmware's reason.%s",
	       line_check_without_firmware(&entry->line, &ignored) ? "" :
	       " \"sudo lcdctl add\" with that line makes the display without it.");
}

static void check_overlay(const struct entry *entry, void *data)
{
	struct examination *exam = data;
	struct fault ignored;
	struct place place;
	struct panel panel;

	/* One card may serve several boards, so this is a problem only where nothing works. */
	if (!entry->applies && !exam->panels) {
		problem(exam, "%s, line %u, is under a [section] for another board.", entry->path,
			entry->row);
		remedy("Put a line [all] above it, and reboot.");
	}
	if (!entry->applies || !is_sound(exam, entry) || path_has_gone(exam, entry))
		return;

	if (is_applied(&entry->line)) {
		compare_with_tree(exam, entry);
		return;
	}
	if (!has_overlay(exam, entry))
		return;

	/* Until the boot, lcdctl makes a panel in place of any overlay but the plate's. */
	if (!line_is_plate(&entry->line) && !place_of_line(&place, &entry->line, &ignored) &&
	    panel_at(&panel, &place)) {
		fine("%s, line %u, takes over at the next boot.", entry->path, entry->row);
		compare_with_live(exam, entry, &place);
	} else if (was_removed(&entry->line)) {
		say_removed(exam, entry);
	} else {
		explain_unapplied(exam, entry);
	}
}

void check_config_txt(struct examination *exam)
{
	struct fault fault;

	if (config_txt_path() && config_txt_each(check_overlay, exam, &fault))
		note("Not checked: %s.", fault.text);
}

static void check_saved(const struct entry *entry, void *data)
{
	struct examination *exam = data;
	struct fault fault;
	struct place place;
	struct panel panel;
	int err;

	/* Only root sees GPIO chips. */
	if (!is_sound(exam, entry) || (geteuid() && !line_is_i2c(&entry->line) && exam->panels))
		return;

	err = place_of_line(&place, &entry->line, &fault);
	if (was_removed(&entry->line) && (err || !panel_at(&panel, &place))) {
		say_removed(exam, entry);
	} else if (geteuid() && !line_is_i2c(&entry->line)) {
		problem(exam, "%s, line %u, has not been added.", entry->path, entry->row);
		remedy("Run \"sudo lcdctl doctor\", which can see why.");
	} else if (err == -EINVAL) {
		blame_line(exam, entry, fault.text);
	} else if (err && !path_has_gone(exam, entry)) {
		problem(exam, "%s, line %u: %s.", entry->path, entry->row, fault.text);
		remedy("Plug that adapter in, or delete the line if its display is gone for good.");
	} else if (!err && !compare_with_live(exam, entry, &place) && !panel_at(&panel, &place)) {
		problem(exam, "%s, line %u, has not been added.", entry->path, entry->row);
		remedy("Run \"sudo lcdctl restore\", which adds it or says why not. That has to\n"
		       "run at each boot, as lcdctl-restore.service does.");
	}
}

void check_saved_panels(struct examination *exam)
{
	struct fault fault;

	if (saved_each(check_saved, exam, &fault))
		note("Not checked: %s.", fault.text);
}
