// SPDX-License-Identifier: GPL-2.0-only
/*
 * This is the library that "lcdctl run" preloads. It takes the place of the C library's functions
 * that find, open, read, write and control a file, and passes on every call that is not about
 * an I2C bus. lcdctl keeps all that belongs to an open bus, so dup, fork and exec need no code.
 */
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "preload/bus.h"

#define BUS_PATH	"/dev/i2c-"
#define I2C_MAJOR	89
#define IOCTL_TYPE_I2C	0x07
#define NOT_A_BUS	(-1)

/*
 * Declare the function that takes the place of @symbol. Its name in C is another, because the
 * headers may turn a name such as open into open64.
 */
#define HOOK(type, symbol, ...)								\
	static void *next_##symbol;							\
	__attribute__((visibility("default"))) type hook_##symbol(__VA_ARGS__) __asm__(#symbol); \
	type hook_##symbol(__VA_ARGS__)

/* The function that the program would have called without us */
#define NEXT(symbol)	((__typeof__(hook_##symbol) *)look_up(&next_##symbol, #symbol))

/* The optional last argument. If the caller gave none, this is junk that the callee ignores. */
#define ARGUMENT_AFTER(last) ({				\
	unsigned long _argument;			\
	va_list _rest;					\
							\
	va_start(_rest, last);				\
	_argument = va_arg(_rest, unsigned long);	\
	va_end(_rest);					\
	_argument;					\
})

static void *look_up(void **known, const char *symbol)
{
	if (!*known)
		*known = dlsym(RTLD_NEXT, symbol);

	return *known;
}

/* These are read at the start, since a program may clear its environment. */
static char socket_name[64];
static bool is_preview;
/* Until this is set, a read or a write costs no further system call. */
static bool may_have_bus;

static void read_environment(void)
{
	const char *name = getenv(SOCKET_VARIABLE) ?: "";

	if (*socket_name || strncmp(name, SOCKET_PREFIX, strlen(SOCKET_PREFIX)))
		return;
	is_preview = getenv(PREVIEW_VARIABLE);
	memcpy(socket_name, name, strnlen(name, sizeof(socket_name) - 1));
}

/* Give the C library's form of a result or -errno. A call that works leaves errno as it was. */
static long finish(long result, int old_errno)
{
	errno = result < 0 ? -result : old_errno;

	return result < 0 ? -1 : result;
}

static bool is_bus(int fd)
{
	int old_errno = errno;
	bool is_connection = bus_is_connection(fd);

	errno = old_errno;
	if (is_connection)
		may_have_bus = true;

	return is_connection;
}

/* A bus need not exist under its usual name. Another name has to have "i2c" in it to be seen. */
static int bus_at(int folder, const char *path, int flags)
{
	int old_errno = errno, number = NOT_A_BUS;
	struct stat file;

	if (!path || !strstr(path, "i2c") || flags & O_PATH)
		return NOT_A_BUS;

	if (!strncmp(path, BUS_PATH, strlen(BUS_PATH))) {
		long long named = number_before('\0', path + strlen(BUS_PATH));

		if (named >= 0 && named <= INT_MAX)
			number = named;
	}
	if (number == NOT_A_BUS && !fstatat(folder, path, &file, 0) && S_ISCHR(file.st_mode) &&
	    major(file.st_rdev) == I2C_MAJOR)
		number = minor(file.st_rdev);
	errno = old_errno;

	/* Another library's constructor may get here before ours has run. */
	read_environment();

	return *socket_name ? number : NOT_A_BUS;
}

/* The program opens the real bus itself, so that it has its own rights there and no others. */
static int open_bus(int folder, const char *path, int flags, int number)
{
	int old_errno = errno, real_bus = -1, real_error = -ENOENT, fd;

	if (!is_preview) {
		real_bus = syscall(SYS_openat, folder, path, (flags & O_ACCMODE) | O_CLOEXEC);
		real_error = real_bus < 0 ? -errno : 0;
	}
	may_have_bus = true;
	fd = bus_open(socket_name, number, real_bus, flags);
	if (real_bus >= 0)
		close(real_bus);

	return finish(fd == -ENOENT && real_error ? real_error : fd, old_errno);
}

HOOK(int, open, const char *path, int flags, ...)
{
	int bus = bus_at(AT_FDCWD, path, flags);

	if (bus != NOT_A_BUS)
		return open_bus(AT_FDCWD, path, flags, bus);

	return NEXT(open)(path, flags, (mode_t)ARGUMENT_AFTER(flags));
}

HOOK(int, open64, const char *path, int flags, ...)
{
	int bus = bus_at(AT_FDCWD, path, flags);

	if (bus != NOT_A_BUS)
		return open_bus(AT_FDCWD, path, flags, bus);

	return NEXT(open64)(path, flags, (mode_t)ARGUMENT_AFTER(flags));
}

HOOK(int, openat, int folder, const char *path, int flags, ...)
{
	int bus = bus_at(folder, path, flags);

	if (bus != NOT_A_BUS)
		return open_bus(folder, path, flags, bus);

	return NEXT(openat)(folder, path, flags, (mode_t)ARGUMENT_AFTER(flags));
}

HOOK(int, openat64, int folder, const char *path, int flags, ...)
{
	int bus = bus_at(folder, path, flags);

	if (bus != NOT_A_BUS)
		return open_bus(folder, path, flags, bus);

	return NEXT(openat64)(folder, path, flags, (mode_t)ARGUMENT_AFTER(flags));
}

/* A program that is built with _FORTIFY_SOURCE calls these four, and __read_chk(). */
HOOK(int, __open_2, const char *path, int flags)
{
	int bus = bus_at(AT_FDCWD, path, flags);

	if (bus != NOT_A_BUS)
		return open_bus(AT_FDCWD, path, flags, bus);

	return NEXT(__open_2)(path, flags);
}

