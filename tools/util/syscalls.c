// SPDX-License-Identifier: GPL-2.0-only
/* Makes system calls by their numbers, because musl has no function for them. */
#include <fcntl.h>
#include <linux/kernel.h>
#include <linux/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "util/syscalls.h"

/* Close every file but the three standard ones and these two, which may be the same. */
void close_files_except(int one, int other)
{
	unsigned int low = min(one, other), high = max(one, other);

	syscall(SYS_close_range, STDERR_FILENO + 1, low - 1, 0);
	syscall(SYS_close_range, low + 1, high - 1, 0);
	syscall(SYS_close_range, high + 1, ~0U, 0);
}

/* Returns a descriptor that becomes readable when the process ends, or -1. */
int open_process(pid_t pid)
{
	return syscall(SYS_pidfd_open, pid, 0);
}

/* The device's number would not tell, since a bind mount may have that of its parent. */
bool is_mount_point(const char *path)
{
	int flags = AT_STATX_DONT_SYNC | AT_NO_AUTOMOUNT | AT_SYMLINK_NOFOLLOW;
	struct statx file;

	if (syscall(SYS_statx, AT_FDCWD, path, flags, 0, &file))
		return false;

	return file.stx_attributes & STATX_ATTR_MOUNT_ROOT;
}
