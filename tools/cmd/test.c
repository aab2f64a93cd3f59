// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl test shows patterns, says what each should look like, and prints a report.
 * On a terminal the user judges each; otherwise each stands for a moment. However
 * it ends, the panel gets back its text, cursor, light and setting for UTF-8.
 */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "cli/ask.h"
#include "cli/command.h"
#include "panel/bytes.h"
#include "panel/light.h"
#include "panel/pattern.h"
#include "system/place.h"
#include "util/files.h"

#define SECONDS_A_PATTERN	2
#define DISPLAY_AND_UTF8_ON	"\033[LD\033%G"
#define UTF8_OFF		"\033%@"
#define SAVE_CURSOR		"\033[s"
#define RESTORE_CURSOR		"\033[u"

static struct panel panel;
static char light[PATH_MAX];
static char filling[PATTERN_SIZE];
/* Brings back what the panel showed */
static struct bytes as_found;

/* Each of these says what to expect and returns its pattern, or NULL if that does not apply. */
static const char *edges(void)
{
	say_picture(pattern_edges(&panel, filling));

	return filling;
}

static const char *letters(void)
{
	say("Every row should now read U*U*U*, to its end.");

	return pattern_filled(&panel, (const char * const []){ "U", "*", NULL }, filling);
}

static const char *dots(void)
{
	say("Every character should now be a solid box, with no dot missing.");

	return pattern_filled(&panel, (const char * const []){ "█", NULL }, filling);
}

static const char *alphabet(void)
{
	for (const struct rom_sample *sample = rom_samples; sample->rom; sample++) {
		if (!strcmp(sample->rom, panel.rom)) {
			say("It should now show %s (%s).", sample->letters, sample->words);
			return sample->letters;
		}
	}

	return NULL;
}

static const char *glyphs(void)
{
	say("It should now show ▁▃▅▇ (four bars, each higher than the one before).");

	return "▁▃▅▇";
}

static const char *darkness(void)
{
	if (!*light)
		return NULL;
	say("The backlight should now be off.");

	return "Dark" LIGHT_OFF;
}

static const struct {
	const char *name;
	const char *(*describe)(void);
	const char *remedy;
} patterns[] = {
	{ "Edges", edges,
	  "If it is blank or shows boxes, turn the contrast screw. If rows are cut or out of\n"
	  "place, the size is wrong." },
	{ "Data lines", letters, "A data wire is loose or swapped, or the pin map is wrong." },
	{ "All dots", dots, "Turn the contrast screw. Dots that stay out are broken." },
	{ "Alphabet", alphabet, "The display has another ROM; \"lcdctl setup\" finds out which." },
	{ "Own glyphs", glyphs,
	  "Another program holds the glyph slots, or an ST7032 has fewer than slots= says." },
	{ "Backlight", darkness, "Check pin_bl, bl_active_low, and any jumper for the light." },
};

/* Returns 0 or -errno. */
static int note_how_it_is(void)
{
	bool dark = light_find(&panel, light, sizeof(light)) && light_is_dark(light);
	char text[PATTERN_SIZE];
	ssize_t length;
	int err;

	/* The write clears a banner, which would come back as text that stays. */
	err = pattern_send(&panel, SAVE_CURSOR);
	if (err)
		return err;
	length = read_line_of(text, sizeof(text), "%s", panel.node);
	if (length < 0)
		return length;

	add_format(&as_found, "\f%s%s", dark ? LIGHT_OFF : LIGHT_ON,
		   panel_is_in_mode(&panel, "utf8") ? "" : UTF8_OFF);
	/* Custom glyph 0 reads as a zero byte, so this is no string. */
	for (ssize_t i = 0, y = 1; i < length; i++) {
		if (text[i] == '\n')
			add_format(&as_found, "\033[%zd;1H", ++y);
		else
			add_byte(&as_found, text[i]);
	}
	add_format(&as_found, RESTORE_CURSOR);

	return 0;
}

static void put_back(void)
{
	pattern_write(&panel, as_found.data, as_found.length);
}

/* The time that it takes to change every cell, in milliseconds, or -errno */
static double time_a_screen(void)
{
	struct timespec start, end;
	int err;

	pattern_filled(&panel, (const char * const []){ "#", NULL }, filling);
	err = pattern_send(&panel, DISPLAY_AND_UTF8_ON LIGHT_ON "\f");
	clock_gettime(CLOCK_MONOTONIC, &start);
	err = err ?: pattern_send(&panel, filling);
	clock_gettime(CLOCK_MONOTONIC, &end);

	return err ?: (end.tv_sec - start.tv_sec) * 1e3 + (end.tv_nsec - start.tv_nsec) / 1e6;
}

static void report_on_system(double screen_ms)
{
	char text[PLACE_TEXT_SIZE];
	struct utsname system;
	struct place place;

	uname(&system);
	place_of_panel(&place, &panel);
	say("Report");
	say("  %-12s%s, %ux%u, ROM %s", "Panel", panel.node, panel.width, panel.height, panel.rom);
	say("  %-12s%s", "Place", place_print(&place, text));
	say("  %-12sLinux %s, %s", "System", system.release, system.machine);
	say("  %-12s%.1f ms", "Full screen", screen_ms);
	if (read_line_of(text, sizeof(text), "%s/repairs", panel.sysfs) > 0)
		say("  %-12s%s", "Repairs", text);
}

static int test(void)
{
	const char *verdicts[ARRAY_SIZE(patterns)];
	double screen_ms = time_a_screen();
	int status = EXIT_SUCCESS, err;

	if (screen_ms < 0)
		return panel_fail(&panel, panel.node, screen_ms);

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		const char *pattern = patterns[i].describe();

		verdicts[i] = pattern ? "shown, not judged" : "does not apply";
		if (!pattern)
			continue;
		err = pattern_show(&panel, pattern);
		if (err)
			return panel_fail(&panel, panel.node, err);

		if (!isatty(STDIN_FILENO)) {
			ask_pause(SECONDS_A_PATTERN);
		} else if (ask_yes("Is that so?")) {
			verdicts[i] = "right";
		} else {
			say("%s", patterns[i].remedy);
			verdicts[i] = "WRONG";
			status = EXIT_FAILURE;
		}
		say("%s", "");
	}

	report_on_system(screen_ms);
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		say("  %-12s%s", patterns[i].name, verdicts[i]);

	return status;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };
	struct fault fault;
	int err;

	next_option(argc, argv, ":h", options);
	if (argc - optind > 1)
		usage_error("test takes one panel");
	if (panel_find(&panel, argv[optind], &fault))
		return fail("%s", fault.text);

	err = note_how_it_is();
	if (err)
		return panel_fail(&panel, panel.node, err);
	ask_begin(stdout);
	atexit(put_back);

	return test();
}

const struct command test_command = {
	.name = "test",
	.arguments = "[PANEL]",
	.summary = "Show test patterns, and print a report",
	.help = "Show test patterns, say what each should look like, and print a report.\n"
		"PANEL is a name from \"lcdctl list\", a path or a label; the default is the\n"
		"first panel.\n"
		"\n"
		"On a terminal it asks whether each pattern is right, and fails if one is not.\n"
		"Otherwise each stands for two seconds. The panel's text is put back.\n",
	.run = run,
};
