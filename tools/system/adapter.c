// SPDX-License-Identifier: GPL-2.0-only
/* Finds I2C adapters and their nodes through sysfs alone, so that it needs no udev. */
#include <glob.h>

#include "system/adapter.h"
#include "util/files.h"
#include "util/strings.h"

size_t adapter_list(struct adapter adapters[MAX_ADAPTERS])
{
	unsigned int numbers[MAX_ADAPTERS];
	size_t count = list_numbers(I2C_DEVICES, "i2c-", numbers, MAX_ADAPTERS);

	for (size_t i = 0; i < count; i++) {
		adapters[i].number = numbers[i];
		read_line_of(adapters[i].name, sizeof(adapters[i].name), I2C_DEVICES "/i2c-%u/name",
			     numbers[i]);
	}

	return count;
}

/* Paths change between kernels, as those of a Pi 5 did after 6.6, and aliases do not. */
bool adapter_node(unsigned int number, char path[PATH_MAX])
{
	char node[PATH_MAX], aliased[PATH_MAX];
	size_t longest = strlen(DEVICE_TREE);
	const char *alias = "";
	glob_t aliases = {};

	if (!resolve_path(node, I2C_DEVICES "/i2c-%u/of_node", number) || !after(node, DEVICE_TREE))
		return false;

	/* Prefer the likes of i2c3. A multiplexer's channel is named from the bus above it. */
	glob(DEVICE_TREE "/aliases/i2c[0-9]*", 0, NULL, &aliases);
	glob(DEVICE_TREE "/aliases/*", GLOB_APPEND, NULL, &aliases);
	for (size_t i = 0; i < aliases.gl_pathc; i++) {
		const char *name = kbasename(aliases.gl_pathv[i]);
		const char *rest = tree_find_node(name, aliased) ? after(node, aliased) : NULL;

		if (rest && (!*rest || *rest == '/') && strlen(aliased) > longest) {
			longest = strlen(aliased);
			alias = name;
		}
	}
	*path = '\0';
	append(path, PATH_MAX, "%s%s", alias, node + longest);
	globfree(&aliases);

	return true;
}

int adapter_by_node(const char *path)
{
	char wanted[PATH_MAX], node[PATH_MAX];
	struct adapter adapters[MAX_ADAPTERS];
	size_t count = tree_find_node(path, wanted) ? adapter_list(adapters) : 0;

	for (size_t i = 0; i < count; i++)
		if (resolve_path(node, I2C_DEVICES "/i2c-%u/of_node", adapters[i].number) &&
		    !strcmp(node, wanted))
			return adapters[i].number;

	return -1;
}
