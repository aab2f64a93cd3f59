/* SPDX-License-Identifier: GPL-2.0-only */
/* How "lcdctl run" gets into a program, and which programs it cannot get into */
#ifndef LCDCTL_REACH_H
#define LCDCTL_REACH_H

#include "util/fault.h"

/* Name our library and our Python modules in the environment. Returns 0 or -errno. */
int reach_programs(struct fault *fault);
/* Returns false, and the reason, if it is plain that the program will not load the library. */
bool can_reach(const char *program, struct fault *fault);

#endif
