/* SPDX-License-Identifier: GPL-2.0-only */
/* These are the edits that a terminal makes at its cursor. Columns and rows count from 0. */
#ifndef SPLC780_CURSOR_H
#define SPLC780_CURSOR_H

#include <linux/types.h>

#include "screen.h"

/* Numbered as in the VT100's erase sequences */
enum splc780_erase {
	SPLC780_ERASE_TO_END,
	SPLC780_ERASE_TO_CURSOR,
	SPLC780_ERASE_ALL,
};

void splc780_cursor_put_code(struct splc780_screen *screen, u8 code);
void splc780_cursor_put_char(struct splc780_screen *screen, u32 ch);
void splc780_cursor_repeat(struct splc780_screen *screen, unsigned int count);
void splc780_cursor_enter_row(struct splc780_screen *screen);
void splc780_cursor_newline(struct splc780_screen *screen);
void splc780_cursor_return(struct splc780_screen *screen);
void splc780_cursor_backspace(struct splc780_screen *screen);
void splc780_cursor_set_x(struct splc780_screen *screen, unsigned int x);
void splc780_cursor_set_y(struct splc780_screen *screen, unsigned int y);
void splc780_cursor_move(struct splc780_screen *screen, unsigned int x, unsigned int y);
void splc780_cursor_restore(struct splc780_screen *screen, const struct splc780_cursor *saved);
void splc780_cursor_erase_row(struct splc780_screen *screen, enum splc780_erase part);
void splc780_cursor_erase(struct splc780_screen *screen, enum splc780_erase part);

#endif
