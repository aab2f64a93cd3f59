/* SPDX-License-Identifier: GPL-2.0-only */
/* The items of a list, from the command line or from lines of text. */
#ifndef LCDCTL_ITEMS_H
#define LCDCTL_ITEMS_H

#include "question/menu.h"

#define MAX_ITEMS	100000

int take_items(struct menu *menu, char *const *words, struct fault *fault);
int read_items(struct menu *menu, int fd, struct fault *fault);
s64 find_item(const struct menu *menu, const char *wanted);

#endif
