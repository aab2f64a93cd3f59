/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_SLAB_H
#define HOST_LINUX_SLAB_H

#include <stdlib.h>

#define GFP_KERNEL_ACCOUNT	0

static inline void *kzalloc(size_t size, int flags)
{
	(void)flags;

	return calloc(1, size);
}

static inline void kfree(void *memory)
{
	free(memory);
}

#endif
