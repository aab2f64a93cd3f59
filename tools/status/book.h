/* SPDX-License-Identifier: GPL-2.0-only */
/* All the pages that status shows, kept in step with their files. */
#ifndef LCDCTL_STATUS_BOOK_H
#define LCDCTL_STATUS_BOOK_H

#include <linux/bits.h>

#include "status/template.h"

/* A set of pages is a u32, with a BIT() for each. */
#define MAX_PAGES	32
#define ALL_PAGES	(~0U)

/**
 * struct alert - how far a page that is an alert has come
 * @stage: it goes through these in order, and back to %CALM. A key can skip to the last.
 * @fails_since: when its condition last ceased to hold, or 0 while it holds
 */
struct alert {
	enum { CALM, UNANNOUNCED, ANNOUNCING, ANNOUNCED, DISMISSED } stage;
	s64 fails_since;
};

/**
 * struct leaf - one page of the book
 * @path: its file; empty for the built-in page
 * @stamp: changes whenever the page has to be read again
 * @template: what it says. A bad page has no rows.
 * @alert: outlasts an edit of the file, or a script that writes it again would start it anew
 */
struct leaf {
	char *path;
	char stamp[96];
	struct template template;
	struct alert alert;
};

/**
 * struct book - the pages in their order
 * @files: those that the user has named, with NULL at the end
 * @folder: where the pages are if there are no @files
 * @glass: the size and the ROM of the panel
 * @leaves: the pages
 * @count: their number
 * @trouble: what the user was last told about the list as a whole, or empty
 * @is_open: the files have been looked for before
 * @has_failed: some page could not be used
 */
struct book {
	char **files;
	char folder[64];
	struct layout glass;
	struct leaf leaves[MAX_PAGES];
	unsigned int count;
	struct fault trouble;
	bool is_open;
	bool has_failed;
};

/**
 * struct bookmark - a screen of the book
 * @page: which page it is of
 * @row: how many of that page's rows come before it
 * @done: spares the search for a later screen those rows
 */
struct bookmark {
	unsigned int page;
	size_t row;
	struct progress done;
};

void book_update(struct book *book);
bool book_find_screen(const struct book *book, u32 pages, struct bookmark *mark,
		      struct view *screen);
void book_close(struct book *book);

#endif
