/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_STRING_H
#define HOST_LINUX_STRING_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline void memset16(uint16_t *to, uint16_t value, size_t count)
{
	while (count--)
		*to++ = value;
}

/* Copy as much as fits, with a NUL. */
static inline void strscpy(char *to, const char *from, size_t size)
{
	if (!memccpy(to, from, '\0', size))
		to[size - 1] = '\0';
}

/* The last part of a path. musl has only the basename() that may write to its argument. */
static inline const char *kbasename(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* Two strings are equal here even if one of them has a final newline that the other lacks. */
static inline bool sysfs_streq(const char *a, const char *b)
{
	size_t length = strlen(a) < strlen(b) ? strlen(a) : strlen(b);
	const char *rest = a[length] ? a + length : b + length;

	return !strncmp(a, b, length) && (!*rest || !strcmp(rest, "\n"));
}

#endif
