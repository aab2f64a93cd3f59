/* SPDX-License-Identifier: GPL-2.0-only */
/* A hold keeps a screen that comes in pieces off the glass until it is whole. */
#ifndef SPLC780_HOLD_H
#define SPLC780_HOLD_H

#include "terminal.h"

void splc780_hold_begin(struct splc780_terminal *term);

#endif
