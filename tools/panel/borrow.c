// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bridge resets the panel when it starts and when it stops. A reset changes
 * some files in sysfs and turns the light on, so those are noted and put back.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "chip/chip.h"
#include "cli/command.h"
#include "panel/borrow.h"
#include "panel/light.h"
#include "util/files.h"

#define RESET	"\033c"

/* In the order in which they are put back: a light must be dimmed before it gets power. */
enum { BRIGHTNESS, POWER, FIRST_MODE };

static const char *const settings[LOAN_SETTINGS] = {
	[BRIGHTNESS] = "brightness", [POWER] = "bl_power",
	[FIRST_MODE] = "utf8", "wrap", "scroll", "marquee",
};

static const char *folder_of(const struct loan *loan, unsigned int setting)
{
	return setting < FIRST_MODE ? loan->light : loan->panel.sysfs;
}

/* Changes nothing yet. Returns 0, or says why not and returns EXIT_FAILURE. */
int loan_open(struct loan *loan, const char *wanted)
{
	struct panel *panel = &loan->panel;
	struct fault fault;

	if (panel_find(panel, wanted, &fault))
		return fail("%s", fault.text);

	loan->fd = open(panel->node, O_RDWR | O_CLOEXEC);
	if (loan->fd < 0)
		return panel_fail(panel, panel->node, -errno);
	if (flock(loan->fd, LOCK_EX | LOCK_NB))
		return fail("the panel %s has a bridge already", panel->name);

	light_find(panel, loan->light, sizeof(loan->light));
	for (unsigned int i = 0; i < LOAN_SETTINGS; i++)
		if (*folder_of(loan, i))
			read_line_of(loan->found[i], sizeof(loan->found[i]), "%s/%s",
				     folder_of(loan, i), settings[i]);

	return 0;
}

/* Reset the panel, and put the first @count settings back. A dark light does not flash. */
static int reset(struct loan *loan, unsigned int count)
{
	bool dark = !atoi(loan->found[BRIGHTNESS]) || atoi(loan->found[POWER]);
	int status = 0;

	if (dprintf(loan->fd, "%s", dark ? RESET LIGHT_OFF : RESET) < 0)
		return panel_fail(&loan->panel, loan->panel.node, -errno);

	for (unsigned int i = 0; i < count; i++) {
		char path[PATH_MAX + 16], now[sizeof(loan->found[i])];
		int err;

		snprintf(path, sizeof(path), "%s/%s", folder_of(loan, i), settings[i]);
		read_line_of(now, sizeof(now), "%s", path);
		err = strcmp(now, loan->found[i]) ? write_to(loan->found[i], "%s", path) : 0;
		if (err)
			status = panel_fail(&loan->panel, path, err);
	}

	return status;
}

/* No file tells the number of slots, but only a code that is one reads back as itself. */
static bool has_slot(const struct loan *loan, unsigned int slot)
{
	char first;

	return dprintf(loan->fd, "\033[Ld\033%%G\033[H%c", slot) > 0 &&
	       pread(loan->fd, &first, 1, 0) == 1 && first == (char)slot;
}

/* Leaves the panel blank and its light as it was. Returns how many glyphs its chip holds. */
unsigned int loan_start(struct loan *loan)
{
	unsigned int slots = SPLC780_SLOTS;

	while (slots && !has_slot(loan, slots - 1))
		slots--;
	reset(loan, FIRST_MODE);

	return slots;
}

int loan_return(struct loan *loan)
{
	return reset(loan, LOAN_SETTINGS);
}
