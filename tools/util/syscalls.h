/* SPDX-License-Identifier: GPL-2.0-only */
/* System calls for which not every C library has a function. */
#ifndef LCDCTL_SYSCALLS_H
#define LCDCTL_SYSCALLS_H

#include <stdbool.h>
#include <sys/types.h>

void close_files_except(int one, int other);
int open_process(pid_t pid);
bool is_mount_point(const char *path);

#endif
