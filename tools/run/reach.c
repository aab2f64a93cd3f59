// SPDX-License-Identifier: GPL-2.0-only
/* The library and the Python modules lie in one folder, which is found from lcdctl's own place. */
#include <errno.h>
#include <fcntl.h>
#include <linux/elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "run/reach.h"
#include "util/files.h"
#include "util/strings.h"

#define LIBRARY		"liblcdctl-run.so"
#define USUAL_PATH	"/bin:/usr/bin"

/* The library's folder, relative to that of lcdctl. "make install" defines it if LIBDIR differs. */
#ifndef RUN_FOLDER
#define RUN_FOLDER	"../lib/lcdctl"
#endif

#define SO_LEND \
	"so its own use of I2C is out of lcdctl's reach. To lend it the display, run " \
	"\"sudo lcdctl remove\", and later \"sudo lcdctl restore\""

static bool has_library(const char *folder)
{
	char ignored[PATH_MAX];

	return resolve_path(ignored, "%s/" LIBRARY, folder);
}

/* "make tools" puts the folder beside lcdctl, and "make install" puts it in RUN_FOLDER. */
static bool find_folder(char folder[PATH_MAX])
{
	char self[PATH_MAX];

	if (!resolve_path(self, "/proc/self/exe"))
		return false;
	if (resolve_path(folder, "%s.lib", self) && has_library(folder))
		return true;

	self[kbasename(self) - self] = '\0';

	return resolve_path(folder, "%s" RUN_FOLDER, self) && has_library(folder);
}

/* Put @folder and @name in front of a list of paths. An empty entry would mean something. */
static bool put_first(const char *variable, const char *folder, const char *name)
{
	const char *old = getenv(variable) ?: "";
	char *list;
	bool done;

	if (asprintf(&list, "%s%s%s%s", folder, name, *old ? ":" : "", old) < 0)
		return false;
	done = !setenv(variable, list, true);
	free(list);

	return done;
}

int reach_programs(struct fault *fault)
{
	char folder[PATH_MAX];
	bool done;

	if (!find_folder(folder))
		return refuse(fault, -ENOENT,
			      "cannot find %s; install lcdctl, or copy the folder lcdctl.lib along with it",
			      LIBRARY);
	if (strpbrk(folder, ":;$"))
		return refuse(fault, -EINVAL,
			      "a library cannot be preloaded from %.300s, which has a colon, a semicolon or a $",
			      folder);

	/* A blank ends an entry of LD_PRELOAD, but not one of LD_LIBRARY_PATH. */
	if (strchr(folder, ' '))
		done = put_first("LD_LIBRARY_PATH", folder, "") &&
		       put_first("LD_PRELOAD", "", LIBRARY);
	else
		done = put_first("LD_PRELOAD", folder, "/" LIBRARY);
	/* A program that is built with AddressSanitizer would refuse to start otherwise. */
	if (!done || !put_first("PYTHONPATH", folder, "/python") ||
	    !put_first("ASAN_OPTIONS", "", "verify_asan_link_order=0"))
		return refuse(fault, -ENOMEM, "there is no memory for the program's environment");

	return 0;
}

/* Find the file that execvp() would start. */
static bool find_program(char path[PATH_MAX], struct stat *file, const char *program)
{
	const char *folder = strchr(program, '/') ? "" : getenv("PATH") ?: USUAL_PATH;

	for (;; folder++) {
		int length = strcspn(folder, ":");

		snprintf(path, PATH_MAX, "%.*s%s%s", length, folder, length ? "/" : "", program);
		if (!stat(path, file) && S_ISREG(file->st_mode) && !access(path, X_OK))
			return true;
		folder += length;
		if (!*folder)
			return false;
	}
}

/* Whether one of the segments that an ELF file lists at @offset names a loader */
static bool names_loader(int fd, off_t offset, size_t size, unsigned int count)
{
	u32 type = 0;

	for (unsigned int i = 0; i < count; i++)
		if (pread(fd, &type, sizeof(type), offset + i * size) > 0 && type == PT_INTERP)
			return true;

	return false;
}

static bool is_static(int fd)
{
	union {
		struct elf32_hdr narrow;
		struct elf64_hdr wide;
	} header;

	if (read(fd, &header, sizeof(header)) != sizeof(header) ||
	    memcmp(header.wide.e_ident, ELFMAG, SELFMAG))
		return false;
	if (header.wide.e_ident[EI_CLASS] == ELFCLASS64)
		return !names_loader(fd, header.wide.e_phoff, header.wide.e_phentsize,
				     header.wide.e_phnum);

	return !names_loader(fd, header.narrow.e_phoff, header.narrow.e_phentsize,
			     header.narrow.e_phnum);
}

bool can_reach(const char *program, struct fault *fault)
{
	static const char *const raisers[] = { "sudo", "doas", "pkexec" };
	char path[PATH_MAX];
	struct stat file;
	bool is_reached;
	int fd;

	if (!find_program(path, &file, program))
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(raisers); i++)
		if (!strcmp(kbasename(path), raisers[i]))
			return refuse(fault, false,
				      "what %s starts is out of lcdctl's reach; put %s first, and \"lcdctl run\" after it",
				      raisers[i], raisers[i]);
	if (file.st_mode & S_ISGID || (file.st_mode & S_ISUID && file.st_uid != getuid()))
		return refuse(fault, false, "%.64s runs with rights of its own, " SO_LEND, program);

	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return true;
	is_reached = !is_static(fd);
	close(fd);

	return is_reached ||
	       refuse(fault, false, "%.64s is linked statically, " SO_LEND, program);
}
