// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target for lcdctl's readers. The input's first byte says whether the
 * rest is a LINE, a file of saved panels, or a config.txt. There a byte 0xfe starts
 * the file extra.txt. It works in a folder of its own, and looks at nothing else.
 */
#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/properties.h"
#include "saved/formats.h"

#define NEW_PANEL	"splc780-backpack,display_width=20,display_height=4,rom=european," \
			"exec_us=10000,clear_us=100000,refresh_ms=3600000,label=new"

static char folder[32], top[PATH_MAX], extra[PATH_MAX], saved[PATH_MAX];
static const struct config_txt config = { top, folder, "4-model-b", 0xc03114, 0x1234 };

static void check_fault(const char *text)
{
	assert(*text);
	for (; *text; text++)
		assert(!iscntrl((unsigned char)*text));
}

static bool give_the_same(const struct overlay_line *one, const struct overlay_line *other)
{
	static const struct place place;
	struct properties first, second;

	properties_of_line(&first, one, &place);
	properties_of_line(&second, other, &place);
	for (size_t i = 0; i < first.count; i++)
		if (strcmp(first.files[i].value, second.files[i].value))
			return false;

	return line_get(one, PARAM_ADDR) == line_get(other, PARAM_ADDR) &&
	       !strcmp(line_text(one, PARAM_ADAPTER), line_text(other, PARAM_ADAPTER));
}

/* A LINE that is printed is one row with no comment, and reads back as the same panel. */
static void try_line(const char *text)
{
	char printed[LINE_SIZE];
	struct overlay_line line, again;
	struct fault fault;

	if (line_parse(&line, text, &fault) || line_check(&line, &fault)) {
		check_fault(fault.text);
		return;
	}

	line_print(&line, printed);
	assert(!strpbrk(printed, "\r\n#"));
	assert(!line_parse(&again, printed, &fault) && give_the_same(&line, &again));
}

static void put_file(const char *path, const char *text, size_t size)
{
	FILE *file;

	/* ext4 would wait for the disk on truncating it. */
	remove(path);
	file = fopen(path, "w");
	assert(file && fwrite(text, 1, size, file) == size && !fclose(file));
}

static bool is_old(const struct overlay_line *line, const void *unused)
{
	return line_is_i2c(line) && line_get(line, PARAM_ADDR) == 0x27;
}

/**
 * struct census - what a file says
 * @others: how many entries are for other panels, or have a fault
 * @copies: how many are the new panel, and count on this board
 */
struct census {
	unsigned int others;
	unsigned int copies;
};

static void count(const struct entry *entry, void *data)
{
	struct census *census = data;
	char printed[LINE_SIZE];

	if (entry->fault)
		check_fault(entry->fault);
	else if (entry->applies && !strcmp(line_print(&entry->line, printed), NEW_PANEL))
		census->copies++;
	census->others += entry->row && (entry->fault || !is_old(&entry->line, NULL));
}

static struct census take_census(bool is_config)
{
	struct census census = {};
	struct fault fault;

	if (is_config) {
		config_visit(&config, false, count, &census, &fault);
		config_visit(&config, true, count, &census, &fault);
	} else {
		panels_visit(folder, count, &census, &fault);
	}

	return census;
}

/* Every comment, and every row that cannot be one of ours, is still there, in its order. */
static void check_rows_are_kept(const char *before, const char *after)
{
	char *copy = strdup(before), *rest = copy;

	while (rest) {
		const char *row = strsep(&rest, "\r\n");

		if (strstr(row, "splc780") || strstr(row, "param"))
			row = strstr(row, " #") ?: "";
		after = strstr(after, row);
		assert(after);
		after += strlen(row);
	}
	free(copy);
}

/* Returns how many files have changed, or -1 if the panel cannot be saved. */
static int save(bool is_config)
{
	struct overlay_line line;
	struct replacement replacement = { .is_old = is_old, .line = &line };
	struct edit edit = {};
	struct fault fault;
	int changed = 0;

	assert(!line_parse(&line, NEW_PANEL, &fault));
	if (is_config ? config_replace(&edit, &config, &replacement, &fault) :
			panels_replace(&edit, folder, &replacement, &fault)) {
		check_fault(fault.text);
		changed = -1;
	}

	for (size_t i = 0; changed >= 0 && i < edit.count; i++) {
		char *result = file_result(edit.files[i]);

		check_rows_are_kept(edit.files[i]->bytes, result);
		if (strcmp(result, edit.files[i]->bytes)) {
			put_file(edit.files[i]->path, result, strlen(result));
			changed++;
		}
		free(result);
	}
	edit_close(&edit);

	return changed;
}

/* After saving, the panel is there, no other has gone, and saving again changes nothing. */
static void try_saving(bool is_config)
{
	struct census before = take_census(is_config), after;

	if (save(is_config) < 0)
		return;

	after = take_census(is_config);
	assert(after.copies && after.others == before.others);
	assert(save(is_config) == 0);
}

static void remove_folder(void)
{
	remove(top);
	remove(extra);
	remove(folder);
}

static void make_folder(void)
{
	sprintf(folder, "/tmp/splc780-fuzz-XXXXXX");
	assert(mkdtemp(folder));
	sprintf(top, "%s/config.txt", folder);
	sprintf(extra, "%s/extra.txt", folder);
	sprintf(saved, "%s/panels.conf", folder);
	atexit(remove_folder);
}

static void try_files(const char *text, bool is_config)
{
	const char *second = strchrnul(text, 0xfe);

	if (is_config) {
		put_file(top, text, second - text);
		second += !!*second;
		put_file(extra, second, strlen(second));
	} else {
		put_file(saved, text, strlen(text));
	}
	try_saving(is_config);
	remove(saved);
}

int test_one_input(const char *data, size_t size)
{
	char *text;

	/* An include must not leave the folder. */
	if (!size || memmem(data, size, "..", 2))
		return -1;
	if (!*top)
		make_folder();

	text = strndup(data + 1, size - 1);
	if (*data & 3)
		try_files(text, *data & 2);
	else
		try_line(text);
	free(text);

	return 0;
}
