/* SPDX-License-Identifier: GPL-2.0-only */
/* What setup and test put on the glass. */
#ifndef LCDCTL_PATTERN_H
#define LCDCTL_PATTERN_H

#include "panel/panel.h"

/* Of each of a chip's two lines */
#define LINE_CELLS	40
#define PATTERN_SIZE	2048

/**
 * struct rom_sample - what one ROM has at the codes of ROM_SAMPLE_CODES
 * @rom: its name
 * @letters: the characters
 * @words: the same, for a terminal that cannot show them
 */
struct rom_sample {
	const char *rom;
	const char *letters;
	const char *words;
};

#define ROM_SAMPLE_CODES	"\f\033%@\xe0\xe2\xe4\033%G"

/* Ends with a row that has no name. */
extern const struct rom_sample rom_samples[];

int pattern_write(const struct panel *panel, const void *data, size_t size);
int pattern_send(const struct panel *panel, const char *text);
const char *pattern_filled(const struct panel *panel, const char *const *cells);
const char *pattern_edges(const struct panel *panel);
void pattern_say_edges(const struct panel *panel);

#endif
