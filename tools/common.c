// SPDX-License-Identifier: GPL-2.0-only
/* Messages, options, strings, signals, and the one-line files of sysfs and configfs. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"

const struct command *current_command;

static __printf(1, 0) void say(const char *format, va_list args)
{
	fflush(stdout);
	fputs("lcdctl: ", stderr);
	vfprintf(stderr, format, args);
}

/* Print one line on standard error. */
void warn_user(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
	fputc('\n', stderr);
}

/* The same, for a command to return: the result is EXIT_FAILURE. */
int fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
	fputc('\n', stderr);

	return EXIT_FAILURE;
}

/* Say what is wrong with the arguments and where the help is, and exit. */
void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
	if (current_command)
		fprintf(stderr, " (see \"lcdctl %s --help\")\n", current_command->name);
	else
		fputs(" (see \"lcdctl --help\")\n", stderr);

	exit(EXIT_USAGE);
}

/* A user's words may be part of the text, so control characters become question marks. */
void describe(struct fault *fault, const char *format, ...)
{
	char text[sizeof(fault->text)];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	for (char *c = text; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';
	strscpy(fault->text, text, sizeof(fault->text));
}

/*
 * getopt_long() with our own messages. @letters starts with ":h" or "+:h", and
 * @options gives --help the letter 'h'. Help and mistakes end the program.
 */
int next_option(int argc, char **argv, const char *letters, const struct option *options)
{
	int option = getopt_long(argc, argv, letters, options, NULL);

	switch (option) {
	case 'h':
		printf("Usage: lcdctl %s%s%s\n%s", current_command->name,
		       *current_command->arguments ? " " : "", current_command->arguments,
		       current_command->help);
		exit(EXIT_SUCCESS);
	case ':':
		usage_error("%s needs a value", argv[optind - 1]);
	case '?':
		if (optopt && strncmp(argv[optind - 1], "--", 2))
			usage_error("there is no option -%c", optopt);
		usage_error("there is no option %s", argv[optind - 1]);
	}

	return option;
}

/* Decimal, or hexadecimal after 0x. Returns false for anything else, and above @max. */
bool parse_number(const char *text, unsigned long max, unsigned long *value)
{
	bool hex = text[0] == '0' && tolower((unsigned char)text[1]) == 'x';
	char *end;

	errno = 0;
	*value = strtoul(text, &end, hex ? 16 : 10);

	return isdigit((unsigned char)*text) && !*end && !errno && *value <= max;
}

/* Cut the white space off both ends, in place. */
char *trim(char *text)
{
	size_t length = strlen(text);

	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	while (isspace((unsigned char)*text))
		text++;

	return text;
}

/* The rest of @text, or NULL if it does not start with @prefix */
const char *after(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	return strncmp(text, prefix, length) ? NULL : text + length;
}

/* Add to the string in @text. Returns false if the result had to be cut. */
bool append(char *text, size_t size, const char *format, ...)
{
	size_t length = strlen(text);
	va_list args;
	int added;

	va_start(args, format);
	added = vsnprintf(text + length, size - length, format, args);
	va_end(args);

	return added >= 0 && (size_t)added < size - length;
}

/* Keep Ctrl-C and its like waiting, while the system is between two good states. */
void hold_signals(sigset_t *old)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, old);
}

void release_signals(const sigset_t *old)
{
	sigprocmask(SIG_SETMASK, old, NULL);
}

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

/* Read a short file, less its last newline. Returns the length, or -errno and an empty @line. */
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
