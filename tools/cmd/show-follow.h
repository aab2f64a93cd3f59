/* SPDX-License-Identifier: GPL-2.0-only */
/* Shows standard input as it comes. */
#ifndef LCDCTL_FOLLOW_H
#define LCDCTL_FOLLOW_H

#include "panel/draw.h"

int follow(struct target *target, const struct layout *layout);

#endif
