/* SPDX-License-Identifier: GPL-2.0-only */
/* From a page of rows to the panel. */
#ifndef LCDCTL_DRAW_H
#define LCDCTL_DRAW_H

#include "layout/layout.h"
#include "panel/panel.h"

/**
 * struct target - where pages go
 * @panel: the panel
 * @row: the first row, from 1; or 0 for the whole screen
 * @rows_used: the most rows that a page has had. A shorter one blanks the rest.
 * @light: the sequences that go with each text, or NULL
 */
struct target {
	struct panel panel;
	unsigned int row;
	unsigned int rows_used;
	const char *light;
};

int draw_page(struct target *target, const struct layout *layout, const struct page *page,
	      struct fault *fault);
int switch_light(const struct target *target, struct fault *fault);

#endif
