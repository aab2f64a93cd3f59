// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything here goes to the driver as plain text, in one write. So it comes out
 * right whatever modes other writers have left, and leaves those as they were.
 */
#include <errno.h>

#include "charset/utf8.h"
#include "panel/bytes.h"
#include "panel/draw.h"
#include "panel/light.h"
#include "text/openings.h"

/* The driver's, for a panel whose sysfs we cannot read */
#define USUAL_STEP_MS	500
/* How long the end of a long row stays in view, beyond two steps */
#define LAST_WORD_MS	1000

/* A field has only the rows that its text reaches, so there an empty row is sent as @empty. */
static void add_rows(struct bytes *bytes, const struct view *view, unsigned int rows,
		     const char *empty)
{
	/* After this much there is room for a character, the ends of the rows and a NUL. */
	const size_t full = MAX_BYTES - SPLC780_UTF8_MAX - 2 * SPLC780_MAX_HEIGHT - 1;

	for (unsigned int y = 0; y < rows; y++) {
		const struct row *row = &view->rows[y];

		for (unsigned int x = 0; x < row->length && bytes->length <= full; x++)
			add_utf8(bytes, row->cells[x]);
		add_format(bytes, "%s\n", row->length ? "" : empty);
	}
}

/* Open the panel, and write @bytes, which an older driver would not understand. */
static int open_with(struct panel_file *file, const struct panel *panel, const struct bytes *bytes,
		     struct fault *fault)
{
	int err = panel_open(file, panel, fault);

	if (err)
		return err;
	err = panel_needs_reboot(panel, fault) ?:
	      panel_write(file, bytes->data, bytes->length, fault);
	if (err)
		panel_close(file);

	return err;
}

static int send_once(const struct panel *panel, const struct bytes *bytes, struct fault *fault)
{
	struct panel_file file;
	int err = open_with(&file, panel, bytes, fault);

	if (!err)
		panel_close(&file);

	return err;
}

int draw_field(const struct panel *panel, const struct field *field, const struct view *view,
	       struct fault *fault)
{
	struct bytes bytes = {};

	add_format(&bytes, SPLC780_OPEN_FIELD, field->row, field->column, field->width);
	add_rows(&bytes, view, field->height, " ");

	return send_once(panel, &bytes, fault);
}

/*
 * The text goes to the file "message", from which scripts read it back. Where that
 * cannot be written, as in a container, a field as large as the screen looks the same
 * once a clear has undone any shift.
 */
int draw_screen(const struct panel *panel, const struct view *view, struct fault *fault)
{
	const struct field everything = { .row = 1, .column = 1, .height = panel->height };
	struct bytes message = {};
	int err;

	add_rows(&message, view, panel->height, "");
	err = panel_set(panel, "message", (char *)message.data, fault);
	if (err == -EROFS || err == -EACCES || err == -EPERM)
		return panel_needs_reboot(panel, fault) ?: panel_send(panel, "\f", 1, fault) ?:
		       draw_field(panel, &everything, view, fault);

	return err;
}

/* @view may be NULL. An older driver refuses a notice that has a colour, so it gets one without. */
static int begin_notice(struct panel_file *file, const struct panel *panel, unsigned int ms,
			u32 color, const struct view *view, struct fault *fault)
{
	struct bytes bytes = {};
	int err;

	if (color)
		add_format(&bytes, SPLC780_OPEN_COLOR_NOTICE, ms, color);
	else
		add_format(&bytes, SPLC780_OPEN_NOTICE, ms);
	if (view)
		add_rows(&bytes, view, panel->height, " ");

	err = open_with(file, panel, &bytes, fault);
	if (err == -EINVAL && color)
		return begin_notice(file, panel, ms, COLOR_AS_IT_IS, view, fault);

	return err;
}

/* The light has @color while the notice is on top, unless that is %COLOR_AS_IT_IS. */
int draw_notice(const struct panel *panel, unsigned int ms, u32 color, const struct view *view,
		struct fault *fault)
{
	struct panel_file file;
	int err = begin_notice(&file, panel, ms, color, view, fault);

	if (!err)
		panel_close(&file);

	return err;
}

int end_notices(const struct panel *panel, struct fault *fault)
{
	struct bytes bytes = {};

	add_format(&bytes, SPLC780_OPEN_END);

	return send_once(panel, &bytes, fault);
}

int define_custom(const struct panel *panel, unsigned int number, const u8 rows[SPLC780_SLOT_ROWS],
		  struct fault *fault)
{
	struct bytes bytes = {};

	add_glyph(&bytes, number, rows);

	return send_once(panel, &bytes, fault);
}

int open_notice(struct panel_file *file, const struct panel *panel, u32 color,
		struct fault *fault)
{
	return begin_notice(file, panel, 0, color, NULL, fault);
}

/* @file is open, and nothing has been written to it. */
int become_idle_screen(struct panel_file *file, struct fault *fault)
{
	const struct panel *panel = file->panel;
	int err = panel_needs_reboot(panel, fault) ?:
		  panel_write(file, SPLC780_OPEN_IDLE, strlen(SPLC780_OPEN_IDLE), fault);

	if (err == -EBUSY)
		describe(fault, "another program has the idle screen of %s; is \"%s@%s\" running?",
			 panel->name, "lcdctl-status", panel->name);

	return err;
}

int send_view(struct panel_file *file, const struct view *view, unsigned int rows,
	      struct fault *fault)
{
	struct bytes bytes = {};

	add_byte(&bytes, '\f');
	add_rows(&bytes, view, rows, " ");

	return panel_write(file, bytes.data, bytes.length, fault);
}

/* Replace all rows. A preview that does not go to a terminal prints a picture each time. */
int send_screen(struct panel_file *file, const struct view *view, struct fault *fault)
{
	const struct panel *panel = file->panel;

	return send_view(file, view, panel->height, fault) ?:
	       panel_is_live(panel) ? 0 : panel_finish(panel, fault);
}

/* @text is a screenful of UTF-8 at most. */
int send_text(struct panel_file *file, const char *text, struct fault *fault)
{
	struct bytes bytes = {};

	add_format(&bytes, "\f%s", text);

	return panel_write(file, bytes.data, bytes.length, fault);
}

/* Whether a program draws on the idle screen, and text on the shared screen covers that */
bool panel_idle_is_hidden(const struct panel *panel)
{
	return panel_setting(panel, "has_idle") && panel_is_showing(panel, "shared");
}

/* The time between two steps of a row that moves, or 0 if its owner has stopped all movement */
unsigned int panel_step_ms(const struct panel *panel)
{
	return panel_setting_or(panel, "scroll_step_ms", USUAL_STEP_MS);
}

/* How long the longest row of @view takes to show its end in @width columns; 0 if it fits. */
unsigned int reading_ms(const struct panel *panel, const struct view *view, unsigned int width)
{
	unsigned int longest = 0, step_ms;

	for (unsigned int y = 0; y < ARRAY_SIZE(view->rows); y++)
		longest = max(longest, view->rows[y].length);
	if (longest <= width)
		return 0;

	step_ms = panel_step_ms(panel);

	return step_ms ? (longest - width + 2) * step_ms + LAST_WORD_MS : 0;
}
