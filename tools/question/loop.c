// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a question as a notice, and follows the keys until it is answered. The notice, the turn and
 * the keys all belong to open files, so nothing stays behind however the command ends.
 */
#include <errno.h>
#include <stdio.h>

#include "cli/command.h"
#include "panel/draw.h"
#include "panel/light.h"
#include "question/question.h"
#include "util/clock.h"

/* What the functions here return while there is no answer. An exit status is never this large. */
#define UNANSWERED	256

/**
 * struct asking - a question that is open
 * @question: which
 * @file: its notice
 * @step_ms: how fast a long item moves, or 0
 * @moved_at: when the user came to the present item
 * @touched_at: when the last key came
 * @draw_at: when it has to be drawn again, or %S64_MAX
 */
struct asking {
	struct question *question;
	struct panel_file file;
	unsigned int step_ms;
	s64 moved_at;
	s64 touched_at;
	s64 draw_at;
};

/* Each write also makes the notice the newest, so it comes back on top. */
static int draw(struct asking *asking, struct fault *fault)
{
	const struct panel *panel = &asking->question->panel;
	struct layout glass = { .width = panel->width, .height = panel->height,
				.rom = panel_rom(panel) };
	s64 steps = asking->step_ms ? (now_ms() - asking->moved_at) / asking->step_ms : 0;
	struct view view;

	asking->draw_at = S64_MAX;
	if (menu_draw(&view, &asking->question->menu, &glass, steps) && asking->step_ms)
		asking->draw_at = asking->moved_at + (steps + 1) * asking->step_ms;

	return send_screen(&asking->file, &view, fault);
}

/* Only a display that shows the question can be said to have been seen. */
static int wait_for_glass(const struct asking *asking, struct fault *fault)
{
	const struct question *question = asking->question;

	return question->preview ? 0 : panel_finish(&question->panel, fault);
}

/* Put the question on top. What was pressed before that is no answer to it. */
static int bring_up(struct asking *asking, struct fault *fault)
{
	asking->moved_at = now_ms();
	asking->touched_at = asking->moved_at;

	return keys_forget(&asking->question->keys, fault) ?: draw(asking, fault);
}

static int act_on(struct asking *asking, enum key key, struct fault *fault)
{
	struct question *question = asking->question;
	char number[NUMBER_SIZE];

	if (!panel_is_on_top(&asking->file, fault))
		return bring_up(asking, fault) ?: UNANSWERED;

	asking->touched_at = now_ms();
	if (key == BACK_KEY)
		return EXIT_BACK;
	if (key == OK_KEY)
		return draw(asking, fault) ?: wait_for_glass(asking, fault);

	if (is_move(key) && menu_move(&question->menu, key, question->panel.height)) {
		asking->moved_at = asking->touched_at;
		asking->draw_at = 0;
		if (question->is_live)
			puts(menu_answer(&question->menu, number));
	}

	return UNANSWERED;
}

/* All keys that have come are taken before one draws, so the display never lags behind a knob. */
static int take_keys(struct asking *asking, struct fault *fault)
{
	struct question *question = asking->question;
	int key, result = UNANSWERED;

	question->menu.range.wraps = !keys_can_go_back(&question->keys);
	while (result == UNANSWERED && (key = keys_next(&question->keys, fault)))
		result = key < 0 ? key : act_on(asking, key, fault);

	return result;
}

/* A long item stands still while another notice covers it, or it would push that one away. */
static int draw_if_due(struct asking *asking, struct fault *fault)
{
	if (now_ms() < asking->draw_at)
		return 0;
	if (panel_is_on_top(&asking->file, fault))
		return draw(asking, fault);
	asking->draw_at = now_ms() + max(asking->step_ms, 100U);

	return 0;
}

static int follow_keys(struct asking *asking, struct fault *fault)
{
	struct question *question = asking->question;
	int result;

	while ((result = take_keys(asking, fault)) == UNANSWERED) {
		s64 give_up_at = question->timeout_ms ? asking->touched_at + question->timeout_ms :
							S64_MAX;
		s64 wake_at;

		if (now_ms() >= give_up_at)
			return EXIT_TIMEOUT;
		result = draw_if_due(asking, fault);
		if (!result && fflush(stdout))
			result = refuse(fault, -EIO, "cannot write to standard output: %s",
					strerror(errno));

		wake_at = min(give_up_at, asking->draw_at);
		result = result ?: panel_sleep(&asking->file, question->keys.fd,
					       wake_at == S64_MAX ? -1 : max(wake_at - now_ms(), 0),
					       fault);
		if (result)
			break;
	}

	return result;
}

/* Returns the exit status. If that is 0, the menu is at the answer. */
int put_question(struct question *question)
{
	struct asking asking = { .question = question };
	const struct panel *panel = &question->panel;
	struct fault fault;
	int result;

	if (open_notice(&asking.file, panel, COLOR_AS_IT_IS, &fault))
		return fail("%s", fault.text);
	if (panel_is_live(panel))
		asking.step_ms = panel_step_ms(panel);

	result = min(panel_is_on_top(&asking.file, &fault), 0) ?:
		 panel_wait_for_turn(&asking.file, &fault) ?: keys_take(&question->keys, &fault) ?:
		 bring_up(&asking, &fault) ?: wait_for_glass(&asking, &fault) ?:
		 follow_keys(&asking, &fault);

	/* A preview keeps its last picture, so it has to be up to date. */
	if (result >= 0 && question->preview)
		panel_sleep(&asking.file, -1, 0, &fault);
	panel_close(&asking.file);
	wait_for_release(&question->keys);
	keys_close(&question->keys);

	return result < 0 ? fail("%s", fault.text) : result;
}
