// SPDX-License-Identifier: GPL-2.0-only
/* Opens a panel, writes to it, and puts what goes wrong into the user's words. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "panel/panel.h"
#include "util/files.h"
#include "util/strings.h"

/* With the module's "exclusive" on, another writer may have the device for a moment. */
#define BUSY_TRIES	20
#define BUSY_WAIT_US	10000

/* Where nobody has named a ROM, the driver takes the usual one. */
enum splc780_rom panel_rom(const struct panel *panel)
{
	int rom = splc780_rom_by_name(panel->rom);

	return rom < 0 ? SPLC780_ROM_A00 : (enum splc780_rom)rom;
}

/* The number in one of the panel's files in sysfs, such as "utf8", or 0 if there is none */
unsigned int panel_setting(const struct panel *panel, const char *name)
{
	unsigned long number;
	char text[16];

	read_line_of(text, sizeof(text), "%s/%s", panel->sysfs, name);

	return parse_number(text, INT_MAX, &number) ? number : 0;
}

static bool has_gone(const struct panel *panel)
{
	struct stat folder;

	return stat(panel->sysfs, &folder) || folder.st_ino != panel->identity;
}

/* Describe why the panel's file at @path cannot be used. @err is -errno, or 0 if it can. */
int panel_refuse(const struct panel *panel, const char *path, int err, struct fault *fault)
{
	if (err == -EACCES || err == -EPERM)
		return refuse(fault, err,
			      "no permission to write %s: join the group video, or use sudo", path);
	if (err == -ENODEV)
		return refuse(fault, err, "the panel %s has gone away", panel->name);
	if (err == -EIO)
		return refuse(fault, err, "the panel %s does not answer; try \"lcdctl doctor\"",
			      panel->name);

	return err ? refuse(fault, err, "%s: %s", path, strerror(-err)) : 0;
}

/*
 * Returns a descriptor, or -errno. The check before the open spares another panel's
 * start-up message. The one after it proves that the file belongs to our panel.
 */
static int open_file(const struct panel *panel, const char *path, int flags)
{
	int fd;

	if (has_gone(panel))
		return -ENODEV;
	fd = open(path, flags | O_CLOEXEC);
	if (fd < 0)
		fd = -errno;
	if (!has_gone(panel))
		return fd;
	if (fd >= 0)
		close(fd);

	return -ENODEV;
}

int panel_open(struct panel_file *file, const struct panel *panel, struct fault *fault)
{
	int fd = open_file(panel, panel->node, O_RDWR);

	for (unsigned int tries = 1; fd == -EBUSY && tries < BUSY_TRIES; tries++) {
		usleep(BUSY_WAIT_US);
		fd = open_file(panel, panel->node, O_RDWR);
	}
	*file = (struct panel_file){ .panel = panel, .fd = fd };

	return panel_refuse(panel, panel->node, min(fd, 0), fault);
}

/* The driver never mixes a write of up to 4096 bytes with another program's. */
int panel_write(struct panel_file *file, const void *bytes, size_t count, struct fault *fault)
{
	int err = write(file->fd, bytes, count) < 0 ? -errno : 0;

	return panel_refuse(file->panel, file->panel->node, err, fault);
}

void panel_close(struct panel_file *file)
{
	close(file->fd);
}

/* Open, write and close. This does not wait for the glass. */
int panel_send(const struct panel *panel, const void *bytes, size_t count, struct fault *fault)
{
	struct panel_file file;
	int err = panel_open(&file, panel, fault);

	if (err)
		return err;
	err = panel_write(&file, bytes, count, fault);
	panel_close(&file);

	return err;
}

/* Write @text to one of the panel's files in sysfs. */
int panel_set(const struct panel *panel, const char *name, const char *text, struct fault *fault)
{
	char path[PATH_MAX];
	int fd, err;

	snprintf(path, sizeof(path), "%s/%s", panel->sysfs, name);
	fd = open_file(panel, path, O_WRONLY);
	if (fd < 0)
		return panel_refuse(panel, path, fd, fault);
	err = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);

	return panel_refuse(panel, path, err, fault);
}

/*
 * Wait for the glass. Opened for reading, the device keeps no writer out and leaves the
 * start-up message alone. Returns 0 or -errno, which is -EIO if the panel does not answer.
 */
int panel_wait(const struct panel *panel)
{
	int fd = open_file(panel, panel->node, O_RDONLY), err;

	if (fd < 0)
		return fd;
	err = fsync(fd) ? -errno : 0;
	close(fd);

	return err;
}

/* The same after the last text. A user who could write that but may not read is not failed. */
int panel_finish(const struct panel *panel, struct fault *fault)
{
	int err = panel_wait(panel);

	return err == -EIO || err == -ENODEV ? panel_refuse(panel, panel->node, err, fault) : 0;
}

bool panel_is_in_mode(const struct panel *panel, const char *mode)
{
	return panel_setting(panel, mode);
}

int panel_fail(const struct panel *panel, const char *path, int err)
{
	struct fault fault;

	panel_refuse(panel, path, err, &fault);

	return fail("%s", fault.text);
}
