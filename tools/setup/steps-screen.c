// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions about what no chip can tell: the size of its glass and the
 * characters in its ROM. The user reads a pattern, and never has to count cells.
 */
#include "cli/ask.h"
#include "panel/pattern.h"
#include "setup/steps.h"
#include "setup/trial.h"

/* Each number ends in the column that it names. */
#define RULER		"...4...8..12..16..20..24..28..32..36..40"
#define RULER_STEP	4
/* Most glasses of one row have the chip's second line as their right half. It ends in a code. */
#define RIGHT_HALF	"\n......77.9"

static const struct {
	unsigned int code, width;
} halved[] = {
	{ 77, 16 }, { 9, 20 },
};

static void put_size(struct overlay_line *line, unsigned int width, unsigned int height)
{
	if ((long)width != line_get(line, PARAM_WIDTH))
		amend(line, "display_width=%u", width);
	if ((long)height != line_get(line, PARAM_HEIGHT))
		amend(line, "display_height=%u", height);
}

/* A 40x4 has a second chip for its lower rows, which has shown nothing so far. */
static bool put_40x4(struct guess *guess, unsigned int rows)
{
	bool i2c = line_is_i2c(&guess->line);

	if (i2c && !guess->rw_port_is_spare)
		return false;
	if (rows == 2 && !ask_yes("Is the screen four rows high, with no text in its lower half?"))
		return false;

	if (i2c)
		amend(&guess->line, "pin_rw=none,pin_en2=1");
	else
		ask_second_enable(guess);
	put_size(&guess->line, LINE_CELLS, 4);

	return true;
}

/* Returns false if no glass gives these answers. */
static bool put_answers(struct guess *guess, unsigned int rows, unsigned int number)
{
	for (size_t i = 0; i < ARRAY_SIZE(halved); i++) {
		if (rows == 1 && number == halved[i].code) {
			put_size(&guess->line, halved[i].width, 1);
			amend(&guess->line, "lines=2");
			return true;
		}
	}

	if (number == LINE_CELLS && rows > 1 && put_40x4(guess, rows))
		return true;
	if (number % RULER_STEP || number > (rows > 2 ? LINE_CELLS / 2 : LINE_CELLS))
		return false;

	put_size(&guess->line, number, rows);
	/* A 4x2 is one line, folded. */
	if (rows == 2 && number == RULER_STEP)
		amend(&guess->line, "lines=1");

	return true;
}

/* The panel on trial has to show the greeting. */
void ask_size(struct guess *guess)
{
	for (;;) {
		unsigned int rows, number;

		rows = ask_number("\nHow many rows of the display show \"Hi!\"?", 1, 4);
		trial_show(rows == 1 ? RULER RIGHT_HALF : RULER);
		say("\nThe display now shows numbers, with dots between them.");
		number = ask_number("What is the rightmost number in its top row?", 1, 99);
		if (put_answers(guess, rows, number))
			return;

		say("That fits no display that setup knows. Please look again.");
		try_guess(guess);
	}
}

static void ask_rom(struct guess *guess)
{
	unsigned int count, picked;

	trial_show(pattern_rom_codes);
	say("\nDisplays are made with different alphabets. Yours now shows three characters:");
	for (count = 0; rom_samples[count].rom; count++)
		say("  %u) %s   %s", count + 1, rom_samples[count].letters,
		    rom_samples[count].words);
	say("  %u) Something else, or I cannot tell", count + 1);

	picked = ask_number("Which line of this list has the same three?", 1, count + 1) - 1;
	if (picked)
		amend(&guess->line, "rom=%s", rom_samples[picked].rom ?: "ascii");
}

/* An ST7032's glass has room for 8, 6 or no glyphs. It shows ROM characters for the rest. */
static void ask_slots(struct guess *guess)
{
	struct guess roomy = *guess;
	unsigned int boxes;

	amend(&roomy.line, "slots=8");
	try_guess(&roomy);
	trial_show(pattern_two_boxes);

	say("\nThe display now shows two characters.");
	boxes = ask_number("How many of them are solid, filled boxes?", 0, 2);
	if (boxes != 1)
		amend(&guess->line, "slots=%d", boxes ? 8 : 0);
}

/* An OLED has several ROMs, and the driver selects the one that it needs. */
void ask_characters(struct guess *guess)
{
	if (line_get(&guess->line, PARAM_ST7032))
		ask_slots(guess);
	else if (!guess->is_oled)
		ask_rom(guess);
}
