/* SPDX-License-Identifier: GPL-2.0-only */
/* Loads kernel modules, and finds the driver's version and its lines in the kernel's log. */
#ifndef LCDCTL_KERNEL_H
#define LCDCTL_KERNEL_H

#include "util/fault.h"

#define DRIVER_FOLDER	"/sys/bus/platform/drivers/splc780"
#define VERSION_SIZE	32

/* Run modprobe, unless the module is loaded. Returns 0, or -errno and a fault. */
int load_module(const char *name, struct fault *fault);
/* The same for root. If it returns false, @reason has modprobe's own words. */
bool try_module(const char *name, struct fault *reason);
/* Whether the kernel has a module, loaded or not, or has it built in. @name has underscores. */
bool kernel_has_module(const char *name);

/*
 * The version of the driver that runs, and of the one that modprobe would load. These return
 * false if there is no such driver. @version is empty for a driver before 1.3.0, which has none.
 */
bool loaded_driver_version(char version[VERSION_SIZE]);
bool installed_driver_version(char version[VERSION_SIZE]);

/* Whether a file is newer than the running kernel's start */
bool has_changed_since_boot(const char *path);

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
/* Why the driver next refuses a device, or NULL if it does not say */
const char *driver_log_reason(struct driver_log *log);
void driver_log_close(struct driver_log *log);

#endif
