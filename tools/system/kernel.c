// SPDX-License-Identifier: GPL-2.0-only
/* Loads kernel modules, and finds the driver's version and its lines in the kernel's log. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "system/kernel.h"
#include "util/files.h"
#include "util/strings.h"

static bool is_loaded(const char *name)
{
	char path[128], state[16];

	snprintf(path, sizeof(path), "/sys/module/%s", name);
	for (char *dash = strchr(path, '-'); dash; dash = strchr(dash, '-'))
		*dash = '_';

	/* A module that is built in has no state, and one that is still coming is of no use yet. */
	if (read_line_of(state, sizeof(state), "%s/initstate", path) < 0)
		return !access(path, F_OK);

	return !strcmp(state, "live");
}

/* Run a program of kmod's, and keep the first line that it prints. Returns whether it succeeded. */
static bool run(const char *program, const char *module, char *line, size_t size)
{
	char command[128];
	FILE *output;

	/* sbin is often missing from PATH after "su". */
	snprintf(command, sizeof(command), "PATH=/sbin:$PATH %s %s 2>&1", program, module);
	output = popen(command, "re");
	if (!output || !fgets(line, size, output))
		*line = '\0';
	line[strcspn(line, "\n")] = '\0';
	while (output && fgetc(output) != EOF)
		;

	return output && !pclose(output);
}

bool try_module(const char *name, struct fault *reason)
{
	char said[sizeof(reason->text)];

	if (is_loaded(name) || run("modprobe", name, said, sizeof(said)))
		return true;
	describe(reason, "%s", *said ? said : "modprobe gives no reason");

	return is_loaded(name);
}

int load_module(const char *name, struct fault *fault)
{
	struct utsname system;

	if (geteuid() && !is_loaded(name))
		return refuse(fault, -EACCES, "no permission to load the module %s; use sudo",
			      name);
	if (try_module(name, fault))
		return 0;

	uname(&system);

	return refuse(fault, -ENOENT,
		      "cannot load the module %s for Linux %s; \"lcdctl doctor\" says why",
		      name, system.release);
}

bool kernel_has_module(const char *name)
{
	static const char * const lists[] = { "modules.dep", "modules.builtin" };
	char path[PATH_MAX], pattern[128], line[512];
	struct utsname system;

	/* A module's file may have a dash for any underscore. */
	snprintf(pattern, sizeof(pattern), "*%s.ko*", name);
	for (char *mark = strchr(pattern, '_'); mark; mark = strchr(mark, '_'))
		*mark = '?';

	uname(&system);
	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		snprintf(path, sizeof(path), "/lib/modules/%s/%s", system.release, lists[i]);
		if (find_line(line, sizeof(line), path, pattern) > 0)
			return true;
	}

	return is_loaded(name);
}

bool loaded_driver_version(char version[VERSION_SIZE])
{
	read_line_of(version, VERSION_SIZE, "/sys/module/splc780/version");

	return !access(DRIVER_FOLDER, F_OK);
}

bool installed_driver_version(char version[VERSION_SIZE])
{
	if (run("modinfo -F version", "splc780", version, VERSION_SIZE))
		return true;
	*version = '\0';

	return false;
}

bool has_changed_since_boot(const char *path)
{
	struct timespec uptime;
	struct stat file;

	clock_gettime(CLOCK_BOOTTIME, &uptime);

	return !stat(path, &file) && file.st_mtime >= time(NULL) - uptime.tv_sec;
}

int driver_log_open(struct driver_log *log, int whence)
{
	log->fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	return log->fd < 0 || lseek(log->fd, 0, whence) < 0 ? -errno : 0;
}

const char *driver_log_next(struct driver_log *log)
{
	for (;;) {
		ssize_t length = read(log->fd, log->record, sizeof(log->record) - 1);
		const char *text;

		/* EPIPE says that old records have been overwritten. The newer ones follow. */
		if (length < 0 && errno == EPIPE)
			continue;
		if (length <= 0)
			return NULL;

		log->record[length] = '\0';
		log->record[strcspn(log->record, "\n")] = '\0';
		text = strchr(log->record, ';');
		if (text && after(text + 1, "splc780"))
			return text + 1;
	}
}

/* The driver gives its reason to the kernel's log alone, as "splc780 1-0027: error -EINVAL: " */
const char *driver_log_reason(struct driver_log *log)
{
	for (const char *text; (text = driver_log_next(log));) {
		const char *reason = strstr(text, ": error -");

		reason = reason ? strstr(reason + 1, ": ") : NULL;
		if (reason)
			return reason + 2;
	}

	return NULL;
}

void driver_log_close(struct driver_log *log)
{
	if (log->fd >= 0)
		close(log->fd);
}
