// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads and changes our panels in config.txt. A panel's entry starts with a dtoverlay
 * row, and continues in the dtparam rows up to the next dtoverlay. Those rows may
 * also hold parameters for the board, such as audio=on, which always stay.
 *
 * A panel's entry with a fault is never changed, since there is no telling whose it is.
 *
 * The keys have an entry of the same form. It is read and changed only by a caller who
 * asks for keys, so nothing that deals with panels can take it for one.
 */
#include <errno.h>
#include <linux/bits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "overlay/parameters.h"
#include "saved/config-rows.h"
#include "util/strings.h"

/* The firmware reads only so many columns. Our rows are one shorter, in case a CR counts. */
#define MAX_COLUMNS	98
#define OUR_COLUMNS	(MAX_COLUMNS - 1)

/* The characters that are safe in a value. config.txt has no documented way to quote others. */
#define PLAIN	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-./@_"
#define QUOTES	"\"'"

/**
 * struct item - one parameter in a dtparam row. It starts zeroed.
 * @start: where it starts in the row's value
 * @end: where it ends, which is at a comma or at the NUL
 * @next: where the next one starts
 * @text: a copy, which is cut short if it is far too long
 * @name: its name, in @text
 * @value: its value, in @text; or NULL
 */
struct item {
	size_t start;
	size_t end;
	size_t next;
	char text[2 * LINE_QUOTE_SIZE];
	const char *name;
	char *value;
};

static bool next_item(const struct setting *setting, struct item *item)
{
	if (item->next && !setting->value[item->end])
		return false;

	item->start = item->next;
	item->end = item->start + strcspn(setting->value + item->start, ",");
	item->next = item->end + 1;
	snprintf(item->text, sizeof(item->text), "%.*s", (int)(item->end - item->start),
		 setting->value + item->start);

	item->value = item->text;
	item->name = trim(strsep(&item->value, "="));
	if (item->value)
		item->value = trim(item->value);

	return true;
}

/* Step @at to the next dtparam row that belongs to the overlay in @first. */
static bool next_in_scope(const struct settings *settings, const struct setting *first,
			  const struct setting **at)
{
	bool applies = first->heed != HEED_NEVER;

	while (++*at < settings->list + settings->count) {
		if (applies == ((*at)->heed != HEED_NEVER))
			return !(*at)->is_overlay;

		/* An entry in another board's section ends with that section. */
		if (!applies)
			break;
	}

	return false;
}

/* Returns -1 unless the row names one of our overlays. */
static int overlay_of(const struct setting *setting)
{
	char name[64];

	snprintf(name, sizeof(name), "%.63s", setting->value + strspn(setting->value, QUOTES));
	name[strcspn(name, ",:" QUOTES)] = '\0';

	return setting->is_overlay ? overlay_by_name(trim(name)) : -1;
}

static bool is_for_keys(const struct setting *first)
{
	return overlay_of(first) == OVERLAY_KEYS;
}

static bool starts_entry(const struct setting *setting, bool keys)
{
	return overlay_of(setting) >= 0 && is_for_keys(setting) == keys;
}

/* Only lcdctl knows the parameters bus, adapter and gpiochip. */
static bool is_for_overlay(enum param param)
{
	return param != PARAM_BUS && param != PARAM_ADAPTER && param != PARAM_GPIOCHIP;
}

/*
 * Whether a parameter is part of the entry that starts with @first. For a panel, that of any
 * panel's overlay is, since it could apply to a new line if it were left behind.
 */
static bool belongs(const struct item *item, const struct setting *first)
{
	for (enum param param = 0; param < PARAM_COUNT; param++)
		if (!strcmp(item->name, parameters[param].name))
			return is_for_overlay(param) && is_for_keys(first) ==
			       (parameters[param].overlays == BIT(OVERLAY_KEYS));

	return false;
}

static bool is_cut(const struct setting *setting)
{
	return setting->row.offset - setting->row.start + strlen(setting->row.text) > MAX_COLUMNS;
}

/* Keep the first fault of an entry. */
static void note(struct entry *entry, struct fault *kept, const struct setting *setting,
		 const char *text)
{
	if (entry->fault)
		return;

	describe(kept, "%s", text);
	entry->fault = kept->text;
	entry->path = setting->file->path;
	entry->row = setting->row.number;
}

static void read_entry(const struct settings *settings, const struct setting *first,
		       struct entry *entry, struct fault *kept)
{
	static const char too_long[] = "the firmware drops what lies past column 98";
	struct fault fault;

	entry->path = first->file->path;
	entry->row = first->row.number;
	entry->applies = first->heed != HEED_NEVER;
	entry->fault = NULL;

