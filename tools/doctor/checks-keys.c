// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's checks of the keys. Most displays have none, and then this prints nothing. */
#include <errno.h>
#include <unistd.h>

#include "doctor/checks.h"
#include "keys/device.h"
#include "overlay/parameters.h"
#include "saved/shared-pins.h"
#include "system/key-drivers.h"
#include "system/tree-line.h"
#include "util/files.h"
#include "util/strings.h"

#define NAME_SIZE	64

/**
 * struct inventory - the keys that are there, and the lines that ask for some
 * @exam: counts the problems
 * @names: those of the input devices
 * @count: how many there are
 * @lines: how many lines of splc780-keys apply to this board
 */
struct inventory {
	struct examination *exam;
	char names[MAX_KEY_DEVICES][NAME_SIZE];
	size_t count;
	unsigned int lines;
};

static void say_keys(const char *path, const char *name)
{
	struct key_device device;
	char keys[64] = "";
	struct fault fault;
	int err = key_device_open(&device, path, &fault);

	if (err == -EINVAL)
		note("%s.", fault.text);
	else if (err)
		fine("%s is %s.", path, name);
	if (err)
		return;
	close(device.fd);

	if (device.axes)
		append(keys, sizeof(keys), "a knob");
	for (enum key key = PREV_KEY; key <= BACK_KEY; key++)
		if (device.keys & BIT(key))
			append(keys, sizeof(keys), "%s%s", *keys ? ", " : "", key_name(key));
	fine("%s is %s, with %s.", path, name, keys);
}

static void list_devices(struct inventory *found)
{
	char paths[MAX_KEY_DEVICES][32];

	found->count = list_key_devices(paths);
	for (size_t i = 0; i < found->count; i++) {
		read_line_of(found->names[i], NAME_SIZE, "/sys/class/input/%s/device/name",
			     kbasename(paths[i]));
		say_keys(paths[i], found->names[i]);
		if (check_access(found->exam, paths[i], R_OK) && !video_may(paths[i], R_OK))
			note("The group video may not read it, so neither may the status service.\n"
			     "\"sudo make install\" in the driver's source brings the udev rule.");
	}
}

/* The name of an input device that @line should have made and that is missing, or NULL */
static const char *find_missing(const struct inventory *found, const struct overlay_line *line)
{
	const char *name;

	for (size_t index = 0; (name = key_device_of(line, index)); index++) {
		bool is_there = false;

		for (size_t i = 0; i < found->count; i++)
			is_there |= !strcmp(found->names[i], name);
		if (!is_there)
			break;
	}

	return name;
}

static bool has_drivers(const struct inventory *found, const struct entry *entry)
{
	struct fault fault;

	/* A driver that is built in may leave no trace but its device. */
	if (!find_missing(found, &entry->line) || !check_key_drivers(&entry->line, &fault))
		return true;

	problem(found->exam, "%s, line %u: %s.", entry->path, entry->row, fault.text);
	remedy("Install a kernel that has them all, such as Raspberry Pi's own, and reboot.");

	return false;
}

/* This is for a line that has been applied. @cause is the likeliest one. */
static void check_started(const struct inventory *found, const struct entry *entry,
			  const char *cause)
{
	const char *name = find_missing(found, &entry->line);

	if (!name)
		return;

	problem(found->exam, "%s, line %u, is applied, but there is no input device %s.",
		entry->path, entry->row, name);
	remedy("%s, or its driver or evdev is not loaded. The kernel's log may say which:\n"
	       "  sudo dmesg | grep %s", cause, name);
}

/* The checks of panels have dealt with the rest of this line. */
static void check_plate(const struct entry *entry, void *found)
{
	if (entry->applies && line_is_plate(&entry->line) && has_drivers(found, entry) &&
	    tree_has_panel(PLATE_NODE))
		check_started(found, entry, "The plate did not answer at the boot");
}

static bool is_applied(const struct overlay_line *line)
{
	struct overlay_line running;

	keys_from_tree(&running);
	for (enum param param = PARAM_PIN_PREV; param <= PARAM_PIN_B; param++)
		if (line_get(line, param) != line_get(&running, param))
			return false;

	/* Steps that are not named count as 1. */
	return max(line_get(line, PARAM_KNOB_STEPS), 1L) ==
	       max(line_get(&running, PARAM_KNOB_STEPS), 1L);
}

static void count_line(const struct entry *entry, void *data)
{
	struct inventory *found = data;

	if (!entry->applies || !found->lines++)
		return;

	problem(found->exam, "%s, line %u, is a second line for the keys, and spoils the first.",
		entry->path, entry->row);
	remedy("Give all the pins in one line, and reboot.");
}

static void check_line(const struct entry *entry, void *data)
{
	struct inventory *found = data;
	struct examination *exam = found->exam;
	struct fault fault;

	if (!entry->applies || !is_sound(exam, entry))
		return;

	if (check_shared_pins(&entry->line, &fault)) {
		problem(exam, "%s, line %u: %s.", entry->path, entry->row, fault.text);
		remedy("Move that key's wire to a free GPIO, correct its number, and reboot.");
		return;
	}
	if (!has_drivers(found, entry) || found->lines > 1)
		return;

	if (is_applied(&entry->line))
		check_started(found, entry, "Something else has one of its GPIOs, such as SPI");
	else if (has_overlay(exam, entry))
		explain_unapplied(exam, entry);
}

/* check_config_txt() has said so if config.txt cannot be read. */
void check_keys(struct examination *exam)
{
	struct inventory found = { .exam = exam };
	struct fault ignored;

	list_devices(&found);
	config_txt_each(check_plate, &found, &ignored);
	config_txt_each_keys(count_line, &found, &ignored);
	config_txt_each_keys(check_line, &found, &ignored);
}
