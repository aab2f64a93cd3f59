/* SPDX-License-Identifier: GPL-2.0-only */
/* Notices which rows other programs write to, between a program's Clear and the drawing of it. */
#ifndef LCDCTL_WATCH_H
#define LCDCTL_WATCH_H

#include "panel/panel.h"

/**
 * struct watch - it starts zeroed
 * @seen: the shared screen at the last look. It is empty if that could not be read.
 * @taken_rows: a bit for each row that another program has changed
 * @has_begun: it has been begun before
 */
struct watch {
	struct panel_text seen;
	unsigned int taken_rows;
	bool has_begun;
};

void watch_begin(struct watch *watch, const struct panel *panel);
/* Call the first before writing to the panel, and the second afterwards. */
void watch_look_for_others(struct watch *watch, const struct panel *panel);
void watch_accept(struct watch *watch, const struct panel *panel);

#endif
