// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions about what no chip can tell: the size of its screen and the
 * characters in its ROM. The user reads a pattern, and never has to count cells.
 */
#include <string.h>

#include "chip/light-chip.h"
#include "cli/ask.h"
#include "panel/pattern.h"
#include "setup/booted.h"
#include "setup/steps.h"
#include "setup/trial.h"

/* Each number ends in the column that it names. */
#define RULER		"...4...8..12..16..20..24..28..32..36..40"
#define RULER_STEP	4
/*
 * On most displays with one row, the right half is the start of the chip's second line.
 * There the rightmost number is 77 if the display has 16 columns, and 9 if it has 20.
 */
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

/* Returns false if no display gives these answers. */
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
	/* A 4x2 shows the chip's first line, folded into two rows. */
	if (rows == 2 && number == RULER_STEP)
		amend(&guess->line, "lines=1");

	return true;
}

void say_other_size(const struct overlay_line *line)
{
	char text[LINE_SIZE];

	say("If its width is no multiple of four, press Ctrl-C and add it by hand. For 10x4:\n"
	    "  sudo lcdctl add --replace --save %s,display_width=10,display_height=4",
	    line_print(line, text));
}

/* The display has to show the greeting. Returns false if the user cannot read it after all. */
bool ask_size(struct guess *guess)
{
	forget_size(guess);
	for (;;) {
		unsigned int rows, number;

		rows = ask_number("\nHow many rows of the display show \"Hi!\"?", 0, 4);
		if (!rows)
			return false;
		trial_show(rows == 1 ? RULER RIGHT_HALF : RULER);
		say("\nThe display now shows numbers, with dots between them.");
		number = ask_number("What is the rightmost number in its top row?", 1, 99);
		if (put_answers(guess, rows, number))
			return true;

		say("That fits no display that setup knows, so please look again.");
		say_other_size(&guess->line);
		show_greeting(guess);
	}
}

/* A row that is filled for the wrong one of the two kinds stays blank on the right. */
static bool is_halved(unsigned int width)
{
	const struct overlay_line *booted = booted_line();
	bool was_halved = line_get(booted, PARAM_HEIGHT) == 1 && line_get(booted, PARAM_LINES) == 2;
	struct panel top_row = *trial_panel();
	char text[PATTERN_SIZE];

	top_row.height = 1;
	for (size_t i = 0; i < ARRAY_SIZE(halved); i++) {
		if (width == halved[i].width) {
			trial_show(pattern_filled(&top_row, (const char *[]){ "#", NULL }, text));
			return ask_yes("Does the right half of that row stay blank?") != was_halved;
		}
	}

	return false;
}

