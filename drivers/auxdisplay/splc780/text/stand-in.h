/* SPDX-License-Identifier: GPL-2.0-only */
/* What a character shows as when it gets no slot, and how much the reader loses. */
#ifndef SPLC780_STAND_IN_H
#define SPLC780_STAND_IN_H

#include <linux/types.h>

#include "charset.h"

/* From least to most. What lies between two of them orders stand-ins of one kind. */
enum splc780_harm {
	SPLC780_HARM_DOUBTFUL	= 0x100,	/* the character itself, by most ROM tables */
	SPLC780_HARM_SHARED	= 0x200,	/* the glyph of a capital's small letter */
	SPLC780_HARM_FRAME	= 0x280,	/* a plus for the corner of a box */
	SPLC780_HARM_BARE	= 0x300,	/* the letter without its accent */
	SPLC780_HARM_ALIKE	= 0x400,	/* a look-alike that readers accept */
	SPLC780_HARM_SYMBOL	= 0x500,	/* ASCII for a sign or a bar */
	SPLC780_HARM_FAIR	= 0x600,	/* a second choice of look-alike */
	SPLC780_HARM_CASE	= 0x700,	/* the letter in the other case, from the ROM */
	SPLC780_HARM_ROUGH	= 0x800,	/* a look-alike that takes guessing */
	SPLC780_HARM_SOUND	= 0x900,	/* a Latin letter that only sounds like it */
	SPLC780_HARM_NOTHING	= 0xa00,	/* a question mark */
};

struct splc780_stand_in {
	u16 harm;
	u8 code;
};

/* The best that the ROM has, from @first_code up, for a character that it lacks */
struct splc780_stand_in splc780_stand_in(enum splc780_rom rom, u32 ch, int first_code);

/* The code that shows @ch on a chip with no slots; never one below 16. */
u8 splc780_nearest_code(enum splc780_rom rom, u32 ch);

#endif
