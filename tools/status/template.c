// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the text of a page. Users keep their pages, so what is accepted here must mean the same in
 * every later release. Whatever has no meaning yet is an error, so that it can be given one.
 */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "charset/utf8.h"
#include "status/template.h"
#include "util/strings.h"

#define NO_BREAK_SPACE	0xa0

/* On many keyboards a brace needs the key that also makes the space after it a no-break one. */
static bool is_space(u32 ch)
{
	return is_blank(ch) || ch == NO_BREAK_SPACE;
}

static int read_format(struct piece *piece, char *format, struct fault *fault)
{
	enum sort sort = piece->value->request.sort;
	bool is_from_outside = sort == TEXT_OR_NUMBER || sort == LINES;
	char *rest = format;

	if (!strcasecmp(format, "bar")) {
		piece->bar = true;
		if (sort != PERCENTAGE && !is_from_outside && !piece->value->request.divisor)
			return refuse(fault, -EINVAL, "a bar needs a percentage, and this is none");
		return 0;
	}

	if (*rest >= '1' && *rest <= '9')
		piece->width = min(strtoul(format, &rest, 10), MAX_ROW + 1UL);
	if (*rest == '.' && isdigit((u8)rest[1])) {
		piece->decimals = rest[1] - '0';
		rest += 2;
	}
	if (*rest || rest == format)
		return refuse(fault, -EINVAL,
			      "a format is 3, .1, 4.1, bar or the like, and a blank comes before all else");
	if (piece->width > MAX_ROW)
		return refuse(fault, -EINVAL, "a value can be %u cells wide at most", MAX_ROW);
	if (piece->decimals != NO_DECIMALS && (sort == TEXT || sort == SIZE))
		return refuse(fault, -EINVAL, "only a plain number can have decimals");

	return 0;
}

static void add_char(struct template_row *row, u32 ch)
{
	row->pieces[row->count++] = (struct piece){ .ch = ch };
}

static int add_value(struct template_row *row, const char *name, char *format, const char *words,
		     struct fault *fault)
{
	struct piece *piece = &row->pieces[row->count];
	struct value *value = value_get(name, words, fault);

	if (!value)
		return -EINVAL;
	*piece = (struct piece){ .value = value, .decimals = NO_DECIMALS };
	row->count++;

	if (format && read_format(piece, format, fault))
		return -EINVAL;
	if (piece->bar && (row->has_bar || row->big))
		return refuse(fault, -EINVAL, "a row has room for one bar, and a big row for none");
	row->has_bar |= piece->bar;

	return 0;
}

/* Blanks before {center} and {big} are dropped, since they can only be a slip. */
static int start_row_as(struct template_row *row, bool *style, struct fault *fault)
{
	for (; row->count; row->count--)
		if (!is_space(row->pieces[row->count - 1].ch))
			return refuse(fault, -EINVAL, "this must stand at the start of its row");
	*style = true;

	return 0;
}

/* @inside is "NAME", "NAME:FORMAT", or either with a blank and further words. */
static int add_braces(struct template_row *row, char *inside, struct fault *fault)
{
	char *words = inside, *format = strsep(&words, " "), *name = strsep(&format, ":");
	bool *style = !strcasecmp(name, "center") ? &row->center :
		      !strcasecmp(name, "big") ? &row->big : NULL;

	if (!style && strcasecmp(name, "right"))
		return add_value(row, name, format, words ? trim(words) : "", fault);
	if (format || words)
		return refuse(fault, -EINVAL, "nothing may follow %s in its braces", name);
	if (style)
		return start_row_as(row, style, fault);
	add_char(row, '\t');

	return 0;
}

/* Store @text as UTF-8, with no spaces at its ends, and a plain one after its first word. */
static void encode_inside(char *to, struct text text)
{
	size_t start = 0, end = text.length;
	bool in_name = true;

	while (start < end && is_space(text.chars[start]))
		start++;
	while (start < end && is_space(text.chars[end - 1]))
		end--;

	for (size_t i = start; i < end; i++) {
		bool ends_name = in_name && is_space(text.chars[i]);

		to += splc780_utf8_encode(ends_name ? ' ' : text.chars[i], (u8 *)to);
		in_name &= !ends_name;
	}
	*to = '\0';
}

/* @text starts after an opening brace. Returns what is before its partner; all if there is none. */
static struct text up_to_partner(struct text text)
{
	size_t length = 0;

	for (int depth = 1; length < text.length; length++) {
		depth += (text.chars[length] == '{') - (text.chars[length] == '}');
		if (!depth)
			break;
	}

	return (struct text){ text.chars, length };
}

static int read_row(struct template_row *row, struct text line, struct fault *fault)
{
	char inside[MAX_PAGE_BYTES * SPLC780_UTF8_MAX], shown[64];

	for (size_t at = 0; at < line.length; at++) {
		struct text rest = { line.chars + at + 1, line.length - at - 1 }, braced;
		u32 ch = line.chars[at];
		bool is_brace = ch == '{' || ch == '}';

		if (!is_brace || (rest.length && rest.chars[0] == ch)) {
			add_char(row, ch);
			at += is_brace;
			continue;
		}
		if (ch == '}')
			return refuse(fault, -EINVAL, "a } closes nothing; write }} to show one");

		braced = up_to_partner(rest);
		if (braced.length == rest.length)
			return refuse(fault, -EINVAL, "a { is never closed; write {{ to show one");
		encode_inside(inside, braced);
		strscpy(shown, inside, sizeof(shown));
		if (add_braces(row, inside, fault))
			return refuse(fault, -EINVAL, "{%s}: %s", shown, fault->text);
		at += braced.length + 1;
	}

	return 0;
}

/* Each character makes one row or one piece at most. */
static int read_rows(struct template *template, const char *name, struct text text,
		     struct fault *fault)
{
	struct piece *next;

	template->rows = calloc(text.length + 1, sizeof(*template->rows));
	template->pieces = calloc(text.length + 1, sizeof(*template->pieces));
	if (!template->rows || !template->pieces)
		return refuse(fault, -ENOMEM, "%s: out of memory", name);

	next = template->pieces;
	for (size_t at = 0; at < text.length;) {
		struct text line = first_line((struct text){ text.chars + at, text.length - at });
		struct template_row *row = &template->rows[template->count++];

		row->pieces = next;
		if (read_row(row, without_blank_end(line), fault))
			return refuse(fault, -EINVAL, "%s:%zu: %s", name, template->count,
				      fault->text);
		next += row->count;
		at += line.length + 1;
	}

	return 0;
}

/* No value is read or run yet. After a failure there are no rows, and @fault starts with @name. */
int template_read(struct template *template, const char *name, const void *bytes, size_t count,
		  struct fault *fault)
{
	u32 chars[MAX_PAGE_BYTES];
	struct text text;
	int err;

	*template = (struct template){};
	if (count > MAX_PAGE_BYTES)
		return refuse(fault, -EFBIG, "%s: a page may have %u bytes at most", name,
			      MAX_PAGE_BYTES);
	if (decode_all(&text, chars, bytes, count, fault))
		return refuse(fault, -EILSEQ, "%s: %s", name, fault->text);

	err = read_rows(template, name, without_blank_end(text), fault);
	if (err)
		template_free(template);

	return err;
}

void template_free(struct template *template)
{
	for (size_t y = 0; y < template->count; y++)
		for (size_t i = 0; i < template->rows[y].count; i++)
			if (template->rows[y].pieces[i].value)
				value_put(template->rows[y].pieces[i].value);
	free(template->rows);
	free(template->pieces);
	*template = (struct template){};
}
