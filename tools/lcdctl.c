// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl sets character LCDs up and shows text on them. This file picks the command. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "util/fault.h"

extern const struct command setup_command, wiring_command, detect_command, add_command,
	remove_command, restore_command, list_command, test_command, doctor_command, show_command,
	glyph_command, preview_command, status_command, choose_command, confirm_command,
	keys_command, run_command, bridge_command;

static const struct command *const commands[] = {
	&setup_command, &wiring_command, &detect_command, &add_command, &remove_command,
	&restore_command, &list_command, &test_command, &doctor_command, &show_command,
	&glyph_command, &preview_command, &status_command, &choose_command, &confirm_command,
	&keys_command, &run_command, &bridge_command,
};

static int print_help(void)
{
	puts("Usage: lcdctl COMMAND [ARGUMENT...], or lcdctl --version\n"
	     "Set up HD44780 and SPLC780 character LCDs, and show text on them.\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-8s %s\n", commands[i]->name, commands[i]->summary);
	puts("\nStart with \"sudo lcdctl setup\". \"lcdctl COMMAND --help\" says more.");

	return EXIT_SUCCESS;
}

static int run(int argc, char **argv)
{
	if (argc < 2)
		usage_error("give a command, such as setup or show");
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help"))
		return print_help();
	if (!strcmp(argv[1], "--version")) {
		puts("lcdctl " SPLC780_VERSION);
		return EXIT_SUCCESS;
	}

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!strcmp(argv[1], commands[i]->name)) {
			current_command = commands[i];
			return current_command->run(argc - 1, argv + 1);
		}
	}

	usage_error("there is no command \"%s\"", argv[1]);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout))
		return fail("cannot write to standard output: %s", strerror(errno));

	return status;
}
