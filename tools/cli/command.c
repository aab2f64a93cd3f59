// SPDX-License-Identifier: GPL-2.0-only
/* Reads a command's options, and prints its error messages. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli/command.h"

const struct command *current_command;

static __printf(1, 0) void start_message(const char *format, va_list args)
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
	start_message(format, args);
	va_end(args);
	fputc('\n', stderr);
}

/* Say what is wrong with the arguments and where the help is, and exit. */
void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	start_message(format, args);
	va_end(args);
	if (current_command)
		fprintf(stderr, " (see \"lcdctl %s --help\")\n", current_command->name);
	else
		fputs(" (see \"lcdctl --help\")\n", stderr);

	exit(EXIT_USAGE);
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
