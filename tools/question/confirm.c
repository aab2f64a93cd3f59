// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl confirm asks for yes or no. Nothing but a yes gives the exit status 0. */
#include <strings.h>

#include "cli/command.h"
#include "question/question.h"

static char *const answers[] = { "no", "yes" };

static int confirm_main(int argc, char **argv)
{
	struct question question = { .menu = { .kind = YES_OR_NO, .items = answers, .count = 2 } };
	struct menu *menu = &question.menu;
	struct fault fault;

	read_question_options(&question, argc, argv);
	menu->question = argv[optind];
	if (!menu->question || !*menu->question)
		usage_error("give the question");
	check_length("the question", menu->question);

	/* There is only one word of text, so options may follow it, unless "--" has ended them. */
	if (strcmp(argv[optind++ - 1], "--"))
		read_question_options(&question, argc, argv);
	if (optind < argc)
		usage_error("give one question, in quotes if it has blanks");
	if (question.range || question.step)
		usage_error("--range and --step are options of \"lcdctl choose\"");

	menu->at = question.start && !strcasecmp(question.start, answers[1]);
	if (question.start && strcasecmp(question.start, answers[menu->at]))
		usage_error("--default takes yes or no, not \"%s\"", question.start);
	if (find_display_and_keys(&question, &fault))
		return fail("%s", fault.text);

	return put_question(&question) ?: menu->at ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command confirm_command = {
	.name = "confirm",
	.arguments = "[OPTION...] QUESTION",
	.summary = "Let the keys answer yes or no",
	.help = "Show QUESTION, and wait for a yes or a no.\n"
		"\n"
		QUESTION_OPTIONS
		"  --default ANSWER   start at yes, or at no (default: no)\n"
		"  --live             print yes or no each time that the user moves\n"
		"\n"
		"Without keys, or with --preview, use the terminal's arrows, Enter and Escape.\n"
		"The exit status is 0 for a yes, 1 for a no or a failure, 124 for a time-out,\n"
		"and 130 for the key back.\n",
	.run = confirm_main,
};
