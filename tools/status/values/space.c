// SPDX-License-Identifier: GPL-2.0-only
/* {mem} and {disk}: how much room is in use, counted and rounded as free and df do. */
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "status/values/mounts.h"
#include "util/files.h"
#include "util/strings.h"

enum { SHARE, USED, FREE, TOTAL, VARIANTS };

/* Take "used", "free" or "total" from the start of @words, and return the rest. */
static char *take_keyword(struct request *request, char *words)
{
	static const char *const keywords[VARIANTS] = { NULL, "used", "free", "total" };
	size_t length = strcspn(words, " \t");

	for (int i = USED; i < VARIANTS; i++) {
		if (length == strlen(keywords[i]) && !strncasecmp(words, keywords[i], length)) {
			request->variant = i;
			request->sort = SIZE;
			return trim(words + length);
		}
	}

	return words;
}

static int parse_mem(struct request *request, char *words, struct fault *fault)
{
	if (*take_keyword(request, words))
		return refuse(fault, -EINVAL, "only used, free or total may follow mem");

	return 0;
}

/* Any path but the root may lead to a server that does not answer. */
static int parse_disk(struct request *request, char *words, struct fault *fault __always_unused)
{
	const char *path = take_keyword(request, words);

	if (*path && strcmp(path, "/")) {
		request->subject = path;
		request->may_block = true;
	}

	return 0;
}

static void give_space(struct reading *reading, int variant, const double bytes[VARIANTS],
		       bool round_up)
{
	double percent;

	if (variant != SHARE) {
		give_size(reading, bytes[variant], round_up);
	} else if (bytes[USED] + bytes[FREE] > 0) {
		percent = 100 * bytes[USED] / (bytes[USED] + bytes[FREE]);
		give_number(reading, round_up ? (int)(percent + ALMOST_ONE) : percent, 0);
		reading->number = percent;
	}
}

static double meminfo_bytes(const char *meminfo, const char *label)
{
	const char *line = strstr(meminfo, label);

	return line ? strtod(line + strlen(label), NULL) * 1024 : -1;
}

/* What the kernel would give up for a program, such as its cache, counts as free. */
static void read_mem(const struct request *request, struct sample *last __always_unused,
		     struct reading *reading)
{
	double bytes[VARIANTS] = {};
	char meminfo[256];

	read_line_of(meminfo, sizeof(meminfo), "/proc/meminfo");
	bytes[TOTAL] = meminfo_bytes(meminfo, "MemTotal:");
	bytes[FREE] = meminfo_bytes(meminfo, "MemAvailable:");
	bytes[USED] = bytes[TOTAL] - bytes[FREE];
	if (bytes[FREE] >= 0 && bytes[USED] >= 0)
		give_space(reading, request->variant, bytes, false);
}

/* The blocks that are kept for root are neither used nor free. */
static void read_disk(const struct request *request, struct sample *last, struct reading *reading)
{
	double bytes[VARIANTS] = {};
	struct statvfs disk;
	int err;

	err = measure_disk(&disk, request->subject, last->mount_point, &reading->remark);
	if (err) {
		reading->is_lasting = err == -ENOENT;
		return;
	}
	bytes[TOTAL] = (double)disk.f_frsize * disk.f_blocks;
	bytes[FREE] = (double)disk.f_frsize * disk.f_bavail;
	bytes[USED] = (double)disk.f_frsize * (disk.f_blocks - min(disk.f_bfree, disk.f_blocks));
	give_space(reading, request->variant, bytes, true);
	if (reading->state == MISSING)
		describe(&reading->remark, "its file system has no size");
}

const struct kind mem_kind = {
	.name = "mem",
	.usual = { .sort = PERCENTAGE, .seconds = 2 },
	.parse = parse_mem,
	.read = read_mem,
};

const struct kind disk_kind = {
	.name = "disk",
	.usual = { .sort = PERCENTAGE, .seconds = 2, .subject = "/" },
	.parse = parse_disk,
	.read = read_disk,
};
