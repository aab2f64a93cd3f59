// SPDX-License-Identifier: GPL-2.0-only
/*
 * What setup and test put on the glass. A pattern clears the screen and places
 * each row itself, so it looks the same whatever the panel's modes are. Its text
 * is UTF-8, and lasts until the next pattern is made.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli/ask.h"
#include "panel/pattern.h"
#include "util/strings.h"

#define MAX_WIDTH	(2 * LINE_CELLS)
#define ROW_SIZE	(MAX_WIDTH + sizeof("°"))

const struct rom_sample rom_samples[] = {
	{ "a00", "αβµ", "Greek alpha, beta and mu, as on most displays" },
	{ "a02", "àâä", "the letter a three times, each with another accent" },
	{ "cyrillic", "ДЩф", "Russian letters" },
	{ "european", "βδζ", "Greek beta, delta and zeta" },
	{ "st7032", "áó¢", "a and o with an accent, and a cent sign" },
	{ }
};

static char pattern[PATTERN_SIZE];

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

static void begin_row(unsigned int y)
{
	if (!y)
		strscpy(pattern, "\f", sizeof(pattern));
	append(pattern, sizeof(pattern), "\033[%u;1H", y + 1);
}

/* Every row has @cells over and over. NULL ends those. */
const char *pattern_filled(const struct panel *panel, const char *const *cells)
{
	for (unsigned int y = 0; y < panel->height; y++) {
		const char *const *cell = cells;

		begin_row(y);
		for (unsigned int x = 0; x < panel->width; x++) {
			append(pattern, sizeof(pattern), "%s", *cell);
			cell = cell[1] ? cell + 1 : cells;
		}
	}

	return pattern;
}

/* Such as "<1 21°C........>". The degree sign is the first thing that a wrong ROM spoils. */
static const char *edges_row(const struct panel *panel, unsigned int y, char row[ROW_SIZE])
{
	unsigned int width = panel->width < MAX_WIDTH ? panel->width : MAX_WIDTH;
	bool degrees = !y && width >= 8;
	size_t length;

	length = sprintf(row, "<%u%s", y % 9 + 1, degrees ? " 21°C" : "");
	/* The sign is one cell and two bytes. */
	width += degrees;
	while (length < width)
		row[length++] = '.';
	row[width - 1] = '>';
	row[width] = '\0';

	return row;
}

const char *pattern_edges(const struct panel *panel)
{
	char row[ROW_SIZE];

	for (unsigned int y = 0; y < panel->height; y++) {
		begin_row(y);
		append(pattern, sizeof(pattern), "%s", edges_row(panel, y, row));
	}

	return pattern;
}

void pattern_say_edges(const struct panel *panel)
{
	char row[ROW_SIZE];

	say("The display should now show this, from its left edge to its right edge:\n");
	for (unsigned int y = 0; y < panel->height; y++)
		say("    %s", edges_row(panel, y, row));
	say("%s", "");
}
