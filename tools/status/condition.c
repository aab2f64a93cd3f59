// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the condition in a page's first row, and tells whether it holds. The operator and the limit
 * are fixed when the page is read, so nothing that a value holds can become a part of them.
 */
#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "status/template.h"

#define EXAMPLE	"as in {when} {disk} >= 90"

/* How a value can relate to a limit. Two texts that differ have no order. */
enum { BELOW = 1, EQUAL = 2, ABOVE = 4, UNLIKE = 8 };

static const struct comparison {
	const char *sign;
	unsigned int holds_if;
	bool takes_text;
} comparisons[] = {
	{ "<", BELOW, false },
	{ "<=", BELOW | EQUAL, false },
	{ ">", ABOVE, false },
	{ ">=", ABOVE | EQUAL, false },
	{ "=", EQUAL, true },
	{ "!=", BELOW | ABOVE | UNLIKE, true },
};

static struct text without_spaces(struct text text)
{
	while (text.length && is_space(text.chars[text.length - 1]))
		text.length--;
	while (text.length && is_space(*text.chars))
		text = (struct text){ text.chars + 1, text.length - 1 };

	return text;
}

static bool is_same(struct text one, struct text other)
{
	return one.length == other.length &&
	       (!one.length || !memcmp(one.chars, other.chars, one.length * sizeof(*one.chars)));
}

/* All signs at the start of @text are taken, so that "== 5" cannot pass as "=" and a text. */
static const struct comparison *take_comparison(struct text *text)
{
	char sign[4] = "";

	for (size_t i = 0; i < sizeof(sign) - 1 && text->length; i++) {
		if (*text->chars > 0x7f || !strchr("<=>!", *text->chars))
			break;
		sign[i] = *text->chars;
		*text = (struct text){ text->chars + 1, text->length - 1 };
	}
	for (size_t i = 0; i < ARRAY_SIZE(comparisons); i++)
		if (!strcmp(sign, comparisons[i].sign))
			return &comparisons[i];

	return NULL;
}

/* Refuse a comparison that cannot be meant, since its alert would silently never come or go. */
static int check_limit(const struct condition *condition, struct fault *fault)
{
	const struct comparison *comparison = condition->comparison;
	const struct value *value = condition->value;
	bool takes_text = comparison->takes_text &&
			  (!is_numeric(value->request.sort) || is_same(condition->text, dashes));

	if (isnan(condition->limit.number) && !takes_text)
		return refuse(fault, -EINVAL,
			      "%s needs a number such as 70.5 or a size such as 2G, and nothing after it",
			      comparison->sign);
	if (value->kind == &uptime_kind && !comparison->takes_text)
		return refuse(fault, -EINVAL,
			      "uptime is a text; {run 10 cut -d. -f1 /proc/uptime} gives its seconds");

	return check_unit(condition->limit, &value->request, fault);
}

/* @rest is what follows the value. */
static int read_comparison(struct condition *condition, struct text rest, struct fault *fault)
{
	const struct comparison *comparison = take_comparison(&rest);

	if (!comparison)
		return refuse(fault, -EINVAL,
			      "only <, <=, >, >=, = or != may follow a condition's value");
	condition->comparison = comparison;
	condition->text = without_spaces(rest);
	condition->limit = amount_in(condition->text);

	if (!condition->text.length)
		return refuse(fault, -EINVAL, "%s needs something to compare with, " EXAMPLE,
			      comparison->sign);

	return check_limit(condition, fault);
}

/* Take the condition from its row, which keeps the value. The caller frees its characters. */
int condition_read(struct condition *condition, struct fault *fault)
{
	const struct template_row *row = &condition->row;
	const struct piece *piece = row->pieces, *end = piece + row->count;
	struct text rest = {};

	if (row->center || row->big || row->has_bar || row->moves)
		return refuse(fault, -EINVAL,
			      "a condition does not show, so it takes no center, big, bar or move");
	while (piece < end && is_space(piece->ch))
		piece++;
	if (piece == end || !piece->value)
		return refuse(fault, -EINVAL, "a condition starts with a value, " EXAMPLE);
	condition->value = piece->value;

	condition->chars = calloc(row->count, sizeof(*condition->chars));
	if (!condition->chars)
		return refuse(fault, -ENOMEM, "out of memory");
	for (rest.chars = condition->chars; ++piece < end;) {
		if (piece->value)
			return refuse(fault, -EINVAL, "a condition has only one value");
		condition->chars[rest.length++] = piece->ch;
	}
	rest = without_spaces(rest);

	return rest.length ? read_comparison(condition, rest, fault) : 0;
}

/* A text such as 5m may mean minutes, so it counts as a size only beside another size. */
static double number_of(const struct condition *condition, struct text text)
{
	const struct value *value = condition->value;
	struct amount amount = amount_in(text);

	if (value->state == PRESENT && is_numeric(value->request.sort))
		return value->number;

	return amount.unit != BYTES || condition->limit.unit == BYTES ? amount.number : NAN;
}

static unsigned int compare(const struct condition *condition, struct text text)
{
	double number = number_of(condition, text), limit = condition->limit.number;

	if (isnan(number) || isnan(limit))
		return condition->comparison->takes_text && is_same(text, condition->text) ?
		       EQUAL : UNLIKE;

	return number < limit ? BELOW : number > limit ? ABOVE : EQUAL;
}

/* Whether the page may show at present. One that has no condition always may. */
bool page_holds(const struct template *template)
{
	const struct condition *condition = &template->condition;
	const struct value *value = condition->value;
	struct text text;

	if (!value)
		return true;
	if (value->state == AWAITED)
		return false;

	text = value->state == PRESENT ? without_spaces(first_line(value->text)) : dashes;
	if (!condition->comparison)
		return text.length && !is_same(text, dashes);

	return condition->comparison->holds_if & compare(condition, text);
}

bool page_is_alert(const struct template *template)
{
	return template->condition.row.role == ALERT;
}
