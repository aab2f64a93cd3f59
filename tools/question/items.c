// SPDX-License-Identifier: GPL-2.0-only
/*
 * Collects the items of a list. Each keeps its bytes, whether or not they are UTF-8, since it may
 * be the name of a file. Only what belongs to the input as a whole is taken off: its line ends, a
 * byte-order mark, and UTF-16.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "charset/utf8.h"
#include "question/items.h"
#include "util/files.h"
#include "util/strings.h"

#define MAX_MIB		32
#define MAX_BYTES	(MAX_MIB << 20)

/* These last until the command ends. Only as much of them as the items need takes memory. */
static char *input;
static char **lines;

/* @words ends with NULL. */
int take_items(struct menu *menu, char *const *words, struct fault *fault)
{
	menu->items = words;
	for (menu->count = 0; words[menu->count]; menu->count++) {
		if (menu->count == MAX_ITEMS)
			return refuse(fault, -E2BIG, "there may be %u items at most", MAX_ITEMS);
		if (strlen(words[menu->count]) > MAX_ITEM)
			return refuse(fault, -E2BIG, "item %lld (\"%.20s...\") has over %u bytes",
				      (long long)menu->count + 1, words[menu->count], MAX_ITEM);
	}

	return menu->count ? 0 : refuse(fault, -ENOENT, "there are no items to choose from");
}

static int refuse_size(struct fault *fault)
{
	return refuse(fault, -E2BIG, "the items may have %u MiB at most", MAX_MIB);
}

static bool is_utf16(size_t count)
{
	return count >= 2 && (!memcmp(input, "\xff\xfe", 2) || !memcmp(input, "\xfe\xff", 2));
}

/* Put the same text as UTF-8 behind the first @count bytes. Returns where it ends, or -errno. */
static ssize_t append_as_utf8(size_t count, struct fault *fault)
{
	struct decoder decoder = {};
	size_t end = count, line = 1;

	for (size_t at = 0; at <= count; at++) {
		u32 chars[MAX_DECODED] = {};
		unsigned int got = decode(&decoder, at < count ? (u8)input[at] : EOF, chars);

		for (unsigned int i = 0; i < got; i++) {
			if (!is_text(chars[i]))
				return refuse_line(line, chars[i], fault);
			if (end + SPLC780_UTF8_MAX > MAX_BYTES)
				return refuse_size(fault);
			end += splc780_utf8_encode(chars[i], (u8 *)input + end);
			line += chars[i] == '\n';
		}
	}

	return end;
}

/* Take the lines of @fd that are not empty. */
int read_items(struct menu *menu, int fd, struct fault *fault)
{
	size_t count = 0;
	ssize_t end;
	char *text;

	input = calloc(MAX_BYTES + 1, 1);
	lines = calloc(MAX_ITEMS + 2, sizeof(*lines));
	if (!input || !lines)
		return refuse(fault, -ENOMEM, "out of memory");

	text = input;
	end = read_to_end(fd, input, MAX_BYTES + 1);
	if (end < 0)
		return refuse(fault, -EIO, "cannot read the items: %s", strerror(-end));
	if (end > MAX_BYTES)
		return refuse_size(fault);

	if (is_utf16(end)) {
		text += end;
		end = append_as_utf8(end, fault);
		if (end < 0)
			return end;
	} else if (strlen(input) < (size_t)end) {
		return refuse(fault, -EILSEQ,
			      "the items have a NUL byte; give each a line, in UTF-8");
	} else if (after(input, UTF8_MARK)) {
		text += strlen(UTF8_MARK);
	}

	for (char *line = strtok(text, "\r\n"); line && count <= MAX_ITEMS;
	     line = strtok(NULL, "\r\n"))
		lines[count++] = line;

	return take_items(menu, lines, fault);
}

/* The first item that is @wanted, or else the first that shows as that. Returns -1 if none does. */
s64 find_item(const struct menu *menu, const char *wanted)
{
	s64 alike = -1;

	for (s64 i = 0; i < menu->count; i++) {
		const char *rest = after(menu->items[i], wanted);

		if (rest && !*rest)
			return i;
		if (rest && *rest == '\t' && alike < 0)
			alike = i;
	}

	return alike;
}
