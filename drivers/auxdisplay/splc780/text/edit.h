/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes to runs of cells and to whole rows. None of them moves the cursor. */
#ifndef SPLC780_EDIT_H
#define SPLC780_EDIT_H

#include <linux/types.h>

#include "screen.h"

void splc780_store_cell(struct splc780_screen *screen, unsigned int x, unsigned int y, u32 cell);
void splc780_blank_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			 unsigned int count);
void splc780_blank_rows(struct splc780_screen *screen, unsigned int y, unsigned int end);
void splc780_delete_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			  unsigned int count);
void splc780_insert_cells(struct splc780_screen *screen, unsigned int y, unsigned int x,
			  unsigned int count);
void splc780_scroll_rows(struct splc780_screen *screen, unsigned int top, int up);

#endif
