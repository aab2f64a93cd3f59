/* SPDX-License-Identifier: GPL-2.0-only */
/* What the fuzzer requires of the characters on a glass that is up to date. */
#ifndef HOST_CHARACTERS_H
#define HOST_CHARACTERS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "text/cursor.h"

/* A cell's look: a ROM code, SIM_NONE, or this plus the dots of a glyph */
#define DOTS		BIT(63)

u64 code_look(const struct splc780_spec *spec, unsigned int code, const u8 *cgram, bool tall);

/* The property that a cell breaks by showing @look, or NULL. @used are the slots in use. */
const char *cell_fault(const struct splc780_screen *screen, u32 cell, u64 look, u8 used);

/* The looks of @screen, by position, if it were the first that the panel ever showed */
void first_looks(const struct splc780_screen *screen, u64 *looks);

#endif
