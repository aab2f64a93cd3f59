/* SPDX-License-Identifier: GPL-2.0-only */
/* Digits that are several rows tall. */
#ifndef LCDCTL_BIG_H
#define LCDCTL_BIG_H

#include "layout/layout.h"

/* How tall big digits are where there are @rows: 1, 2 or 4 */
static inline unsigned int big_height(unsigned int rows)
{
	return rows == 3 ? 2 : rows;
}

bool has_big_form(u32 ch);
int enlarge(struct row *rows, const struct row *plain, unsigned int width, unsigned int height,
	    struct fault *fault);

#endif
