// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bridge resets the panel when it starts and when it stops. A reset changes
 * some files in sysfs and turns the light on, so those are put back each time.
 *
 * A bridge that is killed therefore leaves no mode changed. But its program may
 * have switched the light, so a small file tells the next bridge how that was.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panel/borrow.h"
#include "panel/light.h"
#include "util/files.h"

#define RESET	"\033c"
#define POWER_OFF	"4"
#define BRIDGE_BYTE	780
/* The bridge of one release reads the note of another, so these words must not change. */
#define NOTE	"lcdctl bridge found the light of panel %llu at "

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

/*
 * Bridges know each other by a lock that lasts until they exit. It is on a file in sysfs if that
 * can be written, because scripts take turns by locking the device node. It covers one byte, so
 * that no lock of another program passes for it.
 */
static bool has_other_bridge(const struct borrowed *borrowed)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = BRIDGE_BYTE, .l_len = 1 };
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "%s/refresh_ms", borrowed->panel.sysfs);
	fd = *borrowed->panel.sysfs ? open(path, O_WRONLY | O_CLOEXEC) : -1;
	if (fd < 0)
		fd = borrowed->file.fd;

	return fcntl(fd, F_OFD_SETLK, &lock) && !fcntl(fd, F_OFD_GETLK, &lock) &&
	       lock.l_type == F_WRLCK && lock.l_start == BRIDGE_BYTE;
}

/* Claim the panel of @borrowed, which has to be open, and note its settings. None is changed. */
int panel_borrow(struct borrowed *borrowed, struct fault *fault)
{
	struct panel *panel = &borrowed->panel;

	/* Only an ST7032 may lack some glyph slots, and an older driver does not tell how many. */
	if (panel_rom(panel) == SPLC780_ROM_ST7032 && panel_needs_reboot(panel, fault))
		return -EOPNOTSUPP;
	if (has_other_bridge(borrowed))
		return refuse(fault, -EBUSY, "the display %s has a bridge already", panel->name);

	light_find(panel, borrowed->light, sizeof(borrowed->light));
	for (unsigned int i = 0; i < BORROWED_SETTINGS; i++)
		if (*folder_of(borrowed, i) && *panel->sysfs)
			read_line_of(borrowed->found[i], sizeof(borrowed->found[i]), "%s/%s",
				     folder_of(borrowed, i), settings[i]);
	if (light_is_forced(panel, borrowed->light))
		strscpy(borrowed->found[POWER], POWER_OFF, sizeof(*borrowed->found));

	return 0;
}

/* Take over the note of a bridge that was killed on this panel. Any other file is left alone. */
static void read_note(struct borrowed *borrowed)
{
	int fd = open(borrowed->note, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	char text[128] = "", found[FIRST_MODE][sizeof(*borrowed->found)];
	unsigned long long identity;

	if (fd < 0)
		return;
	if (read(fd, text, sizeof(text) - 1) > 0 &&
	    sscanf(text, NOTE "%15s %15s", &identity, found[BRIGHTNESS], found[POWER]) == 3) {
		if (identity == borrowed->panel.identity)
			memcpy(borrowed->found, found, sizeof(found));
		unlink(borrowed->note);
	}
	close(fd);
}

/* The note goes @beside a file of ours. A bridge that cannot make one works without. */
void borrowed_keep_note(struct borrowed *borrowed, const char *beside)
{
	int fd;

	if (!*borrowed->light)
		return;
	snprintf(borrowed->note, sizeof(borrowed->note), "%s.light", beside);
	read_note(borrowed);

	fd = open(borrowed->note, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
	if (fd < 0) {
		*borrowed->note = '\0';
		return;
	}
	dprintf(fd, NOTE "%s %s\n", (unsigned long long)borrowed->panel.identity,
		borrowed->found[BRIGHTNESS], borrowed->found[POWER]);
	close(fd);
}

void borrowed_drop_note(const struct borrowed *borrowed)
{
	if (*borrowed->note)
		unlink(borrowed->note);
}

/* Leaves the panel blank, with its settings and its light as they were found. */
int borrowed_reset(struct borrowed *borrowed, struct fault *fault)
{
	bool dark = !strcmp(borrowed->found[BRIGHTNESS], "0") || atoi(borrowed->found[POWER]);
	/* In one write, so that a dark light does not flash */
	const char *sequence = dark ? RESET LIGHT_OFF_SEQUENCE : RESET;
	int err = panel_write(&borrowed->file, sequence, strlen(sequence), fault);
	unsigned int first;

	if (err)
		return err;

	/* A flash or a notice keeps its light. The sequence has said what comes after it. */
	first = light_is_forced(&borrowed->panel, borrowed->light) ? FIRST_MODE : BRIGHTNESS;
	for (unsigned int i = first; i < BORROWED_SETTINGS; i++) {
		char path[PATH_MAX + 16], now[sizeof(borrowed->found[i])];

		snprintf(path, sizeof(path), "%s/%s", folder_of(borrowed, i), settings[i]);
		read_line_of(now, sizeof(now), "%s", path);
		if (*borrowed->found[i] && strcmp(now, borrowed->found[i]))
			err = panel_refuse(&borrowed->panel, path,
					   write_to(borrowed->found[i], "%s", path), fault) ?: err;
	}

	return err;
}
