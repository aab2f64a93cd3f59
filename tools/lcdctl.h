/* SPDX-License-Identifier: GPL-2.0-only */
/* What every command of lcdctl shares: exit codes, messages and small files. */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <limits.h>
#include <linux/compiler_attributes.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#define EXIT_USAGE	2
#define UTF8_MARK	"\xef\xbb\xbf"	/* the byte-order mark */

/**
 * struct command - one of lcdctl's commands
 * @name: what the user types
 * @arguments: what may follow the name
 * @summary: a few words for the list of commands
 * @help: the rest of its --help, which fits a screen
 * @run: takes the arguments from the name on, and returns the exit code
 */
struct command {
	const char *name;
	const char *arguments;
	const char *summary;
	const char *help;
	int (*run)(int argc, char **argv);
};

/* The command that runs, or NULL. Messages carry its name. */
extern const struct command *current_command;

/**
 * struct fault - why a call failed, for its caller to print or to keep quiet about
 * @text: one line, which names the cause and what to do
 */
struct fault {
	char text[512];
};

struct option;

__printf(1, 2) void warn_user(const char *format, ...);
__printf(1, 2) int fail(const char *format, ...);
__printf(1, 2) __noreturn void usage_error(const char *format, ...);
__printf(2, 3) void describe(struct fault *fault, const char *format, ...);
int next_option(int argc, char **argv, const char *letters, const struct option *options);
bool parse_number(const char *text, unsigned long max, unsigned long *value);
char *trim(char *text);
const char *after(const char *text, const char *prefix);
__printf(3, 4) bool append(char *text, size_t size, const char *format, ...);

void hold_signals(sigset_t *old);
void release_signals(const sigset_t *old);

__printf(3, 4) ssize_t read_line_of(char *line, size_t size, const char *path_format, ...);
__printf(2, 3) bool resolve_path(char real[PATH_MAX], const char *path_format, ...);
__printf(2, 3) int write_to(const char *text, const char *path_format, ...);

/* Describe a fault, and give @err. As a macro it lets the compiler see that value. */
#define refuse(fault, err, ...)	(describe(fault, __VA_ARGS__), (err))

#endif
