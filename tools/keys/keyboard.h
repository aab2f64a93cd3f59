/* SPDX-License-Identifier: GPL-2.0-only */
/* The user's terminal as a source of the four keys. */
#ifndef LCDCTL_KEYBOARD_H
#define LCDCTL_KEYBOARD_H

#include "keys/key.h"
#include "util/fault.h"

int keyboard_open(void);
void keyboard_take(int terminal);
int keyboard_read(int terminal, struct fault *fault);

#endif