	if (strspn(first->value, QUOTES)) {
		/* It makes no panel, so it stands for the one overlay that fixes no number. */
		entry->line = (struct overlay_line){ .overlay = OVERLAY_BACKPACK };
		note(entry, kept, first, "the firmware passes over a line in quotes");
		return;
	}
	if (is_cut(first))
		note(entry, kept, first, too_long);
	if (line_parse(&entry->line, first->value, &fault))
		note(entry, kept, first, fault.text);

	for (enum param param = 0; param < PARAM_COUNT; param++) {
		if (is_for_overlay(param) || !line_has(&entry->line, param))
			continue;
		describe(&fault, "%s is for lcdctl, and means nothing to the overlay",
			 entry->line.params[param].typed);
		note(entry, kept, first, fault.text);
		line_unset(&entry->line, param);
	}

	for (const struct setting *at = first; next_in_scope(settings, first, &at);) {
		for (struct item item = {}; next_item(at, &item);) {
			if (!belongs(&item, first))
				continue;
			if (is_cut(at))
				note(entry, kept, at, too_long);
			if (line_set(&entry->line, &fault, "%.*s", (int)(item.end - item.start),
				     at->value + item.start))
				note(entry, kept, at, fault.text);
		}
	}
}

int config_visit(const struct config_txt *config, bool keys, entry_visitor *visit, void *data,
		 struct fault *fault)
{
	struct settings settings;
	struct edit edit = {};
	struct entry entry;
	struct fault kept;
	int err = settings_read(&settings, &edit, config, fault);

	for (size_t i = 0; !err && i < settings.count; i++) {
		if (starts_entry(&settings.list[i], keys)) {
			read_entry(&settings, &settings.list[i], &entry, &kept);
			visit(&entry, data);
		}
	}
	free(settings.list);
	edit_close(&edit);

	return err;
}

/* Drop our parameters from a dtparam row. Returns whether it has others. */
static bool drop_items(const struct setting *first, const struct setting *setting,
		       bool keep_comment)
{
	size_t offset = setting->value - setting->file->words;
	bool others = false;

	for (struct item item = {}; next_item(setting, &item);) {
		if (!belongs(&item, first) && *item.name)
			others = true;
		else if (others && *item.name)
			file_drop(setting->file, offset + item.start - 1, offset + item.end);
	}
	if (!others) {
		file_drop_row(setting->file, &setting->row, keep_comment);
		return false;
	}

	/* Our parameters at the start of the row have no comma before them, but one after. */
	for (struct item item = {};
	     next_item(setting, &item) && (belongs(&item, first) || !*item.name);)
		file_drop(setting->file, offset + item.start, offset + item.next);

	return true;
}

static bool follows_overlay(const struct settings *settings, const struct setting *setting)
{
	while (setting-- > settings->list)
		if (setting->is_overlay && setting->heed != HEED_NEVER)
			return *setting->value;

	return false;
}

/* With @is_replaced, a new dtoverlay row is going to stand where this entry starts. */
static void drop_entry(const struct settings *settings, const struct setting *first,
		       bool is_replaced, bool keep_comments)
{
	size_t offset = first->value - first->file->words;
	bool others = false;

	for (const struct setting *at = first; next_in_scope(settings, first, &at);)
		others |= drop_items(first, at, keep_comments);

	/* Leave "dtoverlay=", or the board's parameters would pass to the overlay above. */
	if (others && !is_replaced && follows_overlay(settings, first))
		file_drop(first->file, offset, offset + strlen(first->value));
	else
		file_drop_row(first->file, &first->row, keep_comments);
}

int config_check(const struct overlay_line *line, struct fault *fault)
{
	for (enum param param = 0; param < PARAM_COUNT; param++) {
		const char *text = line_text(line, param), *name = parameters[param].name;

		if (!line_has(line, param))
			continue;
		if (!is_for_overlay(param))
			return refuse(fault, -EINVAL,
				      "config.txt cannot hold %s, which only lcdctl knows", name);
		if (text[strspn(text, PLAIN)])
			return refuse(fault, -EINVAL,
				      "config.txt cannot hold this %s, since a value there may have only the letters A to Z, digits and +-./@_",
				      name);
		if (strlen("dtparam=") + strlen(line->params[param].typed) > OUR_COLUMNS)
			return refuse(fault, -EINVAL,
				      "config.txt cannot hold this %s, since it would reach past column %d",
				      name, OUR_COLUMNS);
	}

	return 0;
}

bool config_can_hold(const struct overlay_line *line)
{
	struct fault ignored;

	return !config_check(line, &ignored);
}

void config_print_rows(const struct overlay_line *line, char rows[ROWS_SIZE])
{
	char text[LINE_SIZE], *rest = text;
	size_t row_start = 0;

	line_print(line, text);
	snprintf(rows, ROWS_SIZE, "dtoverlay=%s", strsep(&rest, ","));
	while (rest) {
		const char *item = strsep(&rest, ",");

		if (strlen(rows + row_start) + 1 + strlen(item) <= OUR_COLUMNS) {
			append(rows, ROWS_SIZE, ",%s", item);
		} else {
			row_start = strlen(rows) + 1;
			append(rows, ROWS_SIZE, "\ndtparam=%s", item);
		}
	}
	append(rows, ROWS_SIZE, "\n");
}

