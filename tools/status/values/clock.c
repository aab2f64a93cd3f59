// SPDX-License-Identifier: GPL-2.0-only
/* {time} and {date}: the local time. */
#include <errno.h>
#include <time.h>
#include <wchar.h>

#include "status/template.h"

#define MAX_CHARS	512

static int parse_format(struct request *request, char *words, struct fault *fault)
{
	if (!*words)
		return 0;
	if (!strchr(words, '%'))
		return refuse(fault, -EINVAL, "the format has no %%, as in {time %%H:%%M}");
	request->subject = words;

	return 0;
}

/* Wide characters are Unicode in every locale, while strftime() gives the locale's own bytes. */
static void read_clock(const struct request *request, struct sample *last __always_unused,
		       struct reading *reading)
{
	u32 *text = reading->chars, format[MAX_PAGE_BYTES];
	struct timespec now;
	struct text decoded;
	struct tm local;
	size_t length;

	/* time() may lag by a tick of the kernel, and so would show the second before. */
	clock_gettime(CLOCK_REALTIME, &now);
	/* Unlike localtime(), localtime_r() does not notice a new time zone by itself. */
	tzset();
	if (!localtime_r(&now.tv_sec, &local))
		return;

	decode_all(&decoded, format, request->subject, strlen(request->subject), NULL);
	format[decoded.length] = 0;

	/* The result is 0 for a text that is too long, but also for %p where it is empty. */
	text[0] = '?';
	length = wcsftime((wchar_t *)text, MAX_CHARS, (wchar_t *)format, &local);
	if (length || !text[0])
		give_chars(reading, length);
}

const struct kind time_kind = {
	.name = "time",
	.usual = { .sort = TEXT, .subject = "%H:%M" },
	.parse = parse_format,
	.read = read_clock,
};

const struct kind date_kind = {
	.name = "date",
	.usual = { .sort = TEXT, .subject = "%Y-%m-%d" },
	.parse = parse_format,
	.read = read_clock,
};
