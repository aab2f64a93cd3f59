/* SPDX-License-Identifier: GPL-2.0-only */
/* How a call tells its caller why it failed. Only commands print that. */
#ifndef LCDCTL_FAULT_H
#define LCDCTL_FAULT_H

#include <limits.h>
#include <linux/compiler_attributes.h>
#include <linux/kernel.h>
#include <linux/string.h>

/**
 * struct fault - why a call failed, for its caller to print or to keep quiet about
 * @text: one line, which names the cause and what to do
 */
struct fault {
	char text[512];
};

__printf(2, 3) void describe(struct fault *fault, const char *format, ...);

/* Describe a fault, and give @err. As a macro it lets the compiler see that value. */
#define refuse(fault, err, ...)	(describe(fault, __VA_ARGS__), (err))

#endif
