/* SPDX-License-Identifier: GPL-2.0-only */
/* What every command shares: its description, its options and its error messages. */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include <getopt.h>
#include <linux/compiler_attributes.h>
#include <stdbool.h>
#include <stdlib.h>

#define EXIT_USAGE	2

/**
 * struct command - one of lcdctl's commands
 * @name: what the user types
 * @arguments: what may follow the name
 * @summary: a few words for the list of commands
 * @help: the rest of its --help, which fits a screen
 * @usage_status: the exit code for a mistake in its arguments, if that is not %EXIT_USAGE
 * @run: takes the arguments from the name on, and returns the exit code
 */
struct command {
	const char *name;
	const char *arguments;
	const char *summary;
	const char *help;
	int usage_status;
	int (*run)(int argc, char **argv);
};

/* The command that runs, or NULL. Messages carry its name. */
extern const struct command *current_command;

__printf(1, 2) void warn_user(const char *format, ...);
/* Warn, and give the exit code for a command to return. */
#define fail(...)	(warn_user(__VA_ARGS__), EXIT_FAILURE)
__printf(1, 2) __noreturn void usage_error(const char *format, ...);
int next_option(int argc, char **argv, const char *letters, const struct option *options);
bool starts_text(const char *word);
void hint_at_late_option(char **argv, const struct option *options);
unsigned int read_time(const char *option, const char *text, bool may_be_zero);

#endif
