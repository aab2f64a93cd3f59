/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps the preview's picture on the terminal while it changes. */
#ifndef LCDCTL_TERMINAL_H
#define LCDCTL_TERMINAL_H

#include <stdbool.h>

void terminal_draw_on(int fd);
bool terminal_is_there(void);
void terminal_show(const char *picture, bool now);
void terminal_unpin(void);
int terminal_print(const char *picture);

#endif
