// SPDX-License-Identifier: GPL-2.0-only
/* {uptime}: the time since boot, in its two largest units. */
#include <time.h>

#include "status/kind.h"

static void read_uptime(const struct request *request __always_unused,
			struct sample *last __always_unused, struct reading *reading)
{
	long seconds, minutes, hours;
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	seconds = now.tv_sec;
	minutes = seconds / 60;
	hours = minutes / 60;

	if (hours >= 24)
		give_text(reading, "%ldd %ldh", hours / 24, hours % 24);
	else if (hours)
		give_text(reading, "%ldh %ldm", hours, minutes % 60);
	else
		give_text(reading, "%ldm %lds", minutes, seconds % 60);
}

const struct kind uptime_kind = {
	.name = "uptime",
	.usual = { .sort = TEXT, .seconds = 1 },
	.read = read_uptime,
};
