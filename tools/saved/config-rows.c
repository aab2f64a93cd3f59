// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows the sections and includes of config.txt. An included file acts as if its
 * text stood in place of the include row, so a section carries on into it and out
 * of it. A section for a board, such as [pi4], lasts until the next one for a board.
 * Every other kind, such as [gpio4=1], lasts until [all].
 */
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "saved/config-rows.h"
#include "util/strings.h"

#define MAX_INCLUDES	32

/* Each board's section, and a pattern for the models that heed it */
static const struct {
	const char *section;
	const char *models[2];
} boards[] = {
	{ "pi0", { "model-zero*" } },
	{ "pi0w", { "model-zero-w", "model-zero-2-w" } },
	{ "pi02", { "model-zero-2-w" } },
	{ "pi1", { "model-[ab]*", "compute-module" } },
	{ "pi2", { "2-*" } },
	{ "pi3", { "3-*" } },
	{ "pi3+", { "3-*-plus" } },
	{ "pi4", { "4*" } },
	{ "pi400", { "400" } },
	{ "pi5", { "5*" } },
	{ "pi500", { "500*" } },
	{ "cm1", { "compute-module" } },
	{ "cm3", { "3-compute-module*" } },
	{ "cm4", { "4-compute-module" } },
	{ "cm4s", { "4-compute-module-s" } },
	{ "cm5", { "5-compute-module" } },
};

/**
 * struct reader - the state that carries on from file to file
 * @settings: the result
 * @edit: holds the files
 * @config: what is being read
 * @fault: why it failed
 * @board: what the last board's section says
 * @others: what all other sections say
 * @includes: how many files have been included
 * @room: how many settings fit the list
 */
struct reader {
	struct settings *settings;
	struct edit *edit;
	const struct config_txt *config;
	struct fault *fault;
	enum heed board;
	enum heed others;
	unsigned int includes;
	size_t room;
};

static void enter_section(struct reader *reader, const char *text)
{
	char copy[32], *name;

	snprintf(copy, sizeof(copy), "%.31s", text);
	copy[strcspn(copy, "]")] = '\0';
	name = trim(copy);

	reader->settings->ends_in_section = strcasecmp(name, "all");
	if (!reader->settings->ends_in_section) {
		reader->board = HEED_ALWAYS;
		reader->others = HEED_ALWAYS;
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		if (strcasecmp(name, boards[i].section))
			continue;
		reader->board = HEED_NEVER;
		for (size_t j = 0; j < ARRAY_SIZE(boards->models) && boards[i].models[j]; j++)
			if (!fnmatch(boards[i].models[j], reader->config->model, 0))
				reader->board = HEED_ALWAYS;
		return;
	}

	if (!strcasecmp(name, "none"))
		reader->others = HEED_NEVER;
	else if (reader->others == HEED_ALWAYS)
		reader->others = HEED_PERHAPS;
}

/* The value in a row such as "key = value", where @signs has what may follow the key; or NULL */
static const char *value_of(const char *text, const char *key, const char *signs)
{
	const char *rest = after(text, key);

	if (rest && *signs == '=')
		rest += strspn(rest, " \t");
	if (!rest || !*rest || !strchr(signs, *rest))
		return NULL;

	return rest + 1 + strspn(rest + 1, " \t");
}

static int add_setting(struct reader *reader, struct text_file *file, const struct file_row *row)
{
	const char *overlay = value_of(row->text, "dtoverlay", "=") ?:
			      value_of(row->text, "device_tree_overlay", "=");
	const char *value = overlay ?: value_of(row->text, "dtparam", "=") ?:
			    value_of(row->text, "device_tree_param", "=");
	struct settings *settings = reader->settings;

	if (!value)
		return 0;

	if (settings->count == reader->room) {
		struct setting *list;

		reader->room = 2 * reader->room + 16;
		list = realloc(settings->list, reader->room * sizeof(*list));
		if (!list)
			return refuse(reader->fault, -ENOMEM, "no memory to read %s", file->path);
		settings->list = list;
	}

	settings->list[settings->count++] = (struct setting){
		.file = file,
		.row = *row,
		.is_overlay = overlay,
		.value = value,
		.heed = min(reader->board, reader->others),
	};

	return 0;
}

static int read_file(struct reader *reader, struct text_file *file);

/* The firmware passes over a file that is missing. */
static int include(struct reader *reader, const char *name)
{
	enum heed heed = min(reader->board, reader->others);
	struct text_file *file;
	char path[PATH_MAX] = "";
	int err;

	if (heed == HEED_NEVER ||
	    !append(path, sizeof(path), "%s/%s", reader->config->boot, name))
		return 0;
	if (++reader->includes > MAX_INCLUDES)
		return refuse(reader->fault, -ELOOP, "%s includes itself, or more than %d files",
			      reader->config->path, MAX_INCLUDES);

	err = edit_open(reader->edit, path, &file, reader->fault) ?: read_file(reader, file);

	/* The firmware may skip this file, so an [all] in it may not end the present section. */
	if (heed == HEED_PERHAPS) {
		reader->others = min(reader->others, heed);
		reader->settings->ends_in_section = true;
	}

	return err;
}

static int read_file(struct reader *reader, struct text_file *file)
{
	struct file_row row = {};
	int err = 0;

	while (!err && file_next_row(file, &row)) {
		const char *name = value_of(row.text, "include", " \t");

		if (*row.text == '[')
			enter_section(reader, row.text + 1);
		else if (name)
			err = include(reader, name);
		else
			err = add_setting(reader, file, &row);
	}

	return err;
}

int settings_read(struct settings *settings, struct edit *edit, const struct config_txt *config,
		  struct fault *fault)
{
	struct reader reader = {
		.settings = settings, .edit = edit, .config = config, .fault = fault,
		.board = HEED_ALWAYS, .others = HEED_ALWAYS,
	};

	*settings = (struct settings){};

	return edit_open(edit, config->path, &settings->top, fault) ?:
	       read_file(&reader, settings->top);
}
