/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A stand-in is the ROM code that a character shows as when the ROM lacks it and
 * it gets no glyph slot. Its harm says how much the reader loses by that, so that
 * the slots can go to the characters that need them most.
 */
#ifndef SPLC780_STAND_IN_H
#define SPLC780_STAND_IN_H

#include <linux/types.h>

#include "charset.h"

/* Harm grows down this list. The values in between rank the stand-ins of one kind. */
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

/**
 * struct splc780_stand_in - what to show in place of a character
 * @harm: an &enum splc780_harm, plus a rank within that kind
 * @code: the ROM code
 */
struct splc780_stand_in {
	u16 harm;
	u8 code;
};

struct splc780_stand_in splc780_stand_in(enum splc780_rom rom, u32 ch, int first_code);
u8 splc780_nearest_code(enum splc780_rom rom, u32 ch);

#endif
