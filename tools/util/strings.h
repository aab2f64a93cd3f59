/* SPDX-License-Identifier: GPL-2.0-only */
/* Small helpers for strings that the C library lacks. */
#ifndef LCDCTL_STRINGS_H
#define LCDCTL_STRINGS_H

#include <linux/compiler_attributes.h>
#include <linux/kernel.h>
#include <linux/string.h>

#define UTF8_MARK	"\xef\xbb\xbf"	/* the byte-order mark */

bool parse_number(const char *text, unsigned long max, unsigned long *value);
bool parse_decimal(const char *text, const char *unit, double *value);
char *trim(char *text);
const char *after(const char *text, const char *prefix);
__printf(3, 4) bool append(char *text, size_t size, const char *format, ...);

#endif
