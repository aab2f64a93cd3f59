// SPDX-License-Identifier: GPL-2.0-only
/* {file}: the first line of a file, or its number divided. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "status/values/file.h"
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

/* The first file that fits @pattern. If none does, the pattern is taken for a name. */
void find_first(char path[PATH_MAX], const char *pattern)
{
	glob_t found;
	bool fits = !glob(pattern, GLOB_NOESCAPE, NULL, &found);

	strscpy(path, fits ? found.gl_pathv[0] : pattern, PATH_MAX);
	if (fits)
		globfree(&found);
}

static unsigned int count_lines(const char *bytes, size_t count)
{
	unsigned int lines = 0;

	while (count--)
		lines += bytes[count] == '\n';

	return lines;
}

/* Returns how many bytes were read, which may go beyond those @lines; or -errno. */
ssize_t read_lines(const char *path, unsigned int lines, char bytes[MAX_OUTPUT])
{
	int fd = open(path, O_RDONLY | O_NOCTTY);
	ssize_t count = 0, got;

	if (fd < 0)
		return -errno;
	do {
		got = read(fd, bytes + count, MAX_OUTPUT - count);
		count = got < 0 ? -errno : count + got;
	} while (got > 0 && count < MAX_OUTPUT && count_lines(bytes, count) < lines);
	close(fd);

	return count;
}

static void read_file(const struct request *request, struct sample *last __always_unused,
		      struct reading *reading)
{
	char path[PATH_MAX], bytes[MAX_OUTPUT];
	ssize_t count;
	double number;

	find_first(path, request->subject);
	count = read_lines(path, 1, bytes);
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

const struct kind file_kind = {
	.name = "file",
	.usual = { .sort = TEXT_OR_NUMBER, .seconds = 1, .may_block = true },
	.parse = parse_file,
	.read = read_file,
	.rest = SENSOR_REST,
};
