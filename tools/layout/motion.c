// SPDX-License-Identifier: GPL-2.0-only
/* Moves a long text in a part of its row, so that it looks like a row that the driver moves. */
#include "layout/motion.h"
#include "text/marquee.h"

/* Leave of @row what shows in @width cells after so many @steps. A row that fits stays as it is. */
void cut_window(struct row *row, unsigned int width, unsigned int steps)
{
	const struct row whole = *row;
	unsigned int ring = whole.length + SPLC780_MARQUEE_GAP;

	if (whole.length <= width)
		return;

	for (row->length = 0; row->length < width; row->length++) {
		unsigned int from = (steps % ring + row->length) % ring;

		row->cells[row->length] = from < whole.length ? whole.cells[from] : ' ';
	}
}
