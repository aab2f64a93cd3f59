// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl show lays text out on a panel. It takes no glyph slot for good and
 * leaves no mode changed, so that it gets on with other writers. Text that it
 * refuses leaves the screen and the light alone.
 */
#include <errno.h>
#include <unistd.h>

#include "cli/choose-panel.h"
#include "cli/command.h"
#include "cli/refusal.h"
#include "cmd/show-follow.h"
#include "panel/light.h"
#include "util/files.h"

/* Bytes of text, other than with --follow */
#define MAX_TEXT	65536

/* Returns how many bytes it has stored, which is @size if there may be more. */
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

static int read_text(struct text *text, const struct show_options *options, struct fault *fault)
{
	static u8 bytes[MAX_TEXT + 1];
	static u32 chars[MAX_TEXT];
	ssize_t count;
	int err;

	if (options->job == SHOW_WORDS)
		count = join_words(bytes, sizeof(bytes), options->words);
	else
		count = read_to_end(STDIN_FILENO, bytes, sizeof(bytes));
	if (count < 0)
		return refuse(fault, -EIO, "cannot read standard input: %s", strerror(-count));
	if (count > MAX_TEXT)
		return refuse(fault, -EFBIG,
			      "the text is over %u KiB; --follow shows the end of any amount",
			      MAX_TEXT / 1024);

	err = decode_all(text, chars, bytes, count, fault);
	/* A bar goes behind the last line that a command has printed, and not below it. */
	while (!err && options->job == SHOW_INPUT && text->length &&
	       chars[text->length - 1] == '\n')
		text->length--;

	return err;
}

/*
 * @view is the first. This goes round until the panel fails, but a preview in which
 * no time passes prints each view once.
 */
static int turn_pages(struct target *target, struct text text, struct view *view, double seconds,
		      struct fault *fault)
{
	const struct layout *layout = &target->layout;
	const struct panel *panel = &target->panel;
	int err;

	do {
		size_t next = view->first + layout->height;
		int stay_ms;

		err = draw_view(target, view, fault) ?: set_light(target, fault);
		err = bear_refusal(panel, err, fault);
		if (err)
			break;

		stay_ms = max(seconds * 1000, reading_ms(panel, view, layout->width));
		err = panel_is_live(panel) ? panel_poll(panel, NULL, 0, stay_ms, fault) :
					     panel_finish(panel, fault);
		if (err || (!panel_is_live(panel) && next >= view->total))
			break;
		err = lay_out(view, layout, text, next < view->total ? next : 0, fault);
	} while (!err);

	return err;
}

static void tell_what_is_lost(const struct layout *layout, const struct view *view)
{
	size_t lost = view->total > layout->height ? view->total - layout->height : 0;

	if (layout->big)
		lost /= layout->height;
	if (lost)
		warn_user("%zu %s left out; --pages shows all in turn", lost,
			  lost == 1 ? "row does not fit and is" : "rows do not fit and are");
	if (view->cut)
		warn_user("a row is cut after %u cells; --wrap breaks it instead", MAX_ROW);
}

static int show_text(struct target *target, const struct show_options *options, struct fault *fault)
{
	const struct layout *layout = &target->layout;
	struct text text;
	struct view view;
	int err;

	err = read_text(&text, options, fault) ?: lay_out(&view, layout, text, 0, fault);
	if (err)
		return err;
	/* A command that has nothing to say should not cover the screen. */
	if (target->notice_ms && options->job == SHOW_INPUT && layout->bar < 0 &&
	    !without_blank_end(text).length)
		return panel_finish(&target->panel, fault);

	if (options->page_seconds && view.total > layout->height)
		return turn_pages(target, text, &view, options->page_seconds, fault);

	err = draw_view(target, &view, fault) ?: set_light(target, fault);
	if (err)
		return err;
	tell_what_is_lost(layout, &view);

	return panel_finish(&target->panel, fault);
}

/* Returns false if the user has asked for a light that the panel lacks. */
static bool choose_light(struct target *target, const struct show_options *options)
{
	const struct panel *panel = &target->panel;
	char folder[PATH_MAX];

	/* An empty notice ends the others, and its colour must not stay behind. */
	if (target->notice_ms || options->job == END_NOTICES)
		target->notice_color = options->color;
	else
		target->color = options->color;

	target->light = options->light;
	/* A preview's light has two levels, and no file for them. */
	target->brightness = options->preview ? NO_BRIGHTNESS : options->brightness;
	if (options->wake && panel_setting_or(panel, "flash_ms", 1))
		target->light = LIGHT_FLASH;
	if (!target->light || !*panel->sysfs || light_find(panel, folder, sizeof(folder)))
		return true;

	warn_user("the display %s has no backlight that the driver can switch", panel->name);
	target->light = LIGHT_AS_IT_IS;

	return false;
}

static int show_main(int argc, char **argv)
{
	struct show_options options;
	struct target target = {};
	struct panel *panel = &target.panel;
	struct fault fault;
	int err;

	read_show_options(&options, argc, argv);
	if (choose_panel(panel, options.panel, options.preview, &fault))
		return fail("%s", fault.text);
	aim_at(&target, &options);
	if (!choose_light(&target, &options) && options.job == ONLY_LIGHT)
		return EXIT_FAILURE;

	switch (options.job) {
	case FOLLOW_INPUT:
		return follow(&target);
	case END_NOTICES:
		err = end_notices(panel, &fault) ?: set_light(&target, &fault) ?:
		      panel_finish(panel, &fault);
		break;
	case ONLY_LIGHT:
		err = set_light(&target, &fault) ?: panel_finish(panel, &fault);
		break;
	default:
		err = show_text(&target, &options, &fault);
	}

	return err ? fail("%s", fault.text) : EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.arguments = "[OPTION...] [TEXT...]",
	.summary = "Lay text out on the display",
	.help = "Show TEXT, or else standard input. Nothing in it is a command. A tab pushes the\n"
		"rest of its row to the right edge, and a row that is too long moves.\n"
		"\n"
		"  -d DISPLAY       lcd, lcd1, a path or a label (default: the first display)\n"
		"  --preview SIZE   draw on the terminal instead, such as 16x2 or 20x4,a02\n"
		"  --align SIDE     left, center or right\n"
		"  --wrap           break long rows between words\n"
		"  --pages SECONDS  show what does not fit a page at a time, until stopped\n"
		"  --row N          start at row N, from 1, and leave the other rows alone\n"
		"  --col N          start at column N, from 1, and leave the others alone\n"
		"  --width N        use only N columns\n"
		"  --for SECONDS    cover the screen for a while; an empty TEXT ends that\n"
		"  --big            digits and : . - ° % C F as tall as the display\n"
		"  --bar PERCENT    fill the rest of the row with a bar\n"
		"  --follow         show the newest lines of standard input as they come\n"
		"  --stdin          read standard input even with --bar or an option below\n"
		"  --wake           light the backlight for flash_ms, then leave it dark\n"
		"  --light LEVEL    on, off, or a brightness such as 40%\n"
		"  --color COLOR    RRGGBB or a name such as red; with --for, for that notice\n"
		"\n"
		"Options come before TEXT, and \"--\" ends them.\n",
	.run = show_main,
};
