// SPDX-License-Identifier: GPL-2.0-only
/* {cpu} and {load}: how busy the processors are. */
#include <stdlib.h>

#include "status/kind.h"
#include "util/clock.h"
#include "util/files.h"

/* The first columns of /proc/stat. Those after them are a part of USER and NICE. */
enum { USER, NICE, SYSTEM, IDLE, IOWAIT, IRQ, SOFTIRQ, STEAL, COLUMNS };

static void read_cpu(const struct request *request __always_unused, struct sample *last,
		     struct reading *reading)
{
	struct sample now = { .at = now_ms() };
	char line[256], *next = line + strlen("cpu");

	if (last->at && now.at - last->at < SHORTEST_SAMPLE_MS) {
		reading->state = AWAITED;
		return;
	}
	if (read_line_of(line, sizeof(line), "/proc/stat") <= next - line)
		return;

	for (int column = 0; column < COLUMNS; column++) {
		unsigned long long ticks = strtoull(next, &next, 10);

		now.base += ticks;
		if (column != IDLE && column != IOWAIT)
			now.count += ticks;
	}

	/* The kernel's counts can step back a little, for example when a processor goes offline. */
	if (!last->at)
		reading->state = AWAITED;
	else if (now.base > last->base)
		give_number(reading, clamp(100 * ((double)now.count - last->count) /
					   (now.base - last->base), 0.0, 100.0), 0);
	*last = now;
}

static void read_load(const struct request *request __always_unused,
		      struct sample *last __always_unused, struct reading *reading)
{
	char line[64];

	if (read_line_of(line, sizeof(line), "/proc/loadavg") > 0)
		give_number(reading, strtod(line, NULL), 2);
}

const struct kind cpu_kind = {
	.name = "cpu",
	.usual = { .sort = PERCENTAGE, .seconds = 1 },
	.read = read_cpu,
};

const struct kind load_kind = {
	.name = "load",
	.usual = { .sort = NUMBER, .seconds = 1 },
	.read = read_load,
};
