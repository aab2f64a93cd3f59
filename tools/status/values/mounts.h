/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the file system that {disk} asks for, and notices when another has taken its place. */
#ifndef LCDCTL_STATUS_MOUNTS_H
#define LCDCTL_STATUS_MOUNTS_H

#include <sys/statvfs.h>

#include "status/kind.h"

int measure_disk(struct statvfs *disk, const char *path, char last_seen[MAX_MOUNT_POINT],
		 struct fault *fault);

#endif
