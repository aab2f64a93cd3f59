/* SPDX-License-Identifier: GPL-2.0-only */
/* All the pages that status shows, kept in step with their files. */
#ifndef LCDCTL_STATUS_BOOK_H
#define LCDCTL_STATUS_BOOK_H

#include "status/template.h"

#define MAX_PAGES	32

/**
 * struct leaf - one page of the book
 * @path: its file; empty for the built-in page
 * @stamp: changes whenever the page has to be read again
 * @template: what it says. A bad page has no rows.
 */
struct leaf {
	char *path;
	char stamp[96];
	struct template template;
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
bool book_find_screen(const struct book *book, struct bookmark *mark, struct view *screen);
void book_close(struct book *book);

#endif
