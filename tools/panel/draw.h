/* SPDX-License-Identifier: GPL-2.0-only */
/* Puts rows on a panel: as its whole screen, a field, a notice or the idle screen. */
#ifndef LCDCTL_DRAW_H
#define LCDCTL_DRAW_H

#include "layout/layout.h"
#include "panel/panel.h"

/**
 * struct field - a part of the shared screen
 * @row: its first row, from 1
 * @column: its first column, from 1
 * @width: its columns, or 0 for all up to the right edge
 * @height: its rows
 */
struct field {
	unsigned int row;
	unsigned int column;
	unsigned int width;
	unsigned int height;
};

int draw_screen(const struct panel *panel, const struct view *view, struct fault *fault);
int draw_field(const struct panel *panel, const struct field *field, const struct view *view,
	       struct fault *fault);
int draw_notice(const struct panel *panel, unsigned int ms, u32 color, const struct view *view,
		struct fault *fault);
int end_notices(const struct panel *panel, struct fault *fault);
int define_custom(const struct panel *panel, unsigned int number, const u8 rows[SPLC780_SLOT_ROWS],
		  struct fault *fault);

/* What these two show lasts until @file is closed, and each send replaces its text. */
int open_notice(struct panel_file *file, const struct panel *panel, u32 color,
		struct fault *fault);
int become_idle_screen(struct panel_file *file, struct fault *fault);
int send_view(struct panel_file *file, const struct view *view, unsigned int rows,
	      struct fault *fault);
int send_screen(struct panel_file *file, const struct view *view, struct fault *fault);
int send_text(struct panel_file *file, const char *text, struct fault *fault);

bool panel_idle_is_hidden(const struct panel *panel);
unsigned int panel_step_ms(const struct panel *panel);
unsigned int reading_ms(const struct panel *panel, const struct view *view, unsigned int width);

#endif
