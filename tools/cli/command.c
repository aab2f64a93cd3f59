// SPDX-License-Identifier: GPL-2.0-only
/* Reads a command's options, and prints its error messages. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli/command.h"
#include "util/strings.h"

#define MAX_SECONDS	86400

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

	exit((current_command ? current_command->usage_status : 0) ?: EXIT_USAGE);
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
		/* "-hello" must not pass for -h: for confirm, exiting with 0 means yes. */
		if (optind < argc && !strncmp(argv[optind], "-h", 2) && argv[optind][2])
			usage_error("there is no option %s", argv[optind]);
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

/* A word that has no letter after its dashes, such as -5 or --:--, is no option either. */
bool starts_text(const char *word)
{
	size_t dashes = strspn(word, "-");

	return strcmp(word, "--") &&
	       (!dashes || dashes > 2 || !isalpha((unsigned char)word[dashes]));
}

/*
 * Call this after the options. One that comes after the first word of text is text too, but the
 * user has hardly meant that. Those that follow --help in @options are only short forms.
 */
void hint_at_late_option(char **argv, const struct option *options)
{
	if (!strcmp(argv[optind - 1], "--"))
		return;

	for (char **word = argv + optind; *word; word++) {
		const char *name = after(*word, "--") ?: "";

		for (const struct option *option = options; option->val != 'h'; option++) {
			const char *rest = after(name, option->name);

			if (!strcmp(*word, "-d") || (rest && (!*rest || *rest == '='))) {
				warn_user("\"%s\" is shown as text, since options come first",
					  *word);
				return;
			}
		}
	}
}

/* Returns milliseconds. @option is such as "--timeout". A mistake ends the program. */
unsigned int read_time(const char *option, const char *text, bool may_be_zero)
{
	double seconds;

	if (!parse_decimal(text, "s", &seconds) || seconds > MAX_SECONDS ||
	    (seconds < 0.1 && (seconds || !may_be_zero)))
		usage_error("%s takes %sa number from 0.1 to %u, not \"%s\"", option,
			    may_be_zero ? "0, or " : "", MAX_SECONDS, text);

	return seconds * 1000;
}
