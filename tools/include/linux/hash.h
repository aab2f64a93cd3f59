/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_HASH_H
#define HOST_LINUX_HASH_H

#include <linux/types.h>

static inline u32 hash_32(u32 value, unsigned int bits)
{
	return value * 0x9e3779b1 >> (32 - bits);
}

#endif
