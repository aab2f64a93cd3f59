/* SPDX-License-Identifier: GPL-2.0-only */
/* A clock for time limits, which setting the date does not move. */
#ifndef LCDCTL_CLOCK_H
#define LCDCTL_CLOCK_H

#include <time.h>

static inline long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

#endif
