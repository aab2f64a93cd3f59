// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's check of whether the user may write to a panel, or read its keys. */
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor/checks.h"
#include "system/group.h"

/* R_OK and W_OK are the bits that a file's mode has for others. These are the group's. */
#define FOR_GROUP(mode)	((mode) << 3)

/* Whether our udev rule has run. Without it, keys belong to the group input. */
bool video_may(const char *path, int mode)
{
	struct stat node;
	gid_t video;

	return !stat(path, &node) && group_by_name(&video, "video") && node.st_gid == video &&
	       node.st_mode & FOR_GROUP(mode);
}

/* Under sudo, the one who wants to use the device is the user who typed that. */
bool check_access(struct examination *exam, const char *path, int mode)
{
	const char *user = getenv(geteuid() ? "USER" : "SUDO_USER");
	bool listed, allowed;
	struct stat node;

	if (stat(path, &node))
		return true;

	listed = node.st_gid && node.st_mode & FOR_GROUP(mode) &&
		 group_has_member(node.st_gid, user);
	if (geteuid())
		allowed = !access(path, mode);
	else
		allowed = !user || !strcmp(user, "root") || node.st_mode & mode || listed;
	if (allowed)
		return true;

	problem(exam, "You have no permission to %s %s without sudo.",
		mode == W_OK ? "write to" : "read the keys at", path);
	if (listed)
		remedy("You have joined its group since you logged in. Log out, and in again.");
	else if (!video_may(path, mode))
		remedy("The udev rule that gives it to the group video has not run. Run\n"
		       "\"sudo make install\" in the driver's source, and reboot.");
	else
		remedy("Join the group video, and then log out and in again:\n"
		       "  sudo usermod -aG video \"$USER\"");

	return false;
}
