// SPDX-License-Identifier: GPL-2.0-only
/* {file}: the first line of a file, or its number divided. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "status/kind.h"
#include "util/strings.h"

/* A path may have blanks in it, so only a last word such as /1000 is taken for a divisor. */
static int parse_file(struct request *request, char *words, struct fault *fault)
{
	char *slash = strrchr(words, '/'), *end;

	if (!*words)
		return refuse(fault, -EINVAL, "file needs a path, as in {file /run/song}");

	if (slash && slash > words && is_blank(slash[-1]) &&
	    !slash[strspn(slash, "/ .,0123456789")]) {
		request->divisor = strtod(slash + 1, &end);
		if (*end || request->divisor < 0.000001 || request->divisor > 1e18)
			return refuse(fault, -EINVAL,
				      "the divisor must be a number such as 1000 or 2.55");
		request->sort = NUMBER;
		*slash = '\0';
	}
	request->subject = trim(words);

	return 0;
}

/* The first file that fits @pattern is opened. If none does, the pattern is tried as a name. */
static int open_first(const char *pattern)
{
	glob_t found;
	bool fits = !glob(pattern, GLOB_NOESCAPE, NULL, &found);
	int fd = open(fits ? found.gl_pathv[0] : pattern, O_RDONLY | O_NOCTTY);

	if (fd < 0)
		fd = -errno;
	if (fits)
		globfree(&found);

	return fd;
}

/* Returns how many bytes were read, which may go beyond the line; or -errno. */
static ssize_t read_a_line(const char *pattern, char bytes[MAX_OUTPUT])
{
	int fd = open_first(pattern);
	ssize_t count = 0, got;

	if (fd < 0)
		return fd;
	do {
		got = read(fd, bytes + count, MAX_OUTPUT - count);
		count = got < 0 ? -errno : count + got;
	} while (got > 0 && count < MAX_OUTPUT && !memchr(bytes, '\n', count));
	close(fd);

	return count;
}

static void read_file(const struct request *request, struct sample *last __always_unused,
		      struct reading *reading)
{
	char bytes[MAX_OUTPUT];
	ssize_t count = read_a_line(request->subject, bytes);
	double number;

	if (count < 0) {
		describe(&reading->remark, "%s", strerror(-count));
		return;
	}
	if (count == MAX_OUTPUT && !memchr(bytes, '\n', count))
		describe(&reading->remark, "its first line is cut after %u bytes", MAX_OUTPUT);
	give_bytes(reading, bytes, count);
	if (!request->divisor)
		return;

	number = number_in(first_line((struct text){ reading->chars, reading->length }), false);
	if (isnan(number)) {
		start_reading(reading);
		describe(&reading->remark, "its first line is not a number");
	} else {
		give_number(reading, number / request->divisor, 0);
	}
}

/* A slow file is a sensor that measures while it is read, and it warms up if it gets no rest. */
const struct kind file_kind = {
	.name = "file",
	.usual = { .sort = TEXT_OR_NUMBER, .seconds = 1, .may_block = true },
	.parse = parse_file,
	.read = read_file,
	.rest = 4,
};
