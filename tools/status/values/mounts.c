// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the file system that {disk} asks for. A disk that is not mounted leaves a folder of its
 * parent behind, and the kernel would answer with the parent's figures.
 */
#include <errno.h>
#include <mntent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/vfs.h>
#include <unistd.h>
#include <linux/magic.h>
#include <linux/major.h>

#include "status/values/mounts.h"
#include "util/strings.h"
#include "util/syscalls.h"

static int refuse_errno(struct fault *fault)
{
	int err = errno;

	return refuse(fault, -err, "%s", strerror(err));
}

static bool lies_in(const char *path, const char *folder)
{
	const char *rest = after(path, folder);

	return rest && (!*rest || *rest == '/');
}

/* Whether @path is @folder or lies below it, and nothing is mounted on that */
static bool is_left_behind(const char *path, const char *folder)
{
	return *folder && lies_in(path, folder) && !is_mount_point(folder);
}

/* Whether the way to @name crosses a disk that @path is not on, and whose server may be dead */
static bool leads_elsewhere(char *name, const char *path)
{
	bool elsewhere = false;

	for (char *slash = name; !elsewhere && (slash = strchr(slash + 1, '/')); *slash = '/') {
		*slash = '\0';
		elsewhere = slash[-1] != '/' && !lies_in(path, name) && is_mount_point(name);
	}

	return elsewhere;
}

/* mount takes any byte in octal, such as \047, but getmntent() only blanks and backslashes. */
static void unescape(char *text)
{
	for (; *text; text++) {
		if (*text != '\\' || strspn(text + 1, "01234567") < 3)
			continue;
		*text = (text[1] - '0') << 6 | (text[2] - '0') << 3 | (text[3] - '0');
		memmove(text + 1, text + 4, strlen(text + 4) + 1);
	}
}

/* Look for a @folder on which fstab wants a disk for @path, and which has none. */
static bool is_missed_by_fstab(const char *path, char folder[PATH_MAX])
{
	FILE *fstab = setmntent("/etc/fstab", "re");
	bool is_missed = false;
	struct mntent *entry;

	if (!fstab)
		return false;
	while (!is_missed && (entry = getmntent(fstab))) {
		char *name = entry->mnt_dir;

		unescape(name);
		is_missed = *name == '/' && !leads_elsewhere(name, path) &&
			    realpath(name, folder) && is_left_behind(path, folder);
	}
	endmntent(fstab);

	return is_missed;
}

/* @path has no links in it. It is cut down to its mount point. */
static int check_mounted(char *path, char last_seen[MAX_MOUNT_POINT], struct fault *fault)
{
	char folder[PATH_MAX];

	if (!is_mount_point(path)) {
		if (is_left_behind(path, last_seen))
			return refuse(fault, -ENOENT, "%s is no longer mounted", last_seen);
		if (is_missed_by_fstab(path, folder))
			return refuse(fault, -ENOENT, "%s is in /etc/fstab, but is not mounted",
				      folder);
		do {
			*strrchr(path, '/') = '\0';
		} while (*path && !is_mount_point(path));
	}
	strscpy(last_seen, strlen(path) < MAX_MOUNT_POINT ? path : "", MAX_MOUNT_POINT);

	return 0;
}

/* A disk whose cable is pulled stays mounted, and the kernel goes on giving its last figures. */
static bool is_unplugged(dev_t device)
{
	char path[64];

	/* Neither a file system with no device nor one on raw flash is listed in sysfs. */
	if (!major(device) || major(device) == MTD_BLOCK_MAJOR)
		return false;
	snprintf(path, sizeof(path), "/sys/dev/block/%u:%u", major(device), minor(device));

	return access(path, F_OK) && !access("/sys/dev/block", F_OK);
}

/* Another mount may cover this one. Btrfs gives its files a device number of its own making. */
static bool shows_device(const struct mntent *mount, dev_t device)
{
	struct statfs system;
	struct stat file;

	/* Only a mount that has a device is looked at, since a server may not answer. */
	if (!after(mount->mnt_fsname, "/dev/"))
		return false;
	if (strcmp(mount->mnt_type, "btrfs"))
		return !stat(mount->mnt_dir, &file) && file.st_dev == device;

	return !stat(mount->mnt_fsname, &file) && file.st_rdev == device &&
	       !statfs(mount->mnt_dir, &system) && (u32)system.f_type == BTRFS_SUPER_MAGIC;
}

static int measure_device(struct statvfs *disk, dev_t device, struct fault *fault)
{
	FILE *mounts = setmntent("/proc/self/mounts", "re");
	struct mntent *mount;
	int err;

	if (!mounts)
		return refuse_errno(fault);
	do {
		mount = getmntent(mounts);
	} while (mount && !shows_device(mount, device));

	if (mount)
		err = statvfs(mount->mnt_dir, disk) ? refuse_errno(fault) : 0;
	else
		err = refuse(fault, -ENOENT, "this device is not mounted");
	endmntent(mounts);

	return err;
}

/*
 * @path is a file or a folder on the disk, or its device. @last_seen is empty at first, and is
 * kept from one call to the next. Returns 0, -ENOENT if the disk is not there, or another -errno.
 */
int measure_disk(struct statvfs *disk, const char *path, char last_seen[MAX_MOUNT_POINT],
		 struct fault *fault)
{
	char real[PATH_MAX];
	struct stat file;

	/* This comes first, because it has a disk mounted that is only mounted on demand. */
	if (statvfs(path, disk))
		return refuse_errno(fault);
	if (!strcmp(path, "/"))
		return 0;

	if (stat(path, &file) || !realpath(path, real))
		return refuse_errno(fault);
	if (S_ISBLK(file.st_mode))
		return measure_device(disk, file.st_rdev, fault);
	if (is_unplugged(file.st_dev))
		return refuse(fault, -ENOENT, "its device has gone");

	return check_mounted(real, last_seen, fault);
}
