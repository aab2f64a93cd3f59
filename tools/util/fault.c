// SPDX-License-Identifier: GPL-2.0-only
/* Puts the reason for a failure into words. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

#include "util/fault.h"

/* A user's words may be part of the text, so control characters become question marks. */
void describe(struct fault *fault, const char *format, ...)
{
	char text[sizeof(fault->text)];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	for (char *c = text; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';
	strscpy(fault->text, text, sizeof(fault->text));
}
