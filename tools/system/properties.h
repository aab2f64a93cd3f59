/* SPDX-License-Identifier: GPL-2.0-only */
/* What a LINE tells the driver, as the contents of a panel's files in configfs. */
#ifndef LCDCTL_PROPERTIES_H
#define LCDCTL_PROPERTIES_H

#include "system/place.h"

#define MAX_PROPERTIES	40

/**
 * struct properties - every file of a folder that lcdctl sets
 * @count: how many there are
 * @files: the files
 * @files.name: its name
 * @files.value: what it holds with no last newline, which is empty if the property is absent
 */
struct properties {
	size_t count;
	struct {
		char name[48];
		char value[LINE_VALUE_MAX + 1];
	} files[MAX_PROPERTIES];
};

/* Add a file. Returns its value, to which the caller may append. */
char *properties_add(struct properties *properties, const char *name, const char *text);
void properties_of_line(struct properties *properties, const struct overlay_line *line,
			const struct place *place);

#endif
