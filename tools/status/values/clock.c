// SPDX-License-Identifier: GPL-2.0-only
/* {time} and {date}: the local time. */
#include <errno.h>
#include <time.h>

#include "status/kind.h"

static int parse_format(struct request *request, char *words, struct fault *fault)
{
	if (!*words)
		return 0;
	if (!strchr(words, '%'))
		return refuse(fault, -EINVAL, "the format has no %%, as in {time %%H:%%M}");
	request->subject = words;

	return 0;
}

static void read_clock(const struct request *request, struct sample *last __always_unused,
		       struct reading *reading)
{
	struct timespec now;
	struct tm local;
	char text[512];
	size_t length;

	/* time() may lag by a tick of the kernel, and so would show the second before. */
	clock_gettime(CLOCK_REALTIME, &now);
	/* Unlike localtime(), localtime_r() does not notice a new time zone by itself. */
	tzset();
	if (!localtime_r(&now.tv_sec, &local))
		return;

	/* The result is 0 for a text that is too long, but also for %p where it is empty. */
	text[0] = '?';
	length = strftime(text, sizeof(text), request->subject, &local);
	if (length || !text[0])
		give_bytes(reading, text, length);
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
