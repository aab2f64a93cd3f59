// SPDX-License-Identifier: GPL-2.0-only
/*
 * A posted write returns at once and arrives later, in order. A late one holds up
 * those behind it, so a delay on the CPU between them is lost. Pure C.
 */
#include <linux/kernel.h>

#include "posted.h"

#define PAUSE_NS	10000
#define LEAST_LATE_NS	2000
#define MOST_LATE_NS	5000
#define BUNCHED_NS	50

static u32 draw(struct sim_link *link, u32 choices)
{
	link->seed = link->seed * 1664525 + 1013904223;

	return (link->seed >> 16) % choices;
}

static bool is_late(struct sim_link *link, u64 now)
{
	if (link->posting == SIM_ANY_IS_LATE)
		return now >= link->arrived && !draw(link, 3);

	return now >= link->arrived + PAUSE_NS;
}

/* Returns when a write that is made @now reaches the pins. */
u64 sim_link_write(struct sim_link *link, u64 now)
{
	if (link->posting == SIM_NOT_POSTED)
		return now;

	if (is_late(link, now))
		now += LEAST_LATE_NS + draw(link, MOST_LATE_NS - LEAST_LATE_NS + 1);
	link->arrived = max(now, link->arrived + BUNCHED_NS);

	return link->arrived;
}

/* The same for a read, which cannot pass a write. The caller has to wait until then. */
u64 sim_link_read(struct sim_link *link, u64 now)
{
	link->arrived = max(now, link->arrived);

	return link->arrived;
}
