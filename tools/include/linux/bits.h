/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_BITS_H
#define HOST_LINUX_BITS_H

#define BIT(n)			(0x1UL << (n))
#define GENMASK(high, low)	((0x2UL << (high)) - BIT(low))

#endif
