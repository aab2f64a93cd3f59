/* SPDX-License-Identifier: GPL-2.0-only */
/* What setup and test put on the glass. */
#ifndef LCDCTL_PATTERN_H
#define LCDCTL_PATTERN_H

#include "panel/panel.h"

/* Of each of a chip's two lines */
#define LINE_CELLS	40
#define PATTERN_SIZE	2048

/**
 * struct rom_sample - what one ROM has at the codes of pattern_rom_codes
 * @rom: its name
 * @letters: the characters
 * @words: the same, for a terminal that cannot show them
 */
struct rom_sample {
	const char *rom;
	const char *letters;
	const char *words;
};

/* Ends with a row that has no name. */
extern const struct rom_sample rom_samples[];

/* Three ROM codes as they are, whatever ROM the driver takes the panel to have */
extern const char *const pattern_rom_codes;
/* Custom characters 1 and 7 as solid boxes. A chip that lacks one shows something else. */
extern const char *const pattern_two_boxes;

int pattern_write(const struct panel *panel, const void *data, size_t size);
int pattern_send(const struct panel *panel, const char *text);
int pattern_show(const struct panel *panel, const char *text);
const char *pattern_filled(const struct panel *panel, const char *const *cells,
			   char text[PATTERN_SIZE]);
const char *pattern_edges(const struct panel *panel, char text[PATTERN_SIZE]);

#endif