HOOK(int, __open64_2, const char *path, int flags)
{
	int bus = bus_at(AT_FDCWD, path, flags);

	if (bus != NOT_A_BUS)
		return open_bus(AT_FDCWD, path, flags, bus);

	return NEXT(__open64_2)(path, flags);
}

HOOK(int, __openat_2, int folder, const char *path, int flags)
{
	int bus = bus_at(folder, path, flags);

	if (bus != NOT_A_BUS)
		return open_bus(folder, path, flags, bus);

	return NEXT(__openat_2)(folder, path, flags);
}

HOOK(int, __openat64_2, int folder, const char *path, int flags)
{
	int bus = bus_at(folder, path, flags);

	if (bus != NOT_A_BUS)
		return open_bus(folder, path, flags, bus);

	return NEXT(__openat64_2)(folder, path, flags);
}

static FILE *open_stream(const char *path, const char *mode,
			 FILE *(*next)(const char *path, const char *mode))
{
	int number = bus_at(AT_FDCWD, path, 0), flags, fd;
	FILE *stream;

	if (number == NOT_A_BUS)
		return next(path, mode);

	flags = strchr(mode, '+') ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY;
	fd = open_bus(AT_FDCWD, path, flags | (strchr(mode, 'e') ? O_CLOEXEC : 0), number);
	stream = fd < 0 ? NULL : fdopen(fd, mode);
	if (fd >= 0 && !stream)
		close(fd);

	return stream;
}

HOOK(FILE *, fopen, const char *path, const char *mode)
{
	return open_stream(path, mode, NEXT(fopen));
}

HOOK(FILE *, fopen64, const char *path, const char *mode)
{
	return open_stream(path, mode, NEXT(fopen64));
}

/* Some programs look for a bus before they open it. One that only lcdctl has is like /dev/null. */
static const char *path_to_look_at(const char *path)
{
	int old_errno = errno, number = bus_at(AT_FDCWD, path, 0), fd = -1;

	if (number != NOT_A_BUS && (is_preview || faccessat(AT_FDCWD, path, R_OK | W_OK, 0)))
		fd = bus_open(socket_name, number, -1, O_CLOEXEC);
	if (fd >= 0)
		close(fd);
	errno = old_errno;

	return fd >= 0 ? "/dev/null" : path;
}

HOOK(int, access, const char *path, int mode)
{
	return NEXT(access)(path_to_look_at(path), mode);
}

HOOK(int, stat, const char *path, void *status)
{
	return NEXT(stat)(path_to_look_at(path), status);
}

HOOK(int, stat64, const char *path, void *status)
{
	return NEXT(stat64)(path_to_look_at(path), status);
}

/* This and __ioctl_time64() are for a 32-bit system whose time has 64 bits, such as Debian 13. */
HOOK(int, __stat64_time64, const char *path, void *status)
{
	return NEXT(__stat64_time64)(path_to_look_at(path), status);
}

static ssize_t read_or_write(int fd, const void *bytes, size_t count, bool reads)
{
	int old_errno = errno;

	return finish(i2c_dev_read_or_write(fd, (void *)bytes, count, reads), old_errno);
}

HOOK(ssize_t, read, int fd, void *bytes, size_t count)
{
	if (may_have_bus && is_bus(fd))
		return read_or_write(fd, bytes, count, true);

	return NEXT(read)(fd, bytes, count);
}

HOOK(ssize_t, __read_chk, int fd, void *bytes, size_t count, size_t room)
{
	if (may_have_bus && count <= room && is_bus(fd))
		return read_or_write(fd, bytes, count, true);

	return NEXT(__read_chk)(fd, bytes, count, room);
}

HOOK(ssize_t, write, int fd, const void *bytes, size_t count)
{
	if (may_have_bus && is_bus(fd))
		return read_or_write(fd, bytes, count, false);

	return NEXT(write)(fd, bytes, count);
}

/* The kernel looks only at the low 32 bits of the number, and musl sets no others. */
static int control(int (*next)(int fd, unsigned long number, ...), int fd, unsigned long number,
		   unsigned long argument)
{
	int old_errno = errno;

	if ((unsigned int)number >> 8 != IOCTL_TYPE_I2C || !is_bus(fd))
		return next(fd, number, argument);

	return finish(i2c_dev_ioctl(fd, number, (void *)argument), old_errno);
}

HOOK(int, ioctl, int fd, unsigned long number, ...)
{
	return control(NEXT(ioctl), fd, number, ARGUMENT_AFTER(number));
}

HOOK(int, __ioctl_time64, int fd, unsigned long number, ...)
{
	return control(NEXT(__ioctl_time64), fd, number, ARGUMENT_AFTER(number));
}

/* The program may have been handed an open bus by the one that started it. */
static void look_for_inherited_bus(void)
{
	DIR *files = opendir("/proc/self/fd");
	struct dirent *file;

	if (!files)
		return;
	while (!may_have_bus && (file = readdir(files)))
		if (*file->d_name != '.')
			is_bus(number_before('\0', file->d_name));
	closedir(files);
}

/* dlsym() is not safe in a signal handler, so the usual calls of a handler are looked up now. */
static __attribute__((constructor)) void start(void)
{
	int old_errno = errno;

	(void)NEXT(open), (void)NEXT(open64), (void)NEXT(openat), (void)NEXT(openat64);
	(void)NEXT(read), (void)NEXT(write), (void)NEXT(ioctl);
	dlerror();
	read_environment();
	look_for_inherited_bus();
	errno = old_errno;
}
