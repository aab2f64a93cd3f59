// SPDX-License-Identifier: GPL-2.0-only
/* The back end for a real panel, which it reaches through /dev/lcd and sysfs. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "panel/backend.h"
#include "util/files.h"

/* With the module's "exclusive" on, another writer may have the device for a moment. */
#define BUSY_TRIES	20
#define BUSY_WAIT_US	10000

/* How often a command that waits looks whether its panel is still there */
#define LOOK_MS		1000

static bool has_gone(const struct panel *panel)
{
	struct stat file;

	return stat(*panel->sysfs ? panel->sysfs : panel->node, &file) ||
	       file.st_ino != panel->identity;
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

static int device_open(struct panel_file *file)
{
	for (unsigned int tries = 1; ; tries++) {
		file->fd = open_file(file->panel, file->panel->node, O_WRONLY);
		if (file->fd != -EBUSY || tries == BUSY_TRIES)
			return min(file->fd, 0);
		usleep(BUSY_WAIT_US);
	}
}

static int device_write(struct panel_file *file, const void *bytes, size_t count)
{
	return write(file->fd, bytes, count) < 0 ? -errno : 0;
}

static void device_close(struct panel_file *file)
{
	close(file->fd);
}

/* An older driver does not say, and neither does a system without /proc. */
static int device_is_on_top(const struct panel_file *file)
{
	char path[32], line[32];

	snprintf(path, sizeof(path), "/proc/self/fdinfo/%d", file->fd);
	if (find_line(line, sizeof(line), path, ON_TOP_FIELD "*") <= 0)
		return -EOPNOTSUPP;

	return !strcmp(line, ON_TOP_FIELD "1");
}

static int device_set(const struct panel *panel, const char *path, const char *text)
{
	int fd = *panel->sysfs ? open_file(panel, path, O_WRONLY) : -EROFS, err;

	if (fd < 0)
		return fd;
	err = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);

	return err;
}

static int device_tend(const struct panel *panel)
{
	return has_gone(panel) ? -ENODEV : LOOK_MS;
}

/* Opened for reading, the device keeps no writer out and leaves the start-up message alone. */
static int device_wait(const struct panel *panel)
{
	int fd = open_file(panel, panel->node, O_RDONLY), err;

	if (fd < 0)
		return fd;
	err = fsync(fd) ? -errno : 0;
	close(fd);

	return err;
}

const struct panel_backend device_backend = {
	.open = device_open,
	.write = device_write,
	.close = device_close,
	.is_on_top = device_is_on_top,
	.set = device_set,
	.tend = device_tend,
	.wait = device_wait,
};
