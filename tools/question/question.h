/* SPDX-License-Identifier: GPL-2.0-only */
/* What "choose" and "confirm" share: their options, and asking. */
#ifndef LCDCTL_QUESTION_H
#define LCDCTL_QUESTION_H

#include "cli/command.h"
#include "keys/keys.h"
#include "panel/panel.h"
#include "question/menu.h"

/* As timeout(1) has it, and as a shell has it for Ctrl-C */
#define EXIT_TIMEOUT	124
#define EXIT_BACK	130

#define QUESTION_OPTIONS \
	"  -d DISPLAY         lcd, lcd1, a path or a label (default: the first display)\n" \
	"  --preview SIZE     draw on the terminal instead, such as 16x2\n" \
	"  --keys DEVICE      read this input device, and not those named lcd-*\n" \
	"  --title TEXT       a heading, if the display has more than one row\n" \
	"  --timeout SECONDS  give up so long after the last key\n"

/**
 * struct question - one question. The texts are its options as they were given, or NULL.
 * @display: -d
 * @preview: --preview
 * @start: --default
 * @range: --range
 * @step: --step
 * @timeout_ms: --timeout, or 0
 * @is_live: --live
 * @keys: where the answer comes from
 * @panel: where the question shows
 * @menu: what it offers, and in the end the answer
 */
struct question {
	const char *display;
	const char *preview;
	const char *start;
	const char *range;
	const char *step;
	unsigned int timeout_ms;
	bool is_live;
	struct keys keys;
	struct panel panel;
	struct menu menu;
};

/* options.c */
extern const struct option question_options[];
void read_question_options(struct question *question, int argc, char **argv);
void check_length(const char *what, const char *text);
int find_display_and_keys(struct question *question, struct fault *fault);

/* loop.c */
int put_question(struct question *question);

#endif
