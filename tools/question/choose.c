// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl choose lets the user pick an item or a number with the keys, and prints it. */
#include <stdio.h>
#include <unistd.h>

#include "cli/command.h"
#include "question/items.h"
#include "question/question.h"
#include "util/strings.h"

#define MAX_DECIMALS	3
#define MAX_NUMBER	999999999

enum { LEAST, MOST, STEP, START, NUMBERS };

/* Returns false unless @text is such a number. @decimals grows to as many as it has. */
static bool read_number(const char *text, double *number, int *decimals)
{
	const char *point = strpbrk(text, ".,");
	int own = point ? strspn(point + 1, "0123456789") : 0;

	*decimals = max(*decimals, own);

	return parse_decimal(text, "", number) && !strpbrk(text, "eE") && own <= MAX_DECIMALS &&
	       *number >= -MAX_NUMBER && *number <= MAX_NUMBER;
}

static s64 in_units(double number, int decimals)
{
	while (decimals--)
		number *= 10;

	return number + (number < 0 ? -0.5 : 0.5);
}

static void read_numbers(double numbers[NUMBERS], int *decimals, const struct question *question)
{
	const char *dots = strstr(question->range, "..");
	char least[32] = "";

	if (dots && (size_t)(dots - question->range) < sizeof(least))
		memcpy(least, question->range, dots - question->range);
	if (!dots || dots[2] == '.' || !read_number(least, &numbers[LEAST], decimals) ||
	    !read_number(dots + 2, &numbers[MOST], decimals))
		usage_error("--range takes %s and %u decimals, as in 0..100, not \"%s\"",
			    "two numbers of up to 9 digits", MAX_DECIMALS, question->range);
	if (numbers[LEAST] > numbers[MOST])
		usage_error("--range takes the smaller number first, and \"%s\" has it last",
			    question->range);
	if (!read_number(question->step ?: "1", &numbers[STEP], decimals) || numbers[STEP] <= 0)
		usage_error("--step takes a number above 0, with up to %u decimals, not \"%s\"",
			    MAX_DECIMALS, question->step ?: "");
	if (!parse_decimal(question->start ?: least, "", &numbers[START]))
		usage_error("with --range, --default takes a number, not \"%s\"",
			    question->start ?: "");
}

/* The default is often a measurement. So it is rounded, and may be out of range. */
static void set_up_range(struct question *question)
{
	struct menu *menu = &question->menu;
	struct range *range = &menu->range;
	double numbers[NUMBERS] = {}, start;

	read_numbers(numbers, &range->decimals, question);
	range->least = in_units(numbers[LEAST], range->decimals);
	range->most = in_units(numbers[MOST], range->decimals);
	range->step = in_units(numbers[STEP], range->decimals);
	start = clamp(numbers[START], numbers[LEAST], numbers[MOST]);

	menu->kind = RANGE;
	menu->at = in_units(start, range->decimals);
	if (start != numbers[START])
		warn_user("the default is outside %s, so this starts at the nearer end",
			  question->range);
}

/* The default is often the last answer, and that item may have left the list since. */
static int set_up_list(struct question *question, char **words, struct fault *fault)
{
	struct menu *menu = &question->menu;
	int err = *words ? take_items(menu, words, fault) : read_items(menu, STDIN_FILENO, fault);

	if (err || !question->start)
		return err;

	menu->at = find_item(menu, question->start);
	if (menu->at < 0)
		warn_user("there is no item \"%.64s\", so this starts at the first",
			  question->start);
	menu->at = max(menu->at, 0);

	return 0;
}

static int choose_main(int argc, char **argv)
{
	struct question question = {};
	char number[NUMBER_SIZE];
	struct fault fault;
	int status;

	read_question_options(&question, argc, argv);
	if (question.range && argv[optind])
		usage_error("give either --range or items, and not both");
	if (question.step && !question.range)
		usage_error("--step needs --range");
	if (!question.range && !argv[optind] && isatty(STDIN_FILENO))
		usage_error("give the items, as arguments or as lines of standard input");
	hint_at_late_option(argv, question_options);

	if (question.range)
		set_up_range(&question);
	else if (set_up_list(&question, argv + optind, &fault))
		return fail("%s", fault.text);
	if (find_display_and_keys(&question, &fault))
		return fail("%s", fault.text);
	menu_go_to(&question.menu, question.menu.at, question.panel.height);

	status = put_question(&question);
	if (!status)
		puts(menu_answer(&question.menu, number));

	return status;
}

const struct command choose_command = {
	.name = "choose",
	.arguments = "[OPTION...] [ITEM...]",
	.summary = "Let the keys pick an item or a number",
	.help = "Offer the ITEMs, or else the lines of standard input, and print the one that is\n"
		"chosen. Of an item with a tab, only what is before the tab shows.\n"
		"\n"
		QUESTION_OPTIONS
		"  --default ITEM     start at this item or number\n"
		"  --live             also print each one that the user moves to, at once\n"
		"  --range MIN..MAX   offer these numbers, in place of items\n"
		"  --step N           go through the range in steps of N (default: 1)\n"
		"\n"
		"Without keys, or with --preview, use the terminal's arrows, Enter and Escape.\n"
		"The exit status is 0 for a choice, 1 for a failure, 124 for a time-out, and\n"
		"130 for the key back. Options come before the ITEMs, and \"--\" ends them.\n",
	.run = choose_main,
};
