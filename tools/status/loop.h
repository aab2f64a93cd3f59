/* SPDX-License-Identifier: GPL-2.0-only */
/* Shows the screens of a book: in turn until a signal comes, or each of them once. */
#ifndef LCDCTL_STATUS_LOOP_H
#define LCDCTL_STATUS_LOOP_H

#include "status/book.h"
#include "status/lamp.h"
#include "status/on-ok.h"

#define USUAL_PAGE_MS	5000

/**
 * struct controls - what decides, beside the pages themselves, what the user sees
 * @page_ms: how long a page stays, or 0 for until it is turned
 * @lamp: the backlight
 * @keys: they have been taken
 * @on_ok: what the key ok does
 */
struct controls {
	unsigned int page_ms;
	struct lamp lamp;
	struct keys keys;
	struct on_ok on_ok;
};

int show_forever(struct panel_file *file, struct book *book, struct controls *controls,
		 struct fault *fault);
int show_once(struct panel_file *file, struct book *book, struct fault *fault);

#endif
