// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows the sections and includes of config.txt. An included file acts as if its
 * text stood in place of the include row, so a section carries on into it and out
 * of it. A section for a board, such as [pi4], lasts until the next one for a board, and
 * one for a serial number until the next of its kind. All others, such as [gpio4=1], depend
 * on what the firmware finds at the boot, so they may apply or not until [all].
 */
#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <linux/bits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "saved/config-rows.h"
#include "util/strings.h"

#define MAX_INCLUDES	32

/* Only a revision code with this bit has the board's type in it. */
#define REVISION_HAS_TYPE	BIT(23)
#define NO_TYPE			(-1L)

/* Each board's type, a pattern for its name in the device tree, and the sections that it heeds */
static const struct board {
	long type;
	const char *model;
	const char *sections;
} boards[] = {
	{ 0x03, "model-[ab]*",		"[pi1]" },
	{ 0x06, "compute-module",	"[pi1][cm1]" },
	{ 0x09, "model-zero",		"[pi0]" },
	{ 0x0c, "model-zero-w",		"[pi0][pi0w]" },
	{ 0x12, "model-zero-2*",	"[pi0][pi0w][pi02]" },
	{ 0x1b, "0-compute-module",	"[pi0][pi0w][pi02][cm0]" },
	{ 0x04, "2-*",			"[pi2]" },
	{ 0x0d, "3-model-?-plus",	"[pi3][pi3+]" },
	{ 0x10, "3-plus-compute-*",	"[pi3][pi3+][cm3+]" },
	{ 0x0a, "3-compute-*",		"[pi3][cm3]" },
	{ 0x08, "3-*",			"[pi3]" },
	{ 0x13, "400",			"[pi4][pi400]" },
	{ 0x14, "4-compute-module",	"[pi4][cm4]" },
	{ 0x15, "4*-compute-module*",	"[pi4][cm4s]" },
	{ 0x11, "4*",			"[pi4]" },
	{ 0x19, "500*",			"[pi5][pi500]" },
	{ 0x18, "5-compute-*",		"[pi5][cm5]" },
	{ 0x17, "5*",			"[pi5]" },
};

/**
 * struct reader - the state that carries on from file to file
 * @settings: the result
 * @edit: holds the files
 * @config: what is being read
 * @fault: why it failed
 * @board: what the last board's section says
 * @serial: what the last section with a serial number says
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
	enum heed serial;
	enum heed others;
	unsigned int includes;
	size_t room;
};

static long board_type(const struct config_txt *config)
{
	return config->revision & REVISION_HAS_TYPE ? (uint8_t)(config->revision >> 4) : NO_TYPE;
}

/* The type counts first, since some boards have another's tree: a CM3+ has that of a CM3. */
static const struct board *find_board(const struct config_txt *config)
{
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (boards[i].type == board_type(config))
			return &boards[i];
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (!fnmatch(boards[i].model, config->model, 0))
			return &boards[i];

	return NULL;
}

static enum heed judge(bool is_known, bool matches)
{
	if (!is_known)
		return HEED_PERHAPS;

	return matches ? HEED_ALWAYS : HEED_NEVER;
}

static enum heed heed_of(const struct reader *reader)
{
	enum heed heed = min(reader->board, reader->serial);

	return min(heed, reader->others);
}

static void enter_section(struct reader *reader, const char *text)
{
	const struct config_txt *config = reader->config;
	const struct board *board = find_board(config);
	char copy[32], in_brackets[sizeof(copy) + 2], *name;
	unsigned long number;

	snprintf(copy, sizeof(copy), "%.31s", text);
	copy[strcspn(copy, "]")] = '\0';
	for (char *c = copy; *c; c++)
		*c = tolower((unsigned char)*c);
	name = trim(copy);
	snprintf(in_brackets, sizeof(in_brackets), "[%s]", name);

	reader->settings->ends_in_section = strcmp(name, "all");
	if (!strcmp(name, "all")) {
		reader->board = HEED_ALWAYS;
		reader->serial = HEED_ALWAYS;
		reader->others = HEED_ALWAYS;
	} else if (!strcmp(name, "none")) {
		reader->others = HEED_NEVER;
	} else if (!fnmatch("pi[0-9]*", name, 0) || !fnmatch("cm[0-9]*", name, 0)) {
		reader->board = judge(board, board && strstr(board->sections, in_brackets));
	} else if (parse_number(after(name, "board-type=") ?: "", 0xff, &number)) {
		reader->board = judge(board_type(config) != NO_TYPE,
				      board_type(config) == (long)number);
	} else if (after(name, "0x") && parse_number(name, UINT32_MAX, &number)) {
		reader->serial = judge(config->serial, config->serial == number);
	} else if (reader->others == HEED_ALWAYS) {
		reader->others = HEED_PERHAPS;
	}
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
		.heed = heed_of(reader),
	};

	return 0;
}

static int read_file(struct reader *reader, struct text_file *file);

/* The firmware passes over a file that is missing. */
static int include(struct reader *reader, const char *name)
{
	enum heed heed = heed_of(reader);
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
		.board = HEED_ALWAYS, .serial = HEED_ALWAYS, .others = HEED_ALWAYS,
	};

	*settings = (struct settings){};

	return edit_open(edit, config->path, &settings->top, fault) ?:
	       read_file(&reader, settings->top);
}
