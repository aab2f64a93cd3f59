/* SPDX-License-Identifier: GPL-2.0-only */
/* Shows standard input as it comes. */
#ifndef LCDCTL_FOLLOW_H
#define LCDCTL_FOLLOW_H

#include "cmd/show-target.h"

int follow(struct target *target);

#endif
