// SPDX-License-Identifier: GPL-2.0-only
/*
 * What setup and test show on a display. A pattern that is made for a panel's size
 * is plain UTF-8 text, with a newline between its rows and none after the last.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "panel/pattern.h"
#include "util/strings.h"

const struct rom_sample rom_samples[] = {
	{ "a00", "αβµ", "Greek alpha, beta and mu, as on most displays" },
	{ "a02", "àâä", "the letter a three times, each with another accent" },
	{ "cyrillic", "ДЩф", "Russian letters" },
	{ "european", "βδζ", "Greek beta, delta and zeta" },
	{ "st7032", "áó¢", "a and o with an accent, and a cent sign" },
	{ }
};

#define SOLID_BOX(slot)	"\033[LG" #slot "1f1f1f1f1f1f1f1f;"

const char *const pattern_rom_codes = "\033%@\xe0\xe2\xe4\033%G";
const char *const pattern_two_boxes = SOLID_BOX(1) SOLID_BOX(7) "\001 \007";

/* Write to the panel and wait for the glass. Returns 0 or -errno. */
int pattern_write(const struct panel *panel, const void *data, size_t size)
{
	int fd = open(panel->node, O_WRONLY | O_CLOEXEC), err;

	if (fd < 0)
		return -errno;
	err = write(fd, data, size) < 0 || fsync(fd) ? -errno : 0;
	close(fd);

	return err;
}

int pattern_send(const struct panel *panel, const char *text)
{
	return pattern_write(panel, text, strlen(text));
}

/* Clear the screen, and show @text from its top left corner. Returns 0 or -errno. */
int pattern_show(const struct panel *panel, const char *text)
{
	char screen[PATTERN_SIZE + 1];

	snprintf(screen, sizeof(screen), "\f%s", text);

	return pattern_send(panel, screen);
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

/*
 * Rows such as "<1 21°C........>", which show whether the size is right. The degree
 * sign is the first thing that a wrong ROM spoils. Returns @text.
 */
const char *pattern_edges(const struct panel *panel, char text[PATTERN_SIZE])
{
	*text = '\0';
	for (unsigned int y = 0; y < panel->height; y++) {
		unsigned int x = min(panel->width - 1, 2U);
		const char start[] = { '<', '1' + y % 9 };

		append(text, PATTERN_SIZE, "%s%.*s", y ? "\n" : "", x, start);
		if (!y && panel->width >= 8) {
			append(text, PATTERN_SIZE, " 21°C");
			x += 5;
		}
		while (++x < panel->width)
			append(text, PATTERN_SIZE, ".");
		append(text, PATTERN_SIZE, ">");
	}

	return text;
}
