// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl glyph defines a custom character from a picture, and prints what stands for it. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "charset/utf8.h"
#include "cli/choose-panel.h"
#include "cli/command.h"
#include "panel/draw.h"
#include "text/screen.h"
#include "util/files.h"
#include "util/strings.h"

#define DOTS_WIDE	5
#define MAX_PICTURE	4096

/* Blanks at the end of a line, and blank lines at the end, may reach beyond the character. */
static int parse_picture(u8 rows[SPLC780_SLOT_ROWS], struct text text, struct fault *fault)
{
	unsigned int x = 0, y = 0;
	bool after_tab = false;

	if (!text.length)
		return refuse(fault, -ENODATA, "there is no picture; draw one with # and .");

	for (size_t i = 0; i < text.length; i++, x++) {
		u32 ch = text.chars[i];
		u8 name[SPLC780_UTF8_MAX + 1] = {};

		after_tab = ch != '\n' && (after_tab || ch == '\t');
		if (ch == '\n') {
			x = -1;
			y++;
		}
		if (ch == '\n' || is_blank(ch) || ch == 0xa0)
			continue;

		splc780_utf8_encode(ch < ' ' || (ch >= 0x7f && ch < 0xa0) ? '?' : ch, name);
		if (after_tab || (ch != '#' && ch != '.'))
			return refuse(fault, -EINVAL,
				      "line %u has \"%s\"; a lit dot is #, and a dark one . or a space",
				      y + 1, after_tab ? "\\t" : (char *)name);
		if (y >= SPLC780_SLOT_ROWS)
			return refuse(fault, -EINVAL, "line %u is too many; there are %u lines",
				      y + 1, SPLC780_SLOT_ROWS);
		if (x >= DOTS_WIDE)
			return refuse(fault, -EINVAL, "line %u is too long; a line has %u dots",
				      y + 1, DOTS_WIDE);
		rows[y] |= (ch == '#') << (DOTS_WIDE - 1 - x);
	}

	return 0;
}

/* @path is NULL for standard input. */
static int read_picture(u8 rows[SPLC780_SLOT_ROWS], const char *path, struct fault *fault)
{
	int fd = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
	u8 bytes[MAX_PICTURE + 1];
	u32 chars[MAX_PICTURE];
	struct text text;
	ssize_t count;

	count = fd < 0 ? -errno : read_to_end(fd, bytes, sizeof(bytes));
	if (path && fd >= 0)
		close(fd);
	if (count < 0)
		return refuse(fault, -EIO, "%s", strerror(-count));
	if (count > MAX_PICTURE)
		return refuse(fault, -EFBIG, "over %u bytes is too much", MAX_PICTURE);

	return decode_all(&text, chars, bytes, count, fault) ?: parse_picture(rows, text, fault);
}

/* A preview has no later text in which the character could appear, so it is shown at once. */
static int show_in_preview(const struct panel *panel, u32 ch, struct fault *fault)
{
	struct view view = { .rows[0] = { 1, { ch } } };

	return draw_screen(panel, &view, fault) ?: panel_finish(panel, fault);
}

static int glyph_main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "preview", required_argument, NULL, 'p' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	u8 rows[SPLC780_SLOT_ROWS] = {}, character[SPLC780_UTF8_MAX + 1] = {};
	const char *wanted = NULL, *preview = NULL, *path;
	unsigned long number;
	struct panel panel;
	struct fault fault;
	unsigned int slots;
	int option;

	while ((option = next_option(argc, argv, ":hd:", options)) != -1)
		*(option == 'd' ? &wanted : &preview) = optarg;
	if (optind == argc || argc - optind > 2)
		usage_error("glyph takes a number, and perhaps a file with the picture");
	if (!parse_number(argv[optind], SPLC780_SLOTS - 1, &number))
		usage_error("a custom character has a number from 0 to %u, not \"%s\"",
			    SPLC780_SLOTS - 1, argv[optind]);
	path = argv[optind + 1] && strcmp(argv[optind + 1], "-") ? argv[optind + 1] : NULL;

	if (choose_panel(&panel, wanted, preview, &fault))
		return fail("%s", fault.text);
	slots = panel_setting_or(&panel, "slots", SPLC780_SLOTS);
	if (number >= slots)
		return fail("there is no number %lu: %s has room for %u custom characters",
			    number, panel.name, slots);
	if (read_picture(rows, path, &fault))
		return fail("%s: %s", path ?: "standard input", fault.text);

	if (define_custom(&panel, number, rows, &fault) ?:
	    preview ? show_in_preview(&panel, SPLC780_FIRST_GLYPH + number, &fault) :
		      panel_finish(&panel, &fault))
		return fail("%s", fault.text);
	splc780_utf8_encode(SPLC780_FIRST_GLYPH + number, character);
	if (!preview)
		puts((char *)character);

	return EXIT_SUCCESS;
}

const struct command glyph_command = {
	.name = "glyph",
	.arguments = "[-d DISPLAY | --preview SIZE] N [FILE]",
	.summary = "Define a custom character from a picture",
	.help = "Define custom character N, from 0 to 7, and print the character that shows it.\n"
		"The picture is in FILE, or on standard input: up to eight lines of up to five\n"
		"dots, with # for a lit dot, and . or a space for a dark one.\n"
		"\n"
		"  -d DISPLAY      lcd, lcd1, a path or a label (default: the first display)\n"
		"  --preview SIZE  draw it on the terminal instead, such as 16x2\n"
		"\n"
		"For example:\n"
		"\n"
		"  bell=$(lcdctl glyph 1 bell.txt)\n"
		"  lcdctl show \"$bell Doorbell\"\n",
	.run = glyph_main,
};
