// SPDX-License-Identifier: GPL-2.0-only
/*
 * A whole screen goes to the message file, where no mode matters. Single rows
 * have to go to the device, where they must come out right whatever modes other
 * writers have left, and leave those as they were. Each row is one write, which
 * the driver never mixes with another.
 */
#include <errno.h>
#include <unistd.h>

#include "charset/utf8.h"
#include "panel/bytes.h"
#include "panel/draw.h"

/* From a character of ASCII to its full-width form, which the driver shows alike */
#define TO_FULL_WIDTH	0xfee0

static int draw_screen(const struct panel *panel, const struct page *page, struct fault *fault)
{
	/* After this much there is room for a character, the ends of the rows and a NUL. */
	const size_t full = MAX_BYTES - SPLC780_UTF8_MAX - SPLC780_MAX_HEIGHT - 1;
	struct bytes message = {};

	for (unsigned int y = 0; y < panel->height; y++) {
		const struct row *row = &page->rows[y];

		for (unsigned int x = 0; x < row->length && message.length <= full; x++)
			add_utf8(&message, row->cells[x]);
		add_byte(&message, '\n');
	}

	return panel_set(panel, "message", (char *)message.data, fault);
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

	return write(fd, bytes.data, bytes.length) < 0 ? -errno : 0;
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
	bool utf8 = panel_setting(panel, "utf8");
	unsigned int x = 0;

	if (row.length > panel->width && panel_setting(panel, "marquee"))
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

static int draw_rows(const struct target *target, const struct page *page, struct fault *fault)
{
	const struct panel *panel = &target->panel;
	struct panel_file file;
	int err = panel_open(&file, panel, fault);

	if (err)
		return err;
	for (unsigned int y = 0; y < target->rows_used && !err; y++)
		err = draw_row(file.fd, panel, target->row - 1 + y, page->rows[y]);
	panel_close(&file);

	return panel_refuse(panel, panel->node, err, fault);
}

int draw_page(struct target *target, const struct layout *layout, const struct page *page,
	      struct fault *fault)
{
	unsigned int rows = page->total - page->first;

	target->rows_used = clamp(rows, target->rows_used, layout->height);

	return target->row ? draw_rows(target, page, fault) :
			     draw_screen(&target->panel, page, fault);
}

int switch_light(const struct target *target, struct fault *fault)
{
	const char *light = target->light;

	return light ? panel_send(&target->panel, light, strlen(light), fault) : 0;
}
