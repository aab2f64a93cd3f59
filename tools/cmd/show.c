// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl show lays text out on a panel. It takes no glyph slot for good and
 * leaves no mode changed, so that it gets on with other writers. Text that it
 * refuses leaves the screen and the light alone.
 */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/command.h"
#include "cmd/show-follow.h"
#include "cmd/show-options.h"
#include "layout/big.h"
#include "panel/light.h"

/* Bytes of text, other than with --follow */
#define MAX_TEXT	65536

/* These two return how many bytes they have stored, which is @size if there may be more. */
static size_t join_words(u8 *bytes, size_t size, char **words)
{
	size_t count = 0;

	for (char **word = words; *word; word++) {
		if (word != words && count < size)
			bytes[count++] = ' ';
		for (const char *at = *word; *at && count < size; at++)
			bytes[count++] = *at;
	}

	return count;
}

static ssize_t read_to_end(u8 *bytes, size_t size, struct fault *fault)
{
	size_t count = 0;
	ssize_t got;

	do {
		got = read(STDIN_FILENO, bytes + count, size - count);
		if (got < 0)
			return refuse(fault, -EIO, "cannot read standard input: %s",
				      strerror(errno));
		count += got;
	} while (got && count < size);

	return count;
}

static int read_text(struct text *text, const struct show_options *options, struct fault *fault)
{
	static u32 chars[MAX_TEXT + MAX_DECODED];
	static u8 bytes[MAX_TEXT + 1];
	ssize_t count;

	if (*options->words || options->layout.bar >= 0)
		count = join_words(bytes, sizeof(bytes), options->words);
	else
		count = read_to_end(bytes, sizeof(bytes), fault);
	if (count > MAX_TEXT)
		return refuse(fault, -EFBIG,
			      "the text is over %u KiB; --follow shows the end of any amount",
			      MAX_TEXT / 1024);

	return count < 0 ? count : decode_all(text, chars, bytes, count, fault);
}

static void pause_for(double seconds)
{
	struct timespec time = { .tv_sec = seconds };

	time.tv_nsec = (seconds - time.tv_sec) * 1e9;
	nanosleep(&time, NULL);
}

/* @page is on the glass. Returns only if the panel fails. */
static int turn_pages(struct target *target, const struct layout *layout, struct text text,
		      struct page *page, double seconds, struct fault *fault)
{
	int err;

	do {
		size_t next = page->first + layout->height;

		pause_for(seconds);
		err = lay_out(page, layout, text, next < page->total ? next : 0, fault) ?:
		      draw_page(target, layout, page, fault);
	} while (!err);

	return err;
}

static void tell_what_is_lost(const struct layout *layout, const struct page *page)
{
	size_t lost = page->total > layout->height ? page->total - layout->height : 0;

	if (layout->big)
		lost /= layout->height;
	if (lost)
		warn_user("%zu %s left out; --pages shows all in turn", lost,
			  lost == 1 ? "row does not fit and is" : "rows do not fit and are");
	if (page->cut)
		warn_user("a row is cut after %u cells; --wrap breaks it instead", MAX_ROW);
}

static int show_text(struct target *target, const struct show_options *options, struct fault *fault)
{
	const struct layout *layout = &options->layout;
	struct text text;
	struct page page;
	int err;

	err = read_text(&text, options, fault) ?: lay_out(&page, layout, text, 0, fault) ?:
	      draw_page(target, layout, &page, fault) ?: switch_light(target, fault);
	if (err)
		return err;

	if (options->page_seconds && page.total > layout->height)
		return turn_pages(target, layout, text, &page, options->page_seconds, fault);
	tell_what_is_lost(layout, &page);

	return panel_finish(&target->panel, fault);
}

/* After a flash the light is as the last sequence said, so --wake leaves it dark. */
static const char *light_sequence(const struct panel *panel, const struct show_options *options)
{
	if (!options->wake)
		return options->light;

	return panel_setting(panel, "flash_ms") ? LIGHT_FLASH LIGHT_OFF : NULL;
}

static int show_main(int argc, char **argv)
{
	struct show_options options;
	struct layout *layout = &options.layout;
	struct target target = {};
	struct panel *panel = &target.panel;
	char light[PATH_MAX];
	struct fault fault;
	int err = 0;

	read_show_options(&options, argc, argv);
	if (panel_find(panel, options.panel, &fault))
		return fail("%s", fault.text);
	if (options.row > panel->height)
		usage_error("there is no row %u: the panel %s is %ux%u", options.row, panel->name,
			    panel->width, panel->height);

	target.row = options.row;
	target.light = light_sequence(panel, &options);
	if (target.light && !light_find(panel, light, sizeof(light))) {
		warn_user("the panel %s has no backlight that the driver can switch", panel->name);
		if (is_only_light(&options))
			return EXIT_FAILURE;
	}

	layout->width = panel->width;
	layout->height = panel->height - (options.row ? options.row - 1 : 0);
	layout->rom = panel_rom(panel);
	if (layout->big)
		layout->height = big_height(layout->height);

	if (is_only_light(&options))
		err = switch_light(&target, &fault) ?: panel_finish(panel, &fault);
	else if (!options.follow)
		err = show_text(&target, &options, &fault);
	if (!options.follow)
		return err ? fail("%s", fault.text) : EXIT_SUCCESS;

	/* Each line wakes the panel, but --light acts once, so that others may switch it later. */
	if (options.light && switch_light(&target, &fault))
		return fail("%s", fault.text);
	if (options.light)
		target.light = NULL;

	return follow(&target, layout);
}

const struct command show_command = {
	.name = "show",
	.arguments = "[OPTION...] [TEXT...]",
	.summary = "Lay text out on the panel",
	.help = "Show TEXT, or else standard input. Nothing in it is a command. A tab pushes the\n"
		"rest of its row to the right edge, and a row that is too long moves.\n"
		"\n"
		"  -d PANEL         lcd, lcd1, a path or a label (default: the first panel)\n"
		"  --align SIDE     left, center or right\n"
		"  --wrap           break long rows between words\n"
		"  --pages SECONDS  show what does not fit a page at a time, until stopped\n"
		"  --row N          start at row N, from 1, and leave the other rows alone\n"
		"  --big            digits and : . - ° % C F as tall as the panel\n"
		"  --bar PERCENT    fill the rest of the row with a bar\n"
		"  --follow         show the newest lines of standard input as they come\n"
		"  --wake           light the backlight for flash_ms, then leave it dark\n"
		"  --light on|off   switch the backlight\n"
		"\n"
		"Options come before TEXT, and \"--\" ends them. With --bar, --wake or --light,\n"
		"only --follow reads standard input.\n",
	.run = show_main,
};
