// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file searches the tables that are made of ranges of characters. Such a
 * table must be sorted, and its ranges must not overlap.
 */

#include <linux/bsearch.h>
#include <linux/types.h>

#include "charset-private.h"

/* For bsearch(): the key is a u32, and each element begins with a struct splc780_range. */
int splc780_range_cmp(const void *key, const void *element)
{
	const struct splc780_range *range = element;
	u32 ch = *(const u32 *)key;

	return ch < range->first ? -1 : ch > range->last;
}

static int run_cmp(const void *key, const void *element)
{
	const struct splc780_run *run = element;
	u32 ch = *(const u32 *)key, first = run->first;

	return ch < first ? -1 : ch - first >= run->count;
}

/* Returns the run that holds @ch, or NULL. @runs may be NULL if @count is 0. */
const struct splc780_run *splc780_run_find(const struct splc780_run *runs, size_t count, u32 ch)
{
	return count ? bsearch(&ch, runs, count, sizeof(*runs), run_cmp) : NULL;
}
