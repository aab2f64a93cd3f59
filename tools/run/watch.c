// SPDX-License-Identifier: GPL-2.0-only
/* A Clear is drawn late, and must not erase what has come after it. So the screen is compared. */
#include "panel/raw.h"
#include "run/watch.h"

void watch_accept(struct watch *watch, const struct panel *panel)
{
	panel_read(panel, &watch->seen);
}

void watch_begin(struct watch *watch, const struct panel *panel)
{
	struct bytes copy = {};
	struct fault ignored;

	watch->taken_rows = 0;
	watch_accept(watch, panel);

	/* Older text may have a row that moves, which would look as if somebody wrote to it. */
	if (!watch->has_begun && watch->seen.length) {
		add_still_copy(&copy, &watch->seen);
		panel_send(panel, copy.data, copy.length, &ignored);
		watch_accept(watch, panel);
	}
	watch->has_begun = true;
}

static size_t row_length(const struct panel_text *text, size_t start)
{
	const u8 *end = memchr(text->bytes + start, '\n', text->length - start);

	return end ? (size_t)(end - text->bytes) + 1 - start : 0;
}

void watch_look_for_others(struct watch *watch, const struct panel *panel)
{
	const struct panel_text *seen = &watch->seen;
	size_t old = 0, new = 0;
	struct panel_text now;

	panel_read(panel, &now);
	for (unsigned int y = 0; y < panel->height && seen->length && now.length; y++) {
		size_t old_length = row_length(seen, old), new_length = row_length(&now, new);

		if (old_length != new_length ||
		    memcmp(seen->bytes + old, now.bytes + new, old_length))
			watch->taken_rows |= BIT(y);
		old += old_length;
		new += new_length;
	}
}
