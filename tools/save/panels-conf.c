// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files that end in .conf in /etc/splc780/, which are read in the order of
 * their names. Every later release must read what this one does:
 *
 * - A row is one panel: a LINE, with or without "dtoverlay=" before it.
 * - Blanks around a name or a value do not count, nor does a comment.
 * - In a value, \xHH stands for that byte. Any other backslash stands for itself.
 * - A row that is not understood is reported, and costs no other row.
 */
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "live/parameters.h"
#include "save/formats.h"

#define OUR_FILE	"panels.conf"
#define HEADING		"# The panels that \"lcdctl restore\" adds, one a line. See \"man lcdctl\".\n"

static void unescape(char *text)
{
	char *out = text;

	while (*text) {
		char digits[3] = "";

		if (after(text, "\\x") && isxdigit((unsigned char)text[2]) &&
		    isxdigit((unsigned char)text[3]) && !after(text, "\\x00")) {
			memcpy(digits, text + 2, 2);
			*out++ = strtoul(digits, NULL, 16);
			text += 4;
		} else {
			*out++ = *text++;
		}
	}
	*out = '\0';
}

static void append_escaped(char row[LINE_SIZE], const char *text)
{
	for (const char *c = text; *c; c++) {
		bool at_edge = c == text || !c[1];

		if (iscntrl((unsigned char)*c) || strchr(",\\#", *c) || (*c == ' ' && at_edge))
			append(row, LINE_SIZE, "\\x%02x", *c);
		else
			append(row, LINE_SIZE, "%c", *c);
	}
}

static void print_row(const struct line *line, char row[LINE_SIZE])
{
	struct line numbers = *line;

	for_each_param(param)
		if (parameters[param].kind == VALUE_TEXT)
			line_unset(&numbers, param);
	line_print(&numbers, row);

	for_each_param(param) {
		if (parameters[param].kind == VALUE_TEXT && line_has(line, param)) {
			append(row, LINE_SIZE, ",%s=", parameters[param].name);
			append_escaped(row, line_text(line, param));
		}
	}
	append(row, LINE_SIZE, "\n");
}

/* Returns whether the row names an overlay. If so, @entry has all its good parameters. */
static bool read_row(const char *text, struct entry *entry, struct fault *fault)
{
	char copy[LINE_SIZE] = "", *rest = copy;
	struct fault later;

	entry->fault = fault->text;
	if (!append(copy, sizeof(copy), "%s", text)) {
		describe(fault, "a LINE can have %d bytes at most", LINE_SIZE - 1);
		return false;
	}
	if (line_parse(&entry->line, strsep(&rest, ","), fault))
		return false;

	entry->fault = NULL;
	while (rest) {
		char *value = strsep(&rest, ",");
		char *name = trim(strsep(&value, "="));

		if (value) {
			value = trim(value);
			unescape(value);
		}
		if ((*name || value) &&
		    line_put(&entry->line, name, value, entry->fault ? &later : fault))
			entry->fault = fault->text;
	}

	return true;
}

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
		read_row(row.text, &entry, &fault);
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
	struct entry entry;
	struct fault fault;
	int err = edit_open(search->edit, path, &file, search->fault);

	while (!err && next_row(file, &row)) {
		if (!read_row(row.text, &entry, &fault) ||
		    !replacement->is_old(&entry.line, replacement->data))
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
	struct search search = { edit, replacement, fault };
	char rows[sizeof(HEADING) + LINE_SIZE] = "", path[PATH_MAX] = "";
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

	strcpy(rows, file->exists ? "" : HEADING);
	print_row(replacement->line, rows + strlen(rows));

	return file_insert(file, at, rows, fault);
}
