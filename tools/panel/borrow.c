// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bridge resets the panel when it starts and when it stops. A reset changes
 * some files in sysfs and turns the light on, so those are noted and put back.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "chip/chip.h"
#include "panel/borrow.h"
#include "panel/light.h"
#include "util/files.h"

#define RESET	"\033c"

/* In the order in which they are put back: a light must be dimmed before it gets power. */
enum { BRIGHTNESS, POWER, FIRST_MODE };

static const char *const settings[BORROWED_SETTINGS] = {
	[BRIGHTNESS] = "brightness", [POWER] = "bl_power",
	[FIRST_MODE] = "utf8", "wrap", "scroll", "marquee",
};

static const char *folder_of(const struct borrowed *borrowed, unsigned int setting)
{
	return setting < FIRST_MODE ? borrowed->light : borrowed->panel.sysfs;
}

/* This changes nothing yet. */
int panel_borrow(struct borrowed *borrowed, const char *wanted, struct fault *fault)
{
	struct panel *panel = &borrowed->panel;
	int err = panel_find(panel, wanted, fault) ?: panel_open(&borrowed->file, panel, fault);

	if (err)
		return err;
	if (flock(borrowed->file.fd, LOCK_EX | LOCK_NB))
		return refuse(fault, -EBUSY, "the panel %s has a bridge already", panel->name);

	light_find(panel, borrowed->light, sizeof(borrowed->light));
	for (unsigned int i = 0; i < BORROWED_SETTINGS; i++)
		if (*folder_of(borrowed, i))
			read_line_of(borrowed->found[i], sizeof(borrowed->found[i]), "%s/%s",
				     folder_of(borrowed, i), settings[i]);

	return 0;
}

/* Reset the panel, and put the first @count settings back. A dark light does not flash. */
static int reset(struct borrowed *borrowed, unsigned int count, struct fault *fault)
{
	bool dark = !atoi(borrowed->found[BRIGHTNESS]) || atoi(borrowed->found[POWER]);
	const char *sequence = dark ? RESET LIGHT_OFF : RESET;
	int err = panel_write(&borrowed->file, sequence, strlen(sequence), fault);

	if (err)
		return err;

	for (unsigned int i = 0; i < count; i++) {
		char path[PATH_MAX + 16], now[sizeof(borrowed->found[i])];

		snprintf(path, sizeof(path), "%s/%s", folder_of(borrowed, i), settings[i]);
		read_line_of(now, sizeof(now), "%s", path);
		if (strcmp(now, borrowed->found[i]))
			err = panel_refuse(&borrowed->panel, path,
					   write_to(borrowed->found[i], "%s", path), fault) ?: err;
	}

	return err;
}

/* No file tells the number of slots, but only a code that is one reads back as itself. */
static bool has_slot(int fd, unsigned int slot)
{
	char first;

	return dprintf(fd, "\033[Ld\033%%G\033[H%c", slot) > 0 && pread(fd, &first, 1, 0) == 1 &&
	       first == (char)slot;
}

unsigned int borrowed_slots(const struct borrowed *borrowed)
{
	unsigned int slots = SPLC780_SLOTS;

	while (slots && !has_slot(borrowed->file.fd, slots - 1))
		slots--;

	return slots;
}

/* Leaves the panel blank and its light as it was. */
int borrowed_clear(struct borrowed *borrowed, struct fault *fault)
{
	return reset(borrowed, FIRST_MODE, fault);
}

int borrowed_give_back(struct borrowed *borrowed, struct fault *fault)
{
	return reset(borrowed, BORROWED_SETTINGS, fault);
}