/* Ask the user to count rows and characters, on a display that cannot show the ruler. */
void count_size(struct guess *guess)
{
	struct fault fault;

	guess->rw_port_is_spare |= line_is_i2c(&guess->line) && !has_own_i2c(guess) &&
				   !line_is_plate(&guess->line) &&
				   !line_has(&guess->line, PARAM_PIN_RW) &&
				   !line_get(&guess->line, PARAM_MCP23008) &&
				   !line_get(&guess->line, PARAM_READ_BACK);
	show_greeting(guess);
	say("\nThis display keeps the size that it has booted with, so please count, or go by its\n"
	    "name: a 2004 has 4 rows of 20 characters, and a 1602 has 2 rows of 16.");

	for (;;) {
		unsigned int rows = ask_number("How many rows has it room for?", 1, 4);
		unsigned int width = ask_number("How many characters fit into a row?", 4, 80);

		forget_size(guess);
		if (rows != 4 || width != LINE_CELLS || !put_40x4(guess, rows))
			put_size(&guess->line, width, rows);
		if (rows == 1 && is_halved(width))
			amend(&guess->line, "lines=2");
		if (rows == 2 && width == RULER_STEP)
			amend(&guess->line, "lines=1");
		if (!line_check(&guess->line, &fault))
			return;
		say("That does not work: %s.", fault.text);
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
	line_unset(&guess->line, PARAM_ROM);
	if (picked)
		amend(&guess->line, "rom=%s", rom_samples[picked].rom ?: "ascii");
}

/* An ST7032 has room for 8, 6 or no custom characters. In place of the others it shows its own. */
static void ask_slots(struct guess *guess)
{
	struct guess roomy = *guess;
	unsigned int boxes;

	amend(&roomy.line, "slots=8");
	show_greeting(&roomy);
	trial_show(pattern_two_boxes);

	say("\nThe display now shows two characters.");
	boxes = ask_number("How many of them are solid, filled boxes?", 0, 2);
	line_unset(&guess->line, PARAM_SLOTS);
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

/* Until the reboot such a display may have another size, and so only its letters count. */
static void say_expected(const struct overlay_line *line, const char *picture)
{
	if (can_be_tried(line) || !needs_reboot(line)) {
		say_picture(picture);
		return;
	}

	say("These settings cannot be tried before a reboot, so check the words above. If the\n"
	    "display shows text, its top row should have these letters, wherever that ends:\n\n"
	    "    %.*s\n", (int)strcspn(picture, "\n"), picture);
}

/* An ST7032 has one ROM, so its picture has the two boxes that ask_slots() has asked about. */
static void show_picture(const struct overlay_line *line)
{
	const struct panel *panel = trial_panel();
	long slots = line_has(line, PARAM_SLOTS) ? line_get(line, PARAM_SLOTS) : 6;
	const char *boxes = slots == 8 ? "█ █" : slots ? "█ ?" : "? ?";
	char picture[PATTERN_SIZE];

	if (!line_get(line, PARAM_ST7032)) {
		trial_show(pattern_edges(panel, picture));
		say_expected(line, picture);
		return;
	}

	trial_show(pattern_two_boxes);
	trial_show(pattern_marked_edges(panel, TWO_BOXES, picture));
	say_expected(line, pattern_marked_edges(panel, boxes, picture));
	if (slots != 8)
		say("A question mark stands for anything but a solid box.");
}

static void say_light(const struct guess *guess)
{
	long gpio = line_light_gpio(&guess->line);

	if (gpio != LINE_NONE)
		say("GPIO %ld %s its backlight, which should be on.", gpio,
		    line_has(&guess->line, PARAM_PIN_PWM) ? "dims" : "switches");
	else if (line_is_plate(&guess->line))
		say_plate_light(&guess->line);
	else if (line_has(&guess->line, PARAM_LIGHT_CHIP))
		say("A chip of its own runs its backlight, which has %s and should be on.",
		    splc780_light_chips[line_get(&guess->line, PARAM_LIGHT_CHIP)].channels > 1 ?
		    "colours" : "one colour");
	else if (!guess->is_oled && !has_own_i2c(guess))
		say("If it has a backlight, that should be on.%s",
		    !backpack_may_have_dimmer(guess) ? "" :
		    " If you have built a circuit to dim it, answer n and pick the backlight.");
}

/* The last check. Whichever answer was wrong, the picture or the words around it are wrong too. */
bool picture_is_right(const struct guess *guess)
{
	long rows = line_get(&guess->line, PARAM_HEIGHT);
	struct overlay_line shown = guess->line;
	char text[SENTENCE_SIZE];
	struct fault fault;

	if (line_get(&shown, PARAM_ST7032))
		amend(&shown, "slots=8");
	if (trial_add(&shown, &fault)) {
		say("\nThat does not work: %s.", fault.text);
		return false;
	}

	say("\nSo it is an %s with %ld row%s of %ld characters.", guess->is_oled ? "OLED" : "LCD",
	    rows, rows > 1 ? "s" : "", line_get(&shown, PARAM_WIDTH));
	if (!line_is_i2c(&shown))
		say("%s.", print_low_data(&shown, text));
	if (line_get(&shown, PARAM_ST7032))
		say("Its VCC is wired to %s V.",
		    line_get(&shown, PARAM_SUPPLY) == 5000000 ? "5" : "3.3");
	say_light(guess);
	show_picture(&guess->line);

	return ask_yes("Is all of that exactly right? Answer y to save these settings.");
}
