/* SPDX-License-Identifier: GPL-2.0-only */
/* Shows the screens of a book: in turn until a signal comes, or each of them once. */
#ifndef LCDCTL_STATUS_LOOP_H
#define LCDCTL_STATUS_LOOP_H

#include "status/book.h"
#include "status/lamp.h"

int show_forever(struct panel_file *file, struct book *book, unsigned int page_ms,
		 struct night *night, struct fault *fault);
int show_once(struct panel_file *file, struct book *book, struct fault *fault);

#endif
