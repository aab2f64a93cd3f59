/* SPDX-License-Identifier: GPL-2.0-only */
/* Loads kernel modules, and reads what the driver has written to the kernel's log. */
#ifndef LCDCTL_KERNEL_H
#define LCDCTL_KERNEL_H

#include "util/fault.h"

/* Run modprobe, unless the module is loaded. Returns 0, or -errno and a fault. */
int load_module(const char *name, struct fault *fault);
/* The same for root. If it returns false, @reason has modprobe's own words. */
bool try_module(const char *name, struct fault *reason);

struct driver_log {
	int fd;
	char record[8192];
};

/*
 * Start at the oldest message with SEEK_SET, or after the newest with SEEK_END. Returns 0 or
 * -errno, since many systems let only root read the log. It then reads as empty.
 */
int driver_log_open(struct driver_log *log, int whence);
/* The driver's next message, such as "splc780 1-0027: error -EINVAL: ...", or NULL at the end */
const char *driver_log_next(struct driver_log *log);
void driver_log_close(struct driver_log *log);

#endif
