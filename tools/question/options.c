// SPDX-License-Identifier: GPL-2.0-only
/* Reads the options of a question, and finds the display and the keys that they name. */
#include <errno.h>

#include "cli/choose-keys.h"
#include "cli/choose-panel.h"
#include "cli/command.h"
#include "keys/keyboard.h"
#include "panel/terminal.h"
#include "question/question.h"

enum { PREVIEW, KEYS, TITLE, DEFAULT, TIMEOUT, LIVE, LIMITS, STEP };

const struct option question_options[] = {
	{ "preview", required_argument, NULL, PREVIEW },
	{ "keys", required_argument, NULL, KEYS },
	{ "title", required_argument, NULL, TITLE },
	{ "default", required_argument, NULL, DEFAULT },
	{ "timeout", required_argument, NULL, TIMEOUT },
	{ "live", no_argument, NULL, LIVE },
	{ "range", required_argument, NULL, LIMITS },
	{ "step", required_argument, NULL, STEP },
	{ "help", no_argument, NULL, 'h' },
	{}
};

void check_length(const char *what, const char *text)
{
	if (strlen(text) > MAX_ITEM)
		usage_error("%s may have %u bytes at most", what, MAX_ITEM);
}

/* This stops at the first word of text, so that no later item can act as an option. */
void read_question_options(struct question *question, int argc, char **argv)
{
	while (optind < argc && !starts_text(argv[optind])) {
		if (!strcmp(argv[optind], "--")) {
			optind++;
			return;
		}

		switch (next_option(argc, argv, "+:hd:", question_options)) {
		case 'd':
			question->display = optarg;
			break;
		case PREVIEW:
			question->preview = optarg;
			break;
		case KEYS:
			name_keys(&question->keys.named, optarg);
			break;
		case TITLE:
			check_length("the title", optarg);
			question->menu.title = *optarg ? optarg : NULL;
			break;
		case DEFAULT:
			/* A script has an empty one until its first answer. */
			question->start = *optarg ? optarg : NULL;
			break;
		case TIMEOUT:
			question->timeout_ms = read_time("--timeout", optarg, false);
			break;
		case LIVE:
			question->is_live = true;
			break;
		case LIMITS:
			question->range = optarg;
			break;
		case STEP:
			question->step = optarg;
			break;
		}
	}
}

/* Nothing is taken or drawn yet, so this never waits. */
int find_display_and_keys(struct question *question, struct fault *fault)
{
	struct keys *keys = &question->keys;
	int err;

	keys->reader = A_QUESTION;
	keys->only_named = question->preview;
	keys->terminal = -1;
	if (question->preview) {
		keys->terminal = keyboard_open();
		terminal_draw_on(keys->terminal);
	} else {
		inherit_keys(&keys->named);
	}

	err = choose_panel(&question->panel, question->display, question->preview, fault);
	if (!err && question->preview && keys->terminal < 0)
		return refuse(fault, -ENOTTY,
			      "a preview needs a terminal, and has to run in its foreground");
	err = err ?: keys_open(keys, fault);
	if (err)
		return err;

	if (!keys->count && !question->preview)
		keys->terminal = keyboard_open();
	if (!keys->count && keys->terminal < 0)
		return refuse(fault, -ENODEV,
			      "there are no keys and no terminal to answer with; try \"lcdctl doctor\", or --keys");

	/*
	 * This is only a warning, since a button may still be plugged in. A question with --live
	 * and --timeout needs no answer, so a knob alone is enough for it.
	 */
	if (!keys_can_answer(keys) && !(question->is_live && question->timeout_ms))
		warn_user("no key can answer, since there is no button for ok or for next");

	return 0;
}
