// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files that end in .conf in /etc/splc780/, which are read in the order of
 * their names. Every later release must read what this one does:
 *
 * - A row is one panel: a LINE, with or without "dtoverlay=" before it.
 * - A row that is not understood is reported, and costs no other row. It is never
 *   changed either, since a later release may have written it.
 */
#include <errno.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "saved/formats.h"
#include "util/strings.h"

#define OUR_FILE	"panels.conf"
#define HEADING		"# The displays that \"lcdctl restore\" adds, one a line. See \"man lcdctl\".\n"

/* The caller frees @files with globfree(), whatever the result. */
static int list_files(glob_t *files, const char *folder, struct fault *fault)
{
	char pattern[PATH_MAX] = "";

	*files = (glob_t){};
	append(pattern, sizeof(pattern), "%s/", folder);
	if (access(pattern, R_OK) && errno != ENOENT)
		return refuse(fault, -EIO, "cannot read %s: %s", folder, strerror(errno));

	append(pattern, sizeof(pattern), "*.conf");
	if (glob(pattern, 0, NULL, files) == GLOB_NOSPACE)
		return refuse(fault, -ENOMEM, "no memory to read %s", folder);

	return 0;
}

static int parse_row(struct overlay_line *line, const struct file_row *row, struct fault *fault)
{
	return line_parse(line, row->text, fault) ?: line_check_without_firmware(line, fault);
}

static void visit_file(const char *path, entry_visitor *visit, void *data)
{
	struct entry entry = { .path = path, .applies = true };
	struct text_file *file;
	struct edit edit = {};
	struct fault fault;

	if (edit_open(&edit, path, &file, &fault)) {
		entry.fault = fault.text;
		visit(&entry, data);
		return;
	}

	for (struct file_row row = {}; file_next_row(file, &row);) {
		entry.row = row.number;
		entry.fault = parse_row(&entry.line, &row, &fault) ? fault.text : NULL;
		visit(&entry, data);
	}
	edit_close(&edit);
}

int panels_visit(const char *folder, entry_visitor *visit, void *data, struct fault *fault)
{
	glob_t files;
	int err = list_files(&files, folder, fault);

	for (size_t i = 0; i < files.gl_pathc; i++)
		visit_file(files.gl_pathv[i], visit, data);
	globfree(&files);

	return err;
}

/* Drop the old panel's rows. The new row takes the place of the first of them. */
static int replace_in(struct text_file *file, struct replacement *replacement,
		      const char *new_row, struct text_file **changed, struct fault *fault)
{
	struct overlay_line line;
	struct fault ignored;
	int err = 0;

	for (struct file_row row = {}; !err && file_next_row(file, &row);) {
		if (parse_row(&line, &row, &ignored) ||
		    !replacement->is_old(&line, replacement->data))
			continue;

		if (!*changed && replacement->line)
			err = file_replace_row(file, &row, new_row, fault);
		else
			file_drop_row(file, &row, replacement->line);
		*changed = *changed ?: file;
	}

	return err;
}

int panels_replace(struct edit *edit, const char *folder, struct replacement *replacement,
		   struct fault *fault)
{
	char rows[sizeof(HEADING) + LINE_SIZE] = HEADING, text[LINE_SIZE], path[PATH_MAX] = "";
	const char *new_row = rows + strlen(HEADING);
	struct text_file *file, *changed = NULL;
	glob_t files;
	int err = list_files(&files, folder, fault);

	if (replacement->line)
		append(rows, sizeof(rows), "%s\n", line_print(replacement->line, text));
	for (size_t i = 0; !err && i < files.gl_pathc; i++)
		err = edit_open(edit, files.gl_pathv[i], &file, fault) ?:
		      replace_in(file, replacement, new_row, &changed, fault);
	globfree(&files);

	append(path, sizeof(path), "%s/" OUR_FILE, folder);
	if (!err && !changed && replacement->line)
		err = edit_open(edit, path, &changed, fault) ?:
		      file_insert(changed, changed->size, changed->exists ? new_row : rows, fault);
	if (changed)
		replacement->path = changed->path;

	return err;
}
