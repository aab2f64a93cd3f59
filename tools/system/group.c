// SPDX-License-Identifier: GPL-2.0-only
/* Reads /etc/group itself, since a static program cannot ask the name service. */
#include <grp.h>
#include <stdio.h>
#include <string.h>

#include "system/group.h"

/* Find a group by @name, or by @gid if that is NULL. The result lasts until the next call. */
static const struct group *find_group(const char *name, gid_t gid)
{
	FILE *groups = fopen("/etc/group", "re");
	const struct group *group;

	if (!groups)
		return NULL;
	do
		group = fgetgrent(groups);
	while (group && (name ? strcmp(group->gr_name, name) : group->gr_gid != gid));
	fclose(groups);

	return group;
}

bool group_by_name(gid_t *gid, const char *name)
{
	const struct group *group = find_group(name, 0);

	if (group)
		*gid = group->gr_gid;

	return group;
}

bool group_has_member(gid_t gid, const char *user)
{
	const struct group *group = find_group(NULL, gid);

	for (size_t i = 0; user && group && group->gr_mem[i]; i++)
		if (!strcmp(group->gr_mem[i], user))
			return true;

	return false;
}
