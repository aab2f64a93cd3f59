// SPDX-License-Identifier: GPL-2.0-only
/* Options end at the first word of text, so no later word can act as one. */
#include <errno.h>
#include <linux/bits.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "cmd/show-options.h"
#include "util/strings.h"

#define MAX_NOTICE_SECONDS	3600

/*
 * Each is its own index in long_options[], and a bit in the set of those given.
 * Those before WAKE say how to show a text, so they need one.
 */
enum {
	ALIGN, WRAP, PAGES, ROW, COL, WIDTH, FOR, BIG, BAR, FOLLOW, STDIN,
	WAKE, LIGHT, COLOR, PREVIEW
};

static const struct option long_options[] = {
	{ "align", required_argument, NULL, ALIGN },
	{ "wrap", no_argument, NULL, WRAP },
	{ "pages", required_argument, NULL, PAGES },
	{ "row", required_argument, NULL, ROW },
	{ "col", required_argument, NULL, COL },
	{ "width", required_argument, NULL, WIDTH },
	{ "for", required_argument, NULL, FOR },
	{ "big", no_argument, NULL, BIG },
	{ "bar", required_argument, NULL, BAR },
	{ "follow", no_argument, NULL, FOLLOW },
	{ "stdin", no_argument, NULL, STDIN },
	{ "wake", no_argument, NULL, WAKE },
	{ "light", required_argument, NULL, LIGHT },
	{ "color", required_argument, NULL, COLOR },
	{ "preview", required_argument, NULL, PREVIEW },
	{ "help", no_argument, NULL, 'h' },
	/* Scripts may have these short forms, which newer options would make ambiguous. */
	{ "c", required_argument, NULL, COL },
	{ "co", required_argument, NULL, COL },
	{ "f", no_argument, NULL, FOLLOW },
	{ "fo", no_argument, NULL, FOLLOW },
	{ "p", required_argument, NULL, PAGES },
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
	{ WAKE, LIGHT, "one lights the display for a while, and the other switches it for good" },
	{ FOR, ROW, "a notice covers the whole screen" },
	{ FOR, COL, "a notice covers the whole screen" },
	{ FOR, WIDTH, "a notice covers the whole screen" },
	{ FOR, PAGES, "a notice is one page, and show returns at once" },
};

static enum align read_side(const char *text)
{
	static const char *const sides[] = { [LEFT] = "left", "center", "right" };

	for (size_t i = 0; i < ARRAY_SIZE(sides); i++)
		if (!strcmp(text, sides[i]))
			return i;

	usage_error("--align takes left, center or right, not \"%s\"", text);
}

static unsigned int read_count(int option, const char *text, unsigned int most)
{
	unsigned long count;

	if (!parse_number(text, most, &count) || !count)
		usage_error("--%s takes a number from 1 to %u, not \"%s\"",
			    long_options[option].name, most, text);

	return count;
}

static double read_seconds(int option, const char *text, double most)
{
	double seconds;

	/* An empty notice takes no time, and check() sees to it that there is no text. */
	if (parse_decimal(text, "s", &seconds) && seconds <= most &&
	    (seconds >= 0.1 || (option == FOR && !seconds)))
		return seconds;

	usage_error("--%s takes seconds from 0.1 to %g, not \"%s\"", long_options[option].name,
		    most, text);
}

/* A measurement may be a little out of range, and that should not leave the old bar standing. */
static double read_bar(const char *text)
{
	double percent;

	if (!parse_decimal(text, "%", &percent))
		usage_error("--bar takes a percentage, not \"%s\"", text);

	return clamp(percent, 0.0, 100.0);
}

static void read_light(struct show_options *options, const char *text)
{
	double percent = NO_BRIGHTNESS;

	if (strcmp(text, "on") && strcmp(text, "off") &&
	    (!strchr(text, '%') || !parse_decimal(text, "%", &percent) || percent < 0 ||
	     percent > 100))
		usage_error("--light takes on or off, or from 0%% to 100%%, not \"%s\"", text);

	options->brightness = percent;
	options->light = percent > 0 || !strcmp(text, "on") ? LIGHT_ON : LIGHT_OFF;
}

static u32 read_color(const char *text)
{
	struct fault fault;
	u32 color;
	int err = parse_color(text, &color, &fault);

	if (err)
		usage_error("%s%s", fault.text, err == -ERANGE ? "; --light off does that" : "");

	return color;
}

