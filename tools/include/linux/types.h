/* SPDX-License-Identifier: GPL-2.0-only */
/* The headers in this folder let the kernel code that is pure C build on the host. */
#ifndef HOST_LINUX_TYPES_H
#define HOST_LINUX_TYPES_H

/* The C library needs the real header of this name. */
#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define u8	__UINT8_TYPE__
#define u16	__UINT16_TYPE__
#define u32	__UINT32_TYPE__
#define u64	__UINT64_TYPE__
#define s64	__INT64_TYPE__

/* The kernel has this in <linux/limits.h>, of which user space has a header of its own. */
#define S64_MAX	INT64_MAX

#endif
