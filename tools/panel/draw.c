// SPDX-License-Identifier: GPL-2.0-only
/*
 * A whole screen goes to the message file, where no mode matters. Single rows
 * have to go to the device, where they must come out right whatever modes other
 * writers have left, and leave those as they were. Each row is one write, which
 * the driver never mixes with another.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "charset/utf8.h"
#include "panel/bytes.h"
#include "panel/draw.h"
#include "util/files.h"

/* From a character of ASCII to its full-width form, which the driver shows alike */
#define TO_FULL_WIDTH	0xfee0

/* With the module's "exclusive" on, another writer may have the device for a moment. */
#define BUSY_TRIES	20
#define BUSY_WAIT_US	10000

/* Takes 0 or -errno, and returns 0 or EXIT_FAILURE. */
static int report(const struct panel *panel, const char *file, int err)
{
	return err ? panel_fail(panel, file, err == -ENOENT ? -ENODEV : err) : 0;
}

static int send_bytes(int fd, const struct bytes *bytes)
{
	return write(fd, bytes->data, bytes->length) < 0 ? -errno : 0;
}

static int open_device(const struct panel *panel)
{
	for (unsigned int tries = 1;; tries++) {
		int fd = open(panel->node, O_RDWR | O_CLOEXEC);

		if (fd >= 0 || errno != EBUSY || tries == BUSY_TRIES)
			return fd < 0 ? -errno : fd;
		usleep(BUSY_WAIT_US);
	}
}

static int draw_screen(const struct panel *panel, const struct page *page)
{
	/* After this much there is room for a character, the ends of the rows and a NUL. */
	const size_t full = MAX_BYTES - SPLC780_UTF8_MAX - SPLC780_MAX_HEIGHT - 1;
	struct bytes message = {};
	char path[PATH_MAX];

	for (unsigned int y = 0; y < panel->height; y++) {
		const struct row *row = &page->rows[y];

		for (unsigned int x = 0; x < row->length && message.length <= full; x++)
			add_utf8(&message, row->cells[x]);
		add_byte(&message, '\n');
	}
	snprintf(path, sizeof(path), "%s/message", panel->sysfs);

	return report(panel, path, write_to((char *)message.data, "%s", path));
}

/* Whether the mode of line drawing, ESC ( 0, would show something else for @ch */
static bool may_be_a_line(u32 ch)
{
	return (ch >= '+' && ch <= '0' && ch != '/') || (ch >= '_' && ch <= '~');
}

/* From column @plain_end on, letters that line drawing would change are sent full-width. */
static int send_row(int fd, bool utf8, unsigned int y, const struct row *row,
		    unsigned int plain_end)
{
	struct bytes bytes = {};

	add_format(&bytes, "\033%%G\033[%uH\033[2K", y + 1);
	for (unsigned int x = 0; x < row->length; x++) {
		u32 ch = row->cells[x];

		add_utf8(&bytes, x >= plain_end && may_be_a_line(ch) ? ch + TO_FULL_WIDTH : ch);
	}
	if (!utf8)
		add_format(&bytes, "\033%%@");

	return send_bytes(fd, &bytes);
}

/* Whether the driver's copy of the screen has the ASCII character @ch in a cell */
static bool reads_as(int fd, bool utf8, unsigned int cell, u32 ch)
{
	u8 text[SPLC780_MAX_CELLS * SPLC780_UTF8_MAX + SPLC780_MAX_HEIGHT];
	ssize_t length = pread(fd, text, sizeof(text), 0), at = 0;

	for (; cell && at < length; cell--)
		at += utf8 ? max(splc780_utf8_length(text[at]), 1U) : 1;

	return at < length && text[at] == ch;
}

/*
 * No file tells whether line drawing is on, so we cannot turn it off and on again.
 * Full-width letters show right either way, but look odd to a program that reads
 * the device. So one letter is tried in ASCII, and if it reads back unchanged, all
 * are sent so. A row that moves has no fixed cell to read, and stays full-width.
 */
static int draw_row(int fd, const struct panel *panel, unsigned int y, struct row row)
{
	bool utf8 = panel_is_in_mode(panel, "utf8");
	unsigned int x = 0;

	if (row.length > panel->width && panel_is_in_mode(panel, "marquee"))
		return send_row(fd, utf8, y, &row, 0);

	row.length = min(row.length, panel->width);
	while (x < row.length && !may_be_a_line(row.cells[x]))
		x++;

	if (x < row.length) {
		int err = send_row(fd, utf8, y, &row, x + 1);

		if (err || !reads_as(fd, utf8, y * (panel->width + 1) + x, row.cells[x]))
			return err ?: send_row(fd, utf8, y, &row, 0);
	}

	return send_row(fd, utf8, y, &row, row.length);
}

static int draw_rows(const struct target *target, const struct page *page)
{
	const struct panel *panel = &target->panel;
	int fd = open_device(panel), err = 0;

	if (fd < 0)
		return report(panel, panel->node, fd);

	for (unsigned int y = 0; y < target->rows_used && !err; y++)
		err = draw_row(fd, panel, target->row - 1 + y, page->rows[y]);
	close(fd);

	return report(panel, panel->node, err);
}

/* This and the two below return 0, or say why not and return EXIT_FAILURE. */
int draw_page(struct target *target, const struct layout *layout, const struct page *page)
{
	unsigned int rows = page->total - page->first;

	target->rows_used = clamp(rows, target->rows_used, layout->height);

	return target->row ? draw_rows(target, page) : draw_screen(&target->panel, page);
}

int switch_light(const struct target *target)
{
	const struct panel *panel = &target->panel;
	struct bytes bytes = {};
	int fd, err;

	if (!target->light)
		return 0;

	fd = open_device(panel);
	if (fd < 0)
		return report(panel, panel->node, fd);
	add_format(&bytes, "%s", target->light);
	err = send_bytes(fd, &bytes);
	close(fd);

	return report(panel, panel->node, err);
}

/* The text has gone to the message file, so it is no failure if the device cannot be opened. */
int wait_for_glass(const struct panel *panel)
{
	int err = panel_wait(panel);

	return err == -EIO || err == -ENODEV ? panel_fail(panel, panel->node, err) : 0;
}