static int add_at_end(const struct settings *settings, const char *rows, struct fault *fault)
{
	char all[ROWS_SIZE + sizeof("[all]\n")] = "";

	append(all, sizeof(all), "%s%s", settings->ends_in_section ? "[all]\n" : "", rows);

	return file_insert(settings->top, settings->top->size, all, fault);
}

/*
 * Drop the old panel's entries, but only among the rows whose heed is @heed: an entry
 * for another board belongs to another panel, however alike they are. Returns the
 * first entry that was dropped, or NULL.
 */
static const struct setting *drop_old(const struct settings *settings, enum heed heed,
				      struct replacement *replacement)
{
	bool keys = replacement->line && line_is_keys(replacement->line);
	const struct setting *first = NULL;
	struct entry entry;
	struct fault kept;

	for (size_t i = 0; i < settings->count; i++) {
		const struct setting *setting = &settings->list[i];

		if (setting->heed != heed || !starts_entry(setting, keys))
			continue;
		read_entry(settings, setting, &entry, &kept);
		if (!keys && (entry.fault || !replacement->is_old(&entry.line, replacement->data)))
			continue;

		drop_entry(settings, setting, replacement->line && !first, replacement->line);
		first = first ?: setting;
	}

	return first;
}

/* If a file is included twice, a change to one of its rows would take effect in both places. */
static int refuse_shared_rows(const struct settings *settings, struct fault *fault)
{
	const struct setting *list = settings->list;

	for (size_t i = 0; i < settings->count; i++) {
		const struct text_file *file = list[i].file;
		const struct file_row *row = &list[i].row;

		if (!memchr(file->dropped + row->start, true, row->end - row->start))
			continue;
		for (size_t j = i + 1; j < settings->count; j++)
			if (list[j].file == file && list[j].row.start == row->start)
				return refuse(fault, -EINVAL,
					      "%s is included twice; move its line %u to each place that needs it",
					      file->path, row->number);
	}

	return 0;
}

static int replace(const struct settings *settings, struct replacement *replacement,
		   struct fault *fault)
{
	const struct setting *old = drop_old(settings, HEED_ALWAYS, replacement);
	char rows[ROWS_SIZE];

	if (!old && replacement->is_running)
		old = drop_old(settings, HEED_PERHAPS, replacement);
	if (old || replacement->line)
		replacement->path = old ? old->file->path : settings->top->path;
	if (!replacement->line)
		return 0;

	config_print_rows(replacement->line, rows);

	return old ? file_replace_row(old->file, &old->row, rows, fault) :
		     add_at_end(settings, rows, fault);
}

int config_replace(struct edit *edit, const struct config_txt *config,
		   struct replacement *replacement, struct fault *fault)
{
	struct settings settings;
	int err = settings_read(&settings, edit, config, fault) ?:
		  replace(&settings, replacement, fault) ?:
		  refuse_shared_rows(&settings, fault);

	free(settings.list);

	return err;
}

/* Whether the parameter in @wanted is sure to have that value once the whole file is read */
static bool is_set(const struct settings *settings, const char *wanted)
{
	struct setting ours = { .value = after(wanted, "dtparam=") ?: wanted };
	struct item our_item = {};
	bool set = false;

	next_item(&ours, &our_item);
	for (size_t i = 0; i < settings->count; i++) {
		const struct setting *setting = &settings->list[i];

		if (setting->is_overlay || setting->heed == HEED_NEVER)
			continue;
		for (struct item item = {}; next_item(setting, &item);)
			if (!strcmp(item.name, our_item.name))
				set = !strcmp(item.value ?: "on", our_item.value ?: "on") &&
				      (set || setting->heed == HEED_ALWAYS);
	}

	return set;
}

/* @setting is a dtparam row with one parameter, here and below. */
bool config_has(const struct config_txt *config, const char *setting)
{
	struct settings settings;
	struct edit edit = {};
	struct fault ignored;
	bool has = !settings_read(&settings, &edit, config, &ignored) && is_set(&settings, setting);

	free(settings.list);
	edit_close(&edit);

	return has;
}

int config_set(struct edit *edit, const struct config_txt *config, const char *setting,
	       struct fault *fault)
{
	struct settings settings;
	char row[MAX_COLUMNS + 2];
	int err = settings_read(&settings, edit, config, fault);

	snprintf(row, sizeof(row), "%.*s\n", MAX_COLUMNS, setting);
	if (!err && !is_set(&settings, setting))
		err = add_at_end(&settings, row, fault);
	free(settings.list);

	return err;
}
