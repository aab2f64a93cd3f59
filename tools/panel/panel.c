// SPDX-License-Identifier: GPL-2.0-only
/* Hands each call to the panel's back end, and puts what goes wrong into the user's words. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "panel/backend.h"
#include "util/clock.h"
#include "util/files.h"
#include "util/strings.h"

/* Where nobody has named a ROM, the driver takes the usual one. */
enum splc780_rom panel_rom(const struct panel *panel)
{
	int rom = splc780_rom_by_name(panel->rom);

	return rom < 0 ? SPLC780_ROM_A00 : (enum splc780_rom)rom;
}

/* The number in one of the panel's files in sysfs, such as "utf8", if that file is there */
unsigned int panel_setting_or(const struct panel *panel, const char *name, unsigned int otherwise)
{
	unsigned long number;
	char text[16] = "";

	if (*panel->sysfs)
		read_line_of(text, sizeof(text), "%s/%s", panel->sysfs, name);

	return parse_number(text, INT_MAX, &number) ? number : otherwise;
}

/* Whether the screen on top is this one: "notice", "shared" or "idle" */
bool panel_is_showing(const struct panel *panel, const char *screen)
{
	char showing[16];

	read_line_of(showing, sizeof(showing), "%s/showing", panel->sysfs);

	return !strcmp(showing, screen);
}

/* Read the shared screen. The text is empty under a notice, for a preview, and after an error. */
void panel_read(const struct panel *panel, struct panel_text *text)
{
	int fd = panel_is_showing(panel, "shared") ? open(panel->node, O_RDONLY | O_CLOEXEC) : -1;

	text->length = 0;
	if (fd >= 0) {
		text->length = max(read_to_end(fd, text->bytes, sizeof(text->bytes)), 0);
		close(fd);
	} else if (panel_is_showing(panel, "idle")) {
		/* That shows only while the shared screen is blank. */
		text->length = (panel->width + 1) * panel->height;
		for (size_t i = 0; i < text->length; i++)
			text->bytes[i] = (i + 1) % (panel->width + 1) ? ' ' : '\n';
	}
}

/* Describe why the panel's file at @path cannot be used. @err is -errno, or 0 if it can. */
int panel_refuse(const struct panel *panel, const char *path, int err, struct fault *fault)
{
	if (err == -EACCES || err == -EPERM)
		return refuse(fault, err,
			      "no permission to write %s: join the group video, or use sudo", path);
	if (err == -ENODEV)
		return refuse(fault, err, "the display %s has gone away", panel->name);
	if (err == -EIO)
		return refuse(fault, err, "the display %s does not answer; try \"lcdctl doctor\"",
			      panel->name);
	if (err == -EBUSY)
		return refuse(fault, err, "another program keeps the display %s to itself",
			      panel->name);
	/* A preview gets this from a full disk. */
	if (err == -ENOSPC && panel->backend == &device_backend)
		return refuse(fault, err,
			      "the display %s has too many notices; \"lcdctl show --for 0 ''\" ends them",
			      panel->name);

	return err ? refuse(fault, err, "%s: %s", path, strerror(-err)) : 0;
}

/* Whether the same call may work later: once others have let go, or there is memory again */
bool panel_refusal_passes(const struct panel *panel, int err)
{
	return panel->backend == &device_backend &&
	       (err == -EBUSY || err == -ENOSPC || err == -ENOMEM || err == -ENFILE);
}

/* An upgrade installs the new driver, but the old one runs until the next boot. */
int panel_needs_reboot(const struct panel *panel, struct fault *fault)
{
	if (!panel->old_driver)
		return 0;

	return refuse(fault, -EOPNOTSUPP,
		      "the running driver is older than lcdctl and cannot do this; please reboot");
}

/* Unlike panel_open(), this leaves the start-up message on the display. */
int panel_check_access(const struct panel *panel, struct fault *fault)
{
	bool is_denied = panel->backend == &device_backend && access(panel->node, W_OK) &&
			 errno == EACCES;

	return panel_refuse(panel, panel->node, is_denied ? -EACCES : 0, fault);
}

