/* SPDX-License-Identifier: GPL-2.0-only */
/* Plain text fills the whole screen, and nothing in it is a command. */
#ifndef SPLC780_PLAIN_H
#define SPLC780_PLAIN_H

#include <linux/types.h>

#include "screen.h"

bool splc780_plain_is_valid(const u8 *bytes, size_t count);
size_t splc780_plain_trim(const u8 **bytes, size_t count);
void splc780_plain_draw(struct splc780_screen *screen, const u8 *bytes, size_t count);

#endif
