// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps a copy of a removed panel's saved line, in a folder like /etc/splc780/. Unlike a bus's
 * number, that line still names the panel after its adapter has been plugged in again.
 */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "saved/formats.h"
#include "saved/removed.h"

#define REMOVED_FOLDER	"/run/lcdctl-removed"

/**
 * struct search - a look for a line among those of the removed panels
 * @line: that line
 * @found: one of them is for the same panel
 */
struct search {
	const struct overlay_line *line;
	bool found;
};

/* The places tell after a line has been edited, and the words while its adapter is away. */
static bool is_same_panel(const struct overlay_line *one, const void *other)
{
	char our_text[LINE_SIZE], their_text[LINE_SIZE];
	struct place ours, theirs;
	struct fault ignored;

	place_of_line(&ours, one, &ignored);
	place_of_line(&theirs, other, &ignored);

	return places_are_same(&ours, &theirs) ||
	       !strcmp(line_print(one, our_text), line_print(other, their_text));
}

static int record(const struct overlay_line *line, bool is_removed, struct fault *fault)
{
	struct replacement replacement = { .is_old = is_same_panel, .data = line,
					   .line = is_removed ? line : NULL };
	struct edit edit = {};
	int err = panels_replace(&edit, REMOVED_FOLDER, &replacement, fault) ?:
		  edit_commit(&edit, fault);

	edit_close(&edit);

	return err;
}

int note_removal(const struct panel *panel, struct fault *fault)
{
	struct overlay_line line;
	struct place place;

	place_of_panel(&place, panel);
	if (!saved_line_at(&line, &place))
		return 0;
	if (mkdir(REMOVED_FOLDER, 0755) && errno != EEXIST)
		return refuse(fault, -EIO, "cannot make " REMOVED_FOLDER ": %s", strerror(errno));

	return record(&line, true, fault);
}

static void compare(const struct entry *entry, void *data)
{
	struct search *search = data;

	search->found |= !entry->fault && is_same_panel(&entry->line, search->line);
}

bool was_removed(const struct overlay_line *line)
{
	struct search search = { .line = line };
	struct fault ignored;

	panels_visit(REMOVED_FOLDER, compare, &search, &ignored);

	return search.found;
}

void forget_removal(const struct overlay_line *line)
{
	struct fault ignored;

	if (was_removed(line))
		record(line, false, &ignored);
}
