// SPDX-License-Identifier: GPL-2.0-only
/* Takes back modules and a mount. The kernel refuses where another program has begun to use one. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mount.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "system/live.h"
#include "system/tidy.h"
#include "util/files.h"

/* Each comes before what it depends on. */
static const char * const modules[] = { "splc780_configfs", "splc780", "configfs", "i2c_dev" };

static bool had_module[ARRAY_SIZE(modules)];
static bool had_mount, cancelled;

static bool has_module(const char *name)
{
	char state[16];

	return read_line_of(state, sizeof(state), "/sys/module/%s/initstate", name) > 0;
}

static void tidy(void)
{
	if (cancelled)
		return;

	if (!had_mount && configfs_is_mounted())
		umount(CONFIGFS);
	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		if (!had_module[i] && has_module(modules[i]))
			syscall(SYS_delete_module, modules[i], O_NONBLOCK);
}

void tidy_at_exit(void)
{
	had_mount = configfs_is_mounted();
	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		had_module[i] = has_module(modules[i]);
	atexit(tidy);
}

void tidy_cancel(void)
{
	cancelled = true;
}
