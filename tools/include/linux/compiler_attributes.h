/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_COMPILER_ATTRIBUTES_H
#define HOST_LINUX_COMPILER_ATTRIBUTES_H

#define HOST_ATTRIBUTE(...)	__attribute__((__VA_ARGS__))

#define __always_unused		HOST_ATTRIBUTE(__unused__)
#define __noreturn		HOST_ATTRIBUTE(__noreturn__)
#define __printf(text, first)	HOST_ATTRIBUTE(__format__(__printf__, text, first))

#endif
