// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl test shows patterns, says what each should look like, and prints a report.
 * On a terminal the user judges each; otherwise each stands for a moment. The
 * patterns are a notice, so whatever the panel showed is there again afterwards.
 */
#include <time.h>
#include <unistd.h>

#include "cli/ask.h"
#include "cli/command.h"
#include "cmd/test-report.h"
#include "panel/draw.h"
#include "panel/light.h"
#include "panel/pattern.h"

#define SECONDS_A_PATTERN	2
#define COLOR_REMEDY		"Its light_chip is wrong; \"sudo lcdctl setup\" finds the right one."

static struct panel panel;
static char light[PATH_MAX];
static char filling[PATTERN_SIZE];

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

/* This comes last and has no text: a notice is always lit, so it has to end first. */
static const char *darkness(void)
{
	if (!*light)
		return NULL;
	say("The backlight should now be off.");

	return "";
}

/* The same for a pattern that is a colour, and has that colour's name for its text */
static const char *tint(u32 color)
{
	say("The backlight should now be %s.", color_name(color));

	return color_name(color);
}

static const struct {
	const char *name;
	const char *(*describe)(void);
	const char *remedy;
	u32 color;
} patterns[] = {
	{ "Edges", edges,
	  "If it is blank or shows boxes, turn the contrast screw. If rows are cut or out of\n"
	  "place, the size is wrong.", 0 },
	{ "Data lines", letters, "A data wire is loose or swapped, or the pin map is wrong.", 0 },
	{ "All dots", dots, "Turn the contrast screw. Dots that stay out are broken.", 0 },
	{ "Alphabet", alphabet,
	  "The display has another ROM; \"lcdctl setup\" finds out which.", 0 },
	{ "Own glyphs", glyphs,
	  "An ST7032 has room for fewer custom characters than slots= says.", 0 },
	{ "Red", NULL, COLOR_REMEDY, 0xff0000 },
	{ "Green", NULL, COLOR_REMEDY, 0x00ff00 },
	{ "Blue", NULL, COLOR_REMEDY, 0x0000ff },
	{ "Backlight", darkness,
	  "Check pin_bl and bl_active_low, or light_chip, and any jumper for the light.", 0 },
};

static void switch_light_back(void)
{
	struct fault ignored;

	switch_light(&panel, LIGHT_ON, &ignored);
}

/* However the program ends afterwards, a light that was on is on again. */
static int show_darkness(struct panel_file *notice, struct fault *fault)
{
	panel_close(notice);
	if (light_is_dark(light) || light_is_forced(&panel, light))
		return 0;
	atexit(switch_light_back);

	return switch_light(&panel, LIGHT_OFF, fault);
}

static int show_pattern(struct panel_file *notice, const char *pattern, struct fault *fault)
{
	int err = *pattern ? send_text(notice, pattern, fault) : show_darkness(notice, fault);

	return err ?: panel_finish(&panel, fault);
}

/* A notice gets its colour when it is opened. */
static int reopen_in(struct panel_file *notice, u32 color, struct fault *fault)
{
	panel_close(notice);

	return open_notice(notice, &panel, color, fault);
}

/* The time that it takes to change every cell, in milliseconds, or -errno */
static double time_a_screen(struct panel_file *notice, struct fault *fault)
{
	struct timespec start, end;
	int err;

	pattern_filled(&panel, (const char * const []){ "#", NULL }, filling);
	err = show_pattern(notice, " ", fault);
	clock_gettime(CLOCK_MONOTONIC, &start);
	err = err ?: show_pattern(notice, filling, fault);
	clock_gettime(CLOCK_MONOTONIC, &end);

	return err ?: (end.tv_sec - start.tv_sec) * 1e3 + (end.tv_nsec - start.tv_nsec) / 1e6;
}

static int test(struct panel_file *notice)
{
	const char *verdicts[ARRAY_SIZE(patterns)] = {};
	int status = EXIT_SUCCESS;
	struct fault fault;
	double screen_ms;

	screen_ms = time_a_screen(notice, &fault);
	for (size_t i = 0; i < ARRAY_SIZE(patterns) && screen_ms >= 0; i++) {
		u32 color = patterns[i].color;
		const char *pattern;

		if (color && !light_color(&panel))
			continue;
		pattern = color ? tint(color) : patterns[i].describe();
		verdicts[i] = pattern ? "shown, not judged" : "does not apply";
		if (!pattern)
			continue;

		if ((color && reopen_in(notice, color, &fault)) ||
		    show_pattern(notice, pattern, &fault)) {
			screen_ms = -1;
		} else if (!isatty(STDIN_FILENO)) {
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

	/* A panel that does not answer is just what its owner will want to report. */
	report_on_system();
	if (screen_ms < 0)
		return fail("%s", fault.text);

	report("Tested", "%s", panel.node);
	report("Full screen", "%.1f ms", screen_ms);
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (verdicts[i])
			report(patterns[i].name, "%s", verdicts[i]);

	return status;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };
	struct panel_file notice;
	struct fault fault;

	next_option(argc, argv, ":h", options);
	if (argc - optind > 1)
		usage_error("test takes one display");
	if (panel_find(&panel, argv[optind], &fault) ||
	    open_notice(&notice, &panel, SPLC780_WHITE, &fault)) {
		report_on_system();
		return fail("%s", fault.text);
	}
	light_find(&panel, light, sizeof(light));
	ask_begin(stdout);

	return test(&notice);
}

const struct command test_command = {
	.name = "test",
	.arguments = "[DISPLAY]",
	.summary = "Show test patterns, and print a report",
	.help = "Show test patterns, say what each should look like, and print a report.\n"
		"DISPLAY is a name from \"lcdctl list\", a path or a label; the default is the\n"
		"first display.\n"
		"\n"
		"On a terminal it asks whether each pattern is right, and fails if one is not.\n"
		"Otherwise each stands for two seconds. The display is as before afterwards.\n"
		"The report can be pasted into a bug report. It says more with sudo.\n",
	.run = run,
};
