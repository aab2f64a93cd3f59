// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files that end in .conf in /etc/splc780/, which are read in the order of
 * their names. Every later release must read what this one does:
 *
 * - A row is one panel: a LINE, with or without "dtoverlay=" before it.
 * - A row that is not understood is reported, and costs no other row. It is never
 *   changed either, since a later release may have written it.
 */
#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "saved/formats.h"
#include "util/strings.h"

#define OUR_FILE	"panels.conf"
#define HEADING		"# The panels that \"lcdctl restore\" adds, one a line. See \"man lcdctl\".\n"

static int is_conf(const struct dirent *entry)
{
	return !fnmatch("*.conf", entry->d_name, FNM_PERIOD);
}

typedef int file_visitor(const char *path, void *data);

static int each_file(const char *folder, file_visitor *visit, void *data, struct fault *fault)
{
	struct dirent **names;
	int count = scandir(folder, &names, is_conf, alphasort), err = 0;

	if (count < 0)
		return errno == ENOENT ? 0 : refuse(fault, -EIO, "cannot read %s: %s", folder,
						    strerror(errno));

	for (int i = 0; i < count; i++) {
		char path[PATH_MAX] = "";

		append(path, sizeof(path), "%s/%s", folder, names[i]->d_name);
		err = err ?: visit(path, data);
		free(names[i]);
	}
	free(names);

	return err;
}

struct visit {
	entry_visitor *visitor;
	void *data;
};

static int visit_file(const char *path, void *data)
{
	struct entry entry = { .path = path, .applies = true };
	const struct visit *visit = data;
	struct text_file *file;
	struct edit edit = {};
	struct row row = {};
	struct fault fault;

	if (edit_open(&edit, path, &file, &fault)) {
		entry.fault = fault.text;
		visit->visitor(&entry, visit->data);
		return 0;
	}

	while (next_row(file, &row)) {
		entry.row = row.number;
		entry.fault = line_parse(&entry.line, row.text, &fault) ? fault.text : NULL;
		visit->visitor(&entry, visit->data);
	}
	edit_close(&edit);

	return 0;
}

int panels_visit(const char *folder, entry_visitor *visitor, void *data, struct fault *fault)
{
	struct visit visit = { visitor, data };

	return each_file(folder, visit_file, &visit, fault);
}

struct search {
	struct edit *edit;
	struct replacement *replacement;
	struct fault *fault;
	struct text_file *first_file;
	size_t first_start;
};

static int drop_old(const char *path, void *data)
{
	struct search *search = data;
	struct replacement *replacement = search->replacement;
	struct text_file *file;
	struct row row = {};
	struct fault fault;
	struct overlay_line line;
	int err = edit_open(search->edit, path, &file, search->fault);

	while (!err && next_row(file, &row)) {
		if (line_parse(&line, row.text, &fault) ||
		    !replacement->is_old(&line, replacement->data))
			continue;

		file_drop(file, row.start, row.end);
		if (!search->first_file) {
			search->first_file = file;
			search->first_start = row.start;
		}
	}

	return err;
}

int panels_replace(struct edit *edit, const char *folder, struct replacement *replacement,
		   struct fault *fault)
{
	struct search search = { .edit = edit, .replacement = replacement, .fault = fault };
	char rows[sizeof(HEADING) + LINE_SIZE] = "", text[LINE_SIZE], path[PATH_MAX] = "";
	int err = each_file(folder, drop_old, &search, fault);
	struct text_file *file = search.first_file;
	size_t at = search.first_start;

	if (!err && !file && replacement->line) {
		append(path, sizeof(path), "%s/" OUR_FILE, folder);
		err = edit_open(edit, path, &file, fault);
		at = err ? 0 : file->size;
	}
	if (err || !file)
		return err;

	replacement->path = file->path;
	if (!replacement->line)
		return 0;

	append(rows, sizeof(rows), "%s%s\n", file->exists ? "" : HEADING,
	       line_print(replacement->line, text));

	return file_insert(file, at, rows, fault);
}
