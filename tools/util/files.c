// SPDX-License-Identifier: GPL-2.0-only
/* Reads and writes small files, such as those of sysfs and configfs. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/files.h"
#include "util/strings.h"

/* Follow all links in a path. Returns false if it leads nowhere. */
bool resolve_path(char real[PATH_MAX], const char *path_format, ...)
{
	char path[PATH_MAX];
	va_list args;
	int length;

	va_start(args, path_format);
	length = vsnprintf(path, sizeof(path), path_format, args);
	va_end(args);

	return length < (int)sizeof(path) && realpath(path, real);
}

static __printf(2, 0) int open_path(int flags, const char *format, va_list args)
{
	char path[PATH_MAX];
	int fd;

	if (vsnprintf(path, sizeof(path), format, args) >= (int)sizeof(path))
		return -ENAMETOOLONG;
	fd = open(path, flags | O_CLOEXEC);

	return fd < 0 ? -errno : fd;
}

/* Read a short file without its last newline. Returns the length, or -errno and no text. */
ssize_t read_line_of(char *line, size_t size, const char *path_format, ...)
{
	ssize_t length;
	va_list args;
	int fd;

	va_start(args, path_format);
	fd = open_path(O_RDONLY, path_format, args);
	va_end(args);
	line[0] = '\0';
	if (fd < 0)
		return fd;

	length = read(fd, line, size - 1);
	if (length < 0)
		length = -errno;
	else if (length && line[length - 1] == '\n')
		length--;
	if (length >= 0)
		line[length] = '\0';
	close(fd);

	return length;
}

/* Find the first line of a file that matches a shell pattern. Returns 1, 0 for none, or -errno. */
int find_line(char *line, size_t size, const char *path, const char *pattern)
{
	FILE *file = fopen(path, "re");
	bool found = false;

	if (!file)
		return -errno;
	while (!found && fgets(line, size, file)) {
		line[strcspn(line, "\n")] = '\0';
		found = !fnmatch(pattern, line, 0);
	}
	fclose(file);

	return found;
}

/* The numbers in the names in @folder that start with @prefix, from the lowest up */
size_t list_numbers(const char *folder, const char *prefix, unsigned int *numbers, size_t room)
{
	struct dirent **names;
	int found = scandir(folder, &names, NULL, versionsort);
	size_t count = 0;

	for (int i = 0; i < found; i++) {
		const char *digits = after(names[i]->d_name, prefix);
		unsigned long number;

		if (digits && parse_number(digits, INT_MAX, &number) && count < room)
			numbers[count++] = number;
		free(names[i]);
	}
	if (found >= 0)
		free(names);

	return count;
}

/* Send @text to a file that exists, in one write. Returns 0 or -errno. */
int write_to(const char *text, const char *path_format, ...)
{
	va_list args;
	int fd, err;

	va_start(args, path_format);
	fd = open_path(O_WRONLY, path_format, args);
	va_end(args);
	if (fd < 0)
		return fd;

	err = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);

	return err;
}

/* Close a standard file, but keep its number taken. A program that we start finds it closed. */
void let_go_of(int fd)
{
	int nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);

	if (nowhere < 0 || nowhere == fd)
		return;
	dup3(nowhere, fd, O_CLOEXEC);
	close(nowhere);
}

/* Write all of @text, in as many writes as it takes. Returns 0 or -errno. */
int write_all(int fd, const char *text)
{
	while (*text) {
		ssize_t count = write(fd, text, strlen(text));

		if (count < 0)
			return -errno;
		text += count;
	}

	return 0;
}

/* As read(), but it waits even if the descriptor does not block. Returns a count, or -errno. */
ssize_t read_some(int fd, void *bytes, size_t size)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	ssize_t count;

	while ((count = read(fd, bytes, size)) < 0 && errno == EAGAIN)
		poll(&input, 1, -1);

	return count < 0 ? -errno : count;
}

/* Returns the count, which is @size if there may be more, or -errno. */
ssize_t read_to_end(int fd, void *bytes, size_t size)
{
	size_t count = 0;
	ssize_t got;

	do {
		got = read_some(fd, (char *)bytes + count, size - count);
		if (got < 0)
			return got;
		count += got;
	} while (got && count < size);

	return count;
}
