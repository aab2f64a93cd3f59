// SPDX-License-Identifier: GPL-2.0-only
/*
 * What setup and test show on a display. A pattern that is made for a panel's size
 * is plain UTF-8 text, with a newline between its rows and none after the last.
 */
#include <string.h>

#include "panel/bytes.h"
#include "panel/pattern.h"
#include "util/strings.h"

const struct rom_sample rom_samples[] = {
	{ "a00", "αβµ", "Greek alpha, beta and mu, as on most displays", "πüä" },
	{ "a02", "àâä", "the letter a three times, each with another accent", "üéñ" },
	{ "cyrillic", "ДЩф", "Russian letters", "ДЖЯ" },
	{ "european", "βδζ", "Greek beta, delta and zeta", "½π±" },
	{ "st7032", "áó¢", "a and o with an accent, and a cent sign", "½£÷" },
	{ }
};

#define SOLID_BOX(slot)	"\033[LG" #slot "1f1f1f1f1f1f1f1f;"

const char *const pattern_rom_codes = UTF8_OFF "\xe0\xe2\xe4" UTF8_ON;
const char *const pattern_two_boxes = SOLID_BOX(1) SOLID_BOX(7) TWO_BOXES;

/* Clear the shared screen, show @text from its top left corner, and wait until it is there. */
int pattern_show(const struct panel *panel, const char *text, struct fault *fault)
{
	struct bytes screen = {};

	add_format(&screen, "%s\f%s", UTF8_ON, text);

	return panel_send(panel, screen.data, screen.length, fault) ?: panel_finish(panel, fault);
}

/* Fill every row by repeating @cells, which ends with NULL. Returns @text. */
const char *pattern_filled(const struct panel *panel, const char *const *cells,
			   char text[PATTERN_SIZE])
{
	*text = '\0';
	for (unsigned int y = 0; y < panel->height; y++) {
		const char *const *cell = cells;

		append(text, PATTERN_SIZE, "%s", y ? "\n" : "");
		for (unsigned int x = 0; x < panel->width; x++) {
			append(text, PATTERN_SIZE, "%s", *cell);
			cell = cell[1] ? cell + 1 : cells;
		}
	}

	return text;
}

/* Append @count characters: those of @start, and then dots. */
static void append_cells(char text[PATTERN_SIZE], const char *start, unsigned int count)
{
	while (count--) {
		int length = 1;

		while (*start && (start[length] & 0xc0) == 0x80)
			length++;
		append(text, PATTERN_SIZE, "%.*s", length, *start ? start : ".");
		start += *start ? length : 0;
	}
}

/*
 * Rows such as "<1 abc 21°C....>" and "<2.............>", which show whether the
 * size is right. The first has as much of @mark as fits. Returns @text.
 */
const char *pattern_marked_edges(const struct panel *panel, const char *mark,
				 char text[PATTERN_SIZE])
{
	const char *degrees = panel->width >= (*mark ? 12 : 8) ? " 21°C" : "";
	const char *gap = *mark && panel->width >= 8 ? " " : "";

	*text = '\0';
	for (unsigned int y = 0; y < panel->height; y++) {
		char start[64] = { '<', '1' + y % 9 };

		if (!y)
			append(start, sizeof(start), "%s%s%s", gap, mark, degrees);
		append(text, PATTERN_SIZE, "%s", y ? "\n" : "");
		append_cells(text, start, panel->width - 1);
		append(text, PATTERN_SIZE, ">");
	}

	return text;
}

/* The same, marked with characters that look wrong if the panel has another ROM. */
const char *pattern_edges(const struct panel *panel, char text[PATTERN_SIZE])
{
	const struct rom_sample *sample = rom_samples;

	while (sample->rom && strcmp(sample->rom, panel->rom))
		sample++;

	return pattern_marked_edges(panel, sample->proof ?: "", text);
}
