// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl list prints a row for each panel. Only the last column, the label, can hold a blank. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/command.h"
#include "system/place.h"

/* No byte of a label may end the row, or act on the terminal. */
static void print_escaped(const char *text, bool keep_blanks)
{
	for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
		if (c[0] == 0xc2 && c[1] >= 0x80 && c[1] < 0xa0)
			printf("\\xc2\\x%02x", *++c);
		else if (iscntrl(*c) || (*c == ' ' && !keep_blanks))
			printf("\\x%02x", *c);
		else
			putchar(*c);
	}
}

static void print_panel(const struct panel *panel)
{
	char size[24], where[PLACE_TEXT_SIZE];
	struct place place;

	place_of_panel(&place, panel);
	snprintf(size, sizeof(size), "%ux%u", panel->width, panel->height);
	printf("%-10s %-5s %-9s ", panel->node, size, panel->rom);
	print_escaped(place_print(&place, where), false);
	if (*panel->label) {
		fputs("  ", stdout);
		print_escaped(panel->label, true);
	}
	putchar('\n');
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };
	struct panel panel = {};

	next_option(argc, argv, ":h", options);
	if (optind < argc)
		usage_error("list takes no arguments");

	while (panel_next(&panel))
		print_panel(&panel);

	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.arguments = "",
	.summary = "Name each display, with its size, ROM, place and label",
	.help = "Print a row for each display: its device, size, ROM, place and label.\n"
		"With no display it prints nothing.\n",
	.run = run,
};