int panel_open(struct panel_file *file, const struct panel *panel, struct fault *fault)
{
	*file = (struct panel_file){ .panel = panel, .fd = -1 };

	return panel_refuse(panel, panel->node, panel->backend->open(file), fault);
}

/* The driver never mixes a write of up to 4096 bytes with another program's. */
int panel_write(struct panel_file *file, const void *bytes, size_t count, struct fault *fault)
{
	const struct panel *panel = file->panel;

	return panel_refuse(panel, panel->node, panel->backend->write(file, bytes, count), fault);
}

void panel_close(struct panel_file *file)
{
	file->panel->backend->close(file);
}

/* Returns 1 if the file's notice or idle screen is what shows, 0 if it is not, or -errno. */
int panel_is_on_top(const struct panel_file *file, struct fault *fault)
{
	int on_top = file->panel->backend->is_on_top(file);

	if (on_top < 0)
		describe(fault,
			 "the running driver is older than lcdctl, or /proc is not mounted; after an upgrade, please reboot");

	return on_top;
}

/*
 * Wait until all files that have called this before are closed. Users' scripts may use flock on
 * the device, so this is the other kind of lock. A preview has no other users.
 */
int panel_wait_for_turn(const struct panel_file *file, struct fault *fault)
{
	struct flock first_byte = { .l_type = F_WRLCK, .l_len = 1 };

	if (file->fd < 0 || !fcntl(file->fd, F_OFD_SETLKW, &first_byte))
		return 0;

	return panel_refuse(file->panel, file->panel->node, -errno, fault);
}

/* Open, write and close. This does not wait for the display. */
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

/* Write @text to one of the panel's files in sysfs. A panel that has none gives -EROFS. */
int panel_set(const struct panel *panel, const char *name, const char *text, struct fault *fault)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", panel->sysfs, name);

	return panel_refuse(panel, path, panel->backend->set(panel, path, text), fault);
}

/*
 * As poll(), and a @timeout_ms below 0 is for ever. Meanwhile this keeps a preview
 * moving, and fails if a real panel goes away. A command that runs for long waits only here.
 */
int panel_poll(const struct panel *panel, struct pollfd *fds, nfds_t count, int timeout_ms,
	       struct fault *fault)
{
	long long end = now_ms() + timeout_ms;
	int ready;

	do {
		int wait_ms = panel->backend->tend(panel);

		if (wait_ms < 0)
			return panel_refuse(panel, panel->node, wait_ms, fault);
		if (timeout_ms >= 0)
			wait_ms = clamp(end - now_ms(), 0, wait_ms);
		ready = poll(fds, count, wait_ms);
		if (ready < 0 && errno != EINTR)
			return panel_refuse(panel, panel->node, -errno, fault);
	} while (ready <= 0 && (timeout_ms < 0 || now_ms() < end));

	return max(ready, 0);
}

/*
 * As panel_poll() for one descriptor, but with a real panel it does not wake up in between. That
 * needs a driver for which panel_is_on_top() works, since an older one does not hang up.
 */
int panel_sleep(const struct panel_file *file, int fd, int timeout_ms, struct fault *fault)
{
	struct pollfd fds[] = { { fd, POLLIN, 0 }, { file->fd, 0, 0 } };
	const struct panel *panel = file->panel;

	if (file->fd < 0)
		return min(panel_poll(panel, fds, 1, timeout_ms, fault), 0);
	poll(fds, ARRAY_SIZE(fds), timeout_ms);

	return panel_refuse(panel, panel->node, fds[1].revents ? -ENODEV : 0, fault);
}

/*
 * Wait until the display shows what was written. A preview prints its picture.
 * Returns 0 or -errno, which is -EIO if the panel does not answer.
 */
int panel_wait(const struct panel *panel)
{
	return panel->backend->wait(panel);
}

/* The same after the last text. A user who could write that but may not read is not failed. */
int panel_finish(const struct panel *panel, struct fault *fault)
{
	int err = panel_wait(panel);

	return err == -EACCES || err == -EPERM ? 0 : panel_refuse(panel, panel->node, err, fault);
}
