// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the text of a page. Users keep their pages, so what is accepted here must mean the same in
 * every later release. Whatever has no meaning yet is an error, so that it can be given one.
 */
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "charset/utf8.h"
#include "status/template.h"
#include "util/strings.h"

/* A bar with no ends of its own goes from 0 to 100. */
static int read_plain_bar(struct piece *piece, struct fault *fault)
{
	const struct request *request = &piece->value->request;

	piece->full.number = 100;
	if (request->sort == TEXT || request->sort == SIZE ||
	    (request->sort == NUMBER && !request->divisor))
		return refuse(fault, -EINVAL,
			      "a bar needs a percentage, or a number and two ends as in bar=30..80");

	return 0;
}

/* A third dot is refused, since 0...5 may end at 5 or at .5. */
static int read_bar_with_ends(struct piece *piece, char *ends, struct fault *fault)
{
	const struct request *request = &piece->value->request;
	char *dots = strstr(ends, "..");

	if (dots) {
		*dots = '\0';
		piece->empty = parse_amount(ends);
		piece->full = parse_amount(dots + 2);
	}
	if (!dots || dots[2] == '.' || isnan(piece->empty.number) || isnan(piece->full.number))
		return refuse(fault, -EINVAL,
			      "a bar's ends are as in bar=-5..37.5 or bar=0..10M, with no blanks");
	if (piece->empty.number == piece->full.number)
		return refuse(fault, -EINVAL, "a bar needs two different ends");
	if (request->sort == TEXT)
		return refuse(fault, -EINVAL, "a bar needs a number or a size, and this is text");

	return check_unit(piece->empty, request, fault) ?: check_unit(piece->full, request, fault);
}

static int read_format(struct piece *piece, char *format, struct fault *fault)
{
	enum sort sort = piece->value->request.sort;
	char *rest = format;

	if (!strcasecmp(format, "bar")) {
		piece->bar = true;
		return read_plain_bar(piece, fault);
	}
	if (!strncasecmp(format, "bar=", strlen("bar="))) {
		piece->bar = true;
		return read_bar_with_ends(piece, format + strlen("bar="), fault);
	}
	if (!strcasecmp(format, "move")) {
		piece->moves = true;
		return is_numeric(sort) ? refuse(fault, -EINVAL, "only text can move") : 0;
	}

	if (*rest >= '1' && *rest <= '9')
		piece->width = min(strtoul(format, &rest, 10), MAX_ROW + 1UL);
	if (*rest == '.' && isdigit((u8)rest[1])) {
		piece->decimals = rest[1] - '0';
		rest += 2;
	}
	if (*rest || rest == format)
		return refuse(fault, -EINVAL,
			      "a format is 3, .1, 4.1, bar, bar=30..80 or move, and a blank comes before all else");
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
	if ((piece->bar || piece->moves) && (row->has_bar || row->moves || row->big))
		return refuse(fault, -EINVAL,
			      "a row has room for one bar or one value that moves, and a big row for none");
	row->has_bar |= piece->bar;
	row->moves |= piece->moves;

	return 0;
}

/* Blanks before {center} and its like are dropped, since they can only be a slip. */
static int start_row(struct template_row *row, struct fault *fault)
{
	for (; row->count; row->count--)
		if (!is_space(row->pieces[row->count - 1].ch))
			return refuse(fault, -EINVAL, "this must stand at the start of its row");

	return 0;
}

/* @inside is "NAME", "NAME:FORMAT", or either with a blank and further words. */
static int add_braces(struct template_row *row, char *inside, struct fault *fault)
{
	char *words = inside, *format = strsep(&words, " "), *name = strsep(&format, ":");
	bool *style = !strcasecmp(name, "center") ? &row->center :
		      !strcasecmp(name, "big") ? &row->big : NULL;
	enum role role = !strcasecmp(name, "when") ? WHEN :
			 !strcasecmp(name, "alert") ? ALERT : SHOWN;

	if (!style && role == SHOWN && strcasecmp(name, "right"))
		return add_value(row, name, format, words ? trim(words) : "", fault);
	if (format || words)
		return refuse(fault, -EINVAL, "nothing may follow %s in its braces", name);

	if (style) {
		*style = true;
	} else if (role == SHOWN) {
		add_char(row, '\t');
		return 0;
	} else if (row->role == SHOWN) {
		row->role = role;
	} else {
		return refuse(fault, -EINVAL, "a condition has one {when} or one {alert}");
	}

	return start_row(row, fault);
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

/* The row that was read last is a condition, so it is none of those that show. */
static int take_condition(struct template *template, size_t line_number, struct fault *fault)
{
	if (line_number > 1)
		return refuse(fault, -EINVAL, "only a page's first row can be a condition");
	template->condition.row = template->rows[0];
	template->rows[0] = (struct template_row){};
	template->count = 0;

	return condition_read(&template->condition, fault);
}

/* Each character makes one row or one piece at most. */
static int read_rows(struct template *template, const char *name, struct text text,
		     struct fault *fault)
{
	struct piece *next;
	int err;

	template->rows = calloc(text.length + 1, sizeof(*template->rows));
	template->pieces = calloc(text.length + 1, sizeof(*template->pieces));
	if (!template->rows || !template->pieces)
		return refuse(fault, -ENOMEM, "%s: out of memory", name);

	next = template->pieces;
	for (size_t at = 0, number = 1; at < text.length; number++) {
		struct text line = first_line((struct text){ text.chars + at, text.length - at });
		struct template_row *row = &template->rows[template->count++];

		row->pieces = next;
		err = read_row(row, without_blank_end(line), fault);
		next += row->count;
		if (!err && row->role != SHOWN)
			err = take_condition(template, number, fault);
		if (err)
			return refuse(fault, err, "%s:%zu: %s", name, number, fault->text);
		at += line.length + 1;
	}
	if (template->condition.value && !template->count)
		return refuse(fault, -EINVAL, "%s:1: a condition needs rows to show below it",
			      name);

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

static void put_values(const struct template_row *row)
{
	for (size_t i = 0; i < row->count; i++)
		if (row->pieces[i].value)
			value_put(row->pieces[i].value);
}

void template_free(struct template *template)
{
	put_values(&template->condition.row);
	for (size_t y = 0; y < template->count; y++)
		put_values(&template->rows[y]);
	free(template->condition.chars);
	free(template->rows);
	free(template->pieces);
	*template = (struct template){};
}
