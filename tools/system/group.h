/* SPDX-License-Identifier: GPL-2.0-only */
/* The groups of users in /etc/group. */
#ifndef LCDCTL_GROUP_H
#define LCDCTL_GROUP_H

#include <stdbool.h>
#include <sys/types.h>

/* Returns false if there is no such group. */
bool group_by_name(gid_t *gid, const char *name);
/* @user may be NULL, who is in no group. */
bool group_has_member(gid_t gid, const char *user);

#endif
