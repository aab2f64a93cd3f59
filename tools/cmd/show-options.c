// SPDX-License-Identifier: GPL-2.0-only
/*
 * Options end at the first word of text, so no later word can act as one. A
 * word that has no letter after its dashes, such as -5 or --:--, is text.
 */
#include <ctype.h>
#include <linux/bits.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "cmd/show-options.h"
#include "panel/light.h"
#include "util/strings.h"

/* Each is its own index in long_options[], and a bit in the set of those given. */
enum { ALIGN, WRAP, PAGES, ROW, BIG, BAR, FOLLOW, WAKE, LIGHT };

static const struct option long_options[] = {
	{ "align", required_argument, NULL, ALIGN },
	{ "wrap", no_argument, NULL, WRAP },
	{ "pages", required_argument, NULL, PAGES },
	{ "row", required_argument, NULL, ROW },
	{ "big", no_argument, NULL, BIG },
	{ "bar", required_argument, NULL, BAR },
	{ "follow", no_argument, NULL, FOLLOW },
	{ "wake", no_argument, NULL, WAKE },
	{ "light", required_argument, NULL, LIGHT },
	{ "help", no_argument, NULL, 'h' },
	{}
};

static const struct {
	unsigned int first, second;
	const char *why;
} clashes[] = {
	{ BIG, WRAP, "big digits take the whole height, and leave no row to wrap to" },
	{ BIG, BAR, "big digits leave no row for a bar; give each a call with --row" },
	{ FOLLOW, PAGES, "one shows the newest lines, and the other all of them" },
	{ FOLLOW, BAR, "the bar would never change; call show for each value" },
	{ WAKE, LIGHT, "one lights the panel for a while, and the other switches it for good" },
};

static bool starts_text(const char *word)
{
	size_t dashes = strspn(word, "-");

	return strcmp(word, "--") &&
	       (!dashes || dashes > 2 || !isalpha((unsigned char)word[dashes]));
}

static unsigned int read_choice(const char *text, const char *const *choices, const char *rule)
{
	for (unsigned int i = 0; choices[i]; i++)
		if (!strcmp(text, choices[i]))
			return i;

	usage_error("%s, not \"%s\"", rule, text);
}

/* Digits with perhaps a point, and perhaps @unit after them */
static double read_decimal(const char *text, const char *unit, double low, double high,
			   const char *rule)
{
	const char *digits_end = text + strspn(text, "0123456789.");
	char *end;
	double value = strtod(text, &end);

	if (end == text || end != digits_end || (*end && strcmp(end, unit)) || value < low ||
	    value > high)
		usage_error("%s from %g to %g, not \"%s\"", rule, low, high, text);

	return value;
}

static void read_option(struct show_options *options, int option, const char *value)
{
	static const char *const alignments[] = { "left", "center", "right", NULL };
	static const char *const states[] = { "off", "on", NULL };
	unsigned long row;

	switch (option) {
	case ALIGN:
		options->layout.align = read_choice(value, alignments,
						    "--align takes left, center or right");
		break;
	case PAGES:
		options->page_seconds = read_decimal(value, "s", 0.1, 86400,
						     "--pages takes seconds");
		break;
	case ROW:
		if (!parse_number(value, SPLC780_MAX_HEIGHT, &row) || !row)
			usage_error("--row takes a number from 1 to %u, not \"%s\"",
				    SPLC780_MAX_HEIGHT, value);
		options->row = row;
		break;
	case BAR:
		options->layout.bar = read_decimal(value, "%", 0, 100, "--bar takes a percentage");
		break;
	case LIGHT:
		options->light = read_choice(value, states, "--light takes on or off") ? LIGHT_ON :
											 LIGHT_OFF;
		break;
	}
}

/* There is no text, and standard input is not read for one. */
bool is_only_light(const struct show_options *options)
{
	return (options->wake || options->light) && !*options->words && !options->follow &&
	       options->layout.bar < 0;
}

static bool is_one_row(const struct show_options *options)
{
	for (char **word = options->words; *word; word++)
		if (strpbrk(*word, "\r\n"))
			return false;

	return !options->layout.wrap;
}

static void check(const struct show_options *options, unsigned int given)
{
	for (size_t i = 0; i < ARRAY_SIZE(clashes); i++)
		if (given & BIT(clashes[i].first) && given & BIT(clashes[i].second))
			usage_error("--%s and --%s do not go together: %s",
				    long_options[clashes[i].first].name,
				    long_options[clashes[i].second].name, clashes[i].why);

	if (options->follow && *options->words)
		usage_error("--follow shows standard input, so it takes no text");
	if (given & BIT(BAR) && options->layout.align != LEFT && is_one_row(options))
		usage_error("--bar fills the row, so --align has nothing to move");

	for (unsigned int option = 0; option < WAKE && is_only_light(options); option++)
		if (given & BIT(option))
			usage_error("--%s needs a text: with --%s, standard input is not read",
				    long_options[option].name, options->wake ? "wake" : "light");
}

/* Help and mistakes end the program. */
void read_show_options(struct show_options *options, int argc, char **argv)
{
	unsigned int given = 0;

	*options = (struct show_options){ .layout.bar = NO_BAR };
	while (optind < argc && !starts_text(argv[optind])) {
		int option = next_option(argc, argv, "+:hd:", long_options);

		if (option < 0)
			break;
		if (option == 'd')
			options->panel = optarg;
		else
			given |= BIT(option);
		read_option(options, option, optarg);
	}

	options->layout.wrap = given & BIT(WRAP);
	options->layout.big = given & BIT(BIG);
	options->follow = given & BIT(FOLLOW);
	options->wake = given & BIT(WAKE);
	options->words = argv + optind;
	check(options, given);
}