static void read_option(struct show_options *options, int option, const char *value)
{
	switch (option) {
	case 'd':
		options->panel = value;
		break;
	case PREVIEW:
		options->preview = value;
		break;
	case ALIGN:
		options->layout.align = read_side(value);
		break;
	case PAGES:
		options->page_seconds = read_seconds(option, value, 86400);
		break;
	case FOR:
		options->notice_seconds = read_seconds(option, value, MAX_NOTICE_SECONDS);
		break;
	case ROW:
		options->row = read_count(option, value, SPLC780_MAX_HEIGHT);
		break;
	case COL:
		options->column = read_count(option, value, SPLC780_CHIP_CELLS);
		break;
	case WIDTH:
		options->width = read_count(option, value, SPLC780_CHIP_CELLS);
		break;
	case BAR:
		options->layout.bar = read_bar(value);
		break;
	case LIGHT:
		read_light(options, value);
		break;
	case COLOR:
		options->color = read_color(value);
		break;
	}
}

/*
 * Those of the @given options that act on the light by themselves, and so need no text. With --for
 * a colour does not, since it belongs to the notice.
 */
static unsigned int light_options(unsigned int given)
{
	return given & (BIT(WAKE) | BIT(LIGHT) | (given & BIT(FOR) ? 0 : BIT(COLOR)));
}

static void choose_job(struct show_options *options, unsigned int given)
{
	char **words = options->words;

	if (given & BIT(FOLLOW))
		options->job = FOLLOW_INPUT;
	else if (given & BIT(STDIN))
		options->job = SHOW_INPUT;
	else if (given & BIT(BAR))
		options->job = SHOW_WORDS;
	else if (!*words)
		options->job = light_options(given) ? ONLY_LIGHT : SHOW_INPUT;
	else
		options->job = given & BIT(FOR) && !*words[0] && !words[1] ? END_NOTICES :
									      SHOW_WORDS;
}

static bool is_one_row(const struct show_options *options)
{
	for (char **word = options->words; *word; word++)
		if (strpbrk(*word, "\r\n"))
			return false;

	return !options->layout.wrap && options->job == SHOW_WORDS;
}

static void check(const struct show_options *options, unsigned int given)
{
	for (size_t i = 0; i < ARRAY_SIZE(clashes); i++)
		if (given & BIT(clashes[i].first) && given & BIT(clashes[i].second))
			usage_error("--%s and --%s do not go together: %s",
				    long_options[clashes[i].first].name,
				    long_options[clashes[i].second].name, clashes[i].why);

	if (given & (BIT(FOLLOW) | BIT(STDIN)) && *options->words)
		usage_error("--%s shows standard input, so it takes no text",
			    given & BIT(FOLLOW) ? "follow" : "stdin");
	if (given & BIT(BAR) && options->layout.align != LEFT && is_one_row(options))
		usage_error("--bar fills the row, so --align has nothing to move");
	if (given & BIT(FOR) && !options->notice_seconds && options->job != END_NOTICES)
		usage_error("--for takes seconds from 0.1 to %u, or 0 with an empty text",
			    MAX_NOTICE_SECONDS);

	for (unsigned int option = 0; option < WAKE && options->job == ONLY_LIGHT; option++)
		if (given & BIT(option))
			usage_error("--%s needs a text; with --%s, add --stdin to read one",
				    long_options[option].name,
				    long_options[__builtin_ctz(light_options(given))].name);
}

/* Help and mistakes end the program. */
void read_show_options(struct show_options *options, int argc, char **argv)
{
	unsigned int given = 0;

	*options = (struct show_options){ .layout.bar = NO_BAR, .brightness = NO_BRIGHTNESS };
	while (optind < argc && !starts_text(argv[optind])) {
		int option = next_option(argc, argv, "+:hd:", long_options);

		if (option < 0)
			break;
		if (option != 'd')
			given |= BIT(option);
		read_option(options, option, optarg);
	}

	options->layout.wrap = given & BIT(WRAP);
	options->layout.big = given & BIT(BIG);
	options->wake = given & BIT(WAKE);
	options->words = argv + optind;
	choose_job(options, given);
	check(options, given);
	hint_at_late_option(argv, long_options);
}
