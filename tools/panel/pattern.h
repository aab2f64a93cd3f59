/* SPDX-License-Identifier: GPL-2.0-only */
/* What setup and test show on a display. */
#ifndef LCDCTL_PATTERN_H
#define LCDCTL_PATTERN_H

#include "panel/panel.h"

/* The length of each of a chip's two lines */
#define LINE_CELLS	40
#define PATTERN_SIZE	2048

/**
 * struct rom_sample - what one ROM has at the codes of pattern_rom_codes
 * @rom: its name
 * @letters: the characters
 * @words: the same, for a terminal that cannot show them
 * @proof: other characters of this ROM. At the first one's code, no other ROM looks alike.
 */
struct rom_sample {
	const char *rom;
	const char *letters;
	const char *words;
	const char *proof;
};

/* Ends with a row that has no name. */
extern const struct rom_sample rom_samples[];

/* Three ROM codes as they are, whatever ROM the driver takes the panel to have */
extern const char *const pattern_rom_codes;
/* Custom characters 1 and 7 as solid boxes. A chip that lacks one shows something else. */
extern const char *const pattern_two_boxes;
/* The same two as plain text, once that pattern has defined them */
#define TWO_BOXES	"\001 \007"

int pattern_show(const struct panel *panel, const char *text, struct fault *fault);
const char *pattern_filled(const struct panel *panel, const char *const *cells,
			   char text[PATTERN_SIZE]);
const char *pattern_marked_edges(const struct panel *panel, const char *mark,
				 char text[PATTERN_SIZE]);
const char *pattern_edges(const struct panel *panel, char text[PATTERN_SIZE]);

#endif
