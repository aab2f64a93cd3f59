/* SPDX-License-Identifier: GPL-2.0-only */
/* What charset.c shares with rom.c, font.c and stand-in.c. */
#ifndef SPLC780_CHARSET_PRIVATE_H
#define SPLC780_CHARSET_PRIVATE_H

#include <linux/types.h>

struct splc780_range {
	u32 first;
	u32 last;
};

struct splc780_accented {
	u16 ch;
	u16 base;
	u16 mark;
};

/* For bsearch(): the key is a u32, and each element begins with a range. */
int splc780_range_cmp(const void *key, const void *element);

/* The more common character that looks like @ch, means it or spells it; or @ch itself. */
u32 splc780_char_twin(u32 ch);

/* The base and the mark of @ch, or NULL. */
const struct splc780_accented *splc780_char_decompose(u32 ch);

#endif
