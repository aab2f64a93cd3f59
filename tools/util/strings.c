// SPDX-License-Identifier: GPL-2.0-only
/* Small helpers for strings that the C library lacks. */
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/strings.h"

/* Decimal, or hexadecimal after 0x. Returns false for anything else, and above @max. */
bool parse_number(const char *text, unsigned long max, unsigned long *value)
{
	bool hex = text[0] == '0' && tolower((unsigned char)text[1]) == 'x';
	char *end;

	errno = 0;
	*value = strtoul(text, &end, hex ? 16 : 10);

	return isdigit((unsigned char)*text) && !*end && !errno && *value <= max;
}

/* A number as commands print it: with blanks around it, a point or a comma, and perhaps @unit */
bool parse_decimal(const char *text, const char *unit, double *value)
{
	char copy[256], *number, *end;

	if (strlen(text) >= sizeof(copy))
		return false;
	strscpy(copy, text, sizeof(copy));
	number = trim(copy);
	if (strchr(number, ','))
		*strchr(number, ',') = '.';
	*value = strtod(number, &end);

	/* strtod() also takes hexadecimal numbers, "inf" and "nan". */
	if (end == number || end > number + strspn(number, "+-0123456789.eE"))
		return false;
	end = trim(end);

	return !*end || !strcmp(end, unit);
}

/* Cut the white space off both ends, in place. */
char *trim(char *text)
{
	size_t length = strlen(text);

	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	while (isspace((unsigned char)*text))
		text++;

	return text;
}

/* The rest of @text, or NULL if it does not start with @prefix */
const char *after(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	return strncmp(text, prefix, length) ? NULL : text + length;
}

/* Add to the string in @text. Returns false if the result had to be cut. */
bool append(char *text, size_t size, const char *format, ...)
{
	size_t length = strlen(text);
	va_list args;
	int added;

	va_start(args, format);
	added = vsnprintf(text + length, size - length, format, args);
	va_end(args);

	return added >= 0 && (size_t)added < size - length;
}
