// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that tell whether a guess gets any text onto the screen. Wrong
 * contrast is the commonest reason why not, so we rule it out before any other guess.
 */
#include "cli/ask.h"
#include "cli/command.h"
#include "panel/pattern.h"
#include "setup/steps.h"
#include "setup/trial.h"

/*
 * The greeting has four characters, so every row of any display starts with it.
 * Between them they make each data line both high and low.
 */
static const char * const greeting[] = { "H", "i", "!", " ", NULL };

void forget_size(struct guess *guess)
{
	for (enum param param = PARAM_WIDTH; param <= PARAM_FONT_5X10; param++)
		line_unset(&guess->line, param);
	line_unset(&guess->line, PARAM_PIN_EN2);
	if (guess->rw_port_is_spare)
		line_unset(&guess->line, PARAM_PIN_RW);
}

/*
 * Fill the display with the greeting, whatever its size. A 40x2 has all of a chip's
 * memory, and any other display shows a part of that. Returns 0, or -errno and a fault.
 */
int try_greeting(const struct guess *guess, struct fault *fault)
{
	struct guess widest = *guess;
	char text[PATTERN_SIZE];
	int err;

	forget_size(&widest);
	amend(&widest.line, "display_width=%d,display_height=2", LINE_CELLS);
	err = trial_add(&widest.line, fault);
	if (!err)
		trial_show(pattern_filled(trial_panel(), greeting, text));

	return err;
}

/* The same where no answer can be to blame, so a failure ends the program. */
void show_greeting(const struct guess *guess)
{
	struct fault fault;

	if (try_greeting(guess, &fault))
		exit(fail("%s", fault.text));
}

/* The user is asked once, however many pin maps are tried. */
void ask_oled(struct guess *guess)
{
	if (!guess->oled_was_asked)
		guess->is_oled = ask_yes("\nMost displays are LCDs. Was yours sold as an OLED?");
	guess->oled_was_asked = true;

	if (guess->is_oled == !!line_get(&guess->line, PARAM_WS0010))
		return;
	line_unset(&guess->line, PARAM_ROM);
	line_unset(&guess->line, PARAM_WS0010);
	if (guess->is_oled)
		amend(&guess->line, "ws0010");
	show_greeting(guess);
}

/* Whether the user can read the greeting that show_greeting() has shown */
bool text_is_readable(struct guess *guess)
{
	if (guess->contrast_was_tried)
		return ask_yes("\nTrying other settings. Can you read \"Hi! Hi!\" now?");
	if (ask_yes("\nCan you read \"Hi! Hi!\" on the display?"))
		return true;

	guess->contrast_was_tried = true;
	if (guess->is_oled || has_own_i2c(guess))
		say("\nIf the display has a small screw for its contrast, turn that slowly from\n"
		    "one end to the other. Many of this kind have none; then answer n.");
	else
		say("\nA blank screen or solid boxes mostly mean that the contrast is wrong. Find\n"
		    "the contrast screw%s. Turn it slowly from one end to the other, and stop\n"
		    "when text shows. If none does, stop where boxes just show, and answer n.",
		    line_is_i2c(&guess->line) ? ", usually in a small blue block on the back" :
						" or knob that is wired to the display's V0");

	return ask_yes("Can you read \"Hi! Hi!\" now?");
}
