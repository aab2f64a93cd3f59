// SPDX-License-Identifier: GPL-2.0-only
/* Reads a number that may have a unit. Sizes count in 1024s, as those that status shows do. */
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <strings.h>

#include "status/amount.h"
#include "util/strings.h"

#define MAX_AMOUNT	32

/* The bytes in a unit such as B, k, G, GB or GiB; NAN for any other word */
static double bytes_in(const char *unit)
{
	double bytes = 1024;

	if (!strcasecmp(unit, "B"))
		return 1;
	for (const char *letter = "KMGTPE"; *letter; letter++, bytes *= 1024) {
		if (toupper((u8)*unit) != *letter)
			continue;
		unit += tolower((u8)unit[1]) == 'i' ? 2 : 1;

		return !*unit || !strcasecmp(unit, "B") ? bytes : NAN;
	}

	return NAN;
}

/* It has no comma, since 1,234 may be over a thousand. */
struct amount parse_amount(const char *text)
{
	size_t length = strspn(text, " +-.0123456789");
	const char *unit = text + length;
	char digits[MAX_AMOUNT] = "";
	double number;

	if (length < sizeof(digits))
		memcpy(digits, text, length);
	if (!parse_decimal(digits, "", &number))
		return (struct amount){ NAN, NO_UNIT };
	if (!*unit || !strcmp(unit, "%"))
		return (struct amount){ number, *unit ? PER_CENT : NO_UNIT };

	number *= bytes_in(unit);

	return (struct amount){ number, isnan(number) ? NO_UNIT : BYTES };
}

struct amount amount_in(struct text line)
{
	char ascii[MAX_AMOUNT] = "";

	line = without_blank_end(line);
	for (size_t i = 0; i < line.length && line.length < sizeof(ascii); i++)
		ascii[i] = is_space(line.chars[i]) ? ' ' : min(line.chars[i], 0x7fU);

	return parse_amount(ascii);
}

/* Whoever writes "{disk} < 2G" has meant another value, and would get an alert that never ends. */
int check_unit(struct amount amount, const struct request *request, struct fault *fault)
{
	enum sort sort = request->sort;

	if (amount.unit == BYTES && sort == NUMBER && !request->divisor)
		return refuse(fault, -EINVAL, "the value is no size, so give a number alone");
	if (amount.unit == BYTES && sort == PERCENTAGE)
		return refuse(fault, -EINVAL,
			      "the value is a percentage, not a size as {disk free} is");
	if (amount.unit == PER_CENT && sort == SIZE)
		return refuse(fault, -EINVAL, "the value is a size, not a percentage as {disk} is");

	return 0;
}
