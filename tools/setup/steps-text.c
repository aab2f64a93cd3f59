// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that tell whether a guess gets any text onto the glass. Wrong
 * contrast is the commonest reason why not, so it comes before any other guess.
 */
#include "cli/ask.h"
#include "cli/command.h"
#include "panel/pattern.h"
#include "setup/steps.h"
#include "setup/trial.h"

/* Four cells, so that every row of any glass starts with it. Each data line takes both levels. */
static const char * const greeting[] = { "H", "i", "!", " ", NULL };

void try_guess(const struct guess *guess)
{
	char text[PATTERN_SIZE];
	struct fault fault;

	if (trial_add_sizeless(&guess->line, &fault))
		exit(fail("%s", fault.text));
	trial_show(pattern_filled(trial_panel(), greeting, text));
}

static void flip_light(struct guess *guess)
{
	if (line_has(&guess->line, PARAM_BL_ACTIVE_LOW))
		line_unset(&guess->line, PARAM_BL_ACTIVE_LOW);
	else
		amend(&guess->line, "bl_active_low");
	try_guess(guess);
}

/* The polarity is only a guess, and white-on-blue glass cannot be read in the dark. */
static bool light_comes_on(struct guess *guess)
{
	if (line_get(&guess->line, PARAM_PIN_BL) == LINE_NONE)
		return false;
	if (ask_yes("\nIs the display's backlight on, so that its whole screen glows?"))
		return true;

	flip_light(guess);
	if (ask_yes("Is the backlight on now?"))
		return true;

	flip_light(guess);
	say("Going on without it. If the display has a backlight, check the jumper\n"
	    "marked LED on its back.");

	return false;
}

void settle_oled(struct guess *guess)
{
	if (!guess->oled_was_asked)
		guess->is_oled = ask_yes("\nMost displays are LCDs. Was yours sold as an OLED?");
	guess->oled_was_asked = true;

	if (guess->is_oled) {
		amend(&guess->line, "ws0010");
		try_guess(guess);
	}
}

/* An OLED may start well as an LCD and garble later, so only a backlight rules it out. */
void settle_light(struct guess *guess)
{
	if (guess->is_oled || !light_comes_on(guess))
		settle_oled(guess);
}

static bool may_lack_a_pot(const struct overlay_line *line)
{
	return line_get(line, PARAM_AIP31068) || line_get(line, PARAM_ST7032) ||
	       line_get(line, PARAM_WS0010);
}

/* Whether the user can read the greeting that try_guess() has shown */
bool text_is_readable(struct guess *guess)
{
	if (guess->contrast_was_tried)
		return ask_yes("\nTrying other settings. Can you read \"Hi! Hi!\" now?");
	if (ask_yes("\nCan you read \"Hi! Hi!\" on the display?"))
		return true;

	guess->contrast_was_tried = true;
	if (may_lack_a_pot(&guess->line))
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
