/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * These are the pictures that font.c draws from. Every table must stay sorted by
 * character. Most accented letters are one of the marks on one of the bodies, unless
 * they have a picture of their own. The last table has those from U+10000 on.
 *
 * A new character also needs a stand-in in stand-in-data.h, and characters that are
 * to borrow its glyph go into unicode-data.h. After a change, run scripts/spellings
 * and scripts/font-sheet, and look at the sheet.
 */
#ifndef SPLC780_FONT_DATA_H
#define SPLC780_FONT_DATA_H

#include "charset.h"

#define STRIP_LEN	10

/* A strip holds glyphs side by side, so that the source shows them. It need not be full. */
struct strip {
	u16 ch[STRIP_LEN];
	u8 rows[SPLC780_FONT_ROWS][STRIP_LEN];
};

/* Each row of five dots has a name that looks like it, with X for a lit dot. */
enum {
	_____, ____X, ___X_, ___XX, __X__, __X_X, __XX_, __XXX,
	_X___, _X__X, _X_X_, _X_XX, _XX__, _XX_X, _XXX_, _XXXX,
	X____, X___X, X__X_, X__XX, X_X__, X_X_X, X_XX_, X_XXX,
	XX___, XX__X, XX_X_, XX_XX, XXX__, XXX_X, XXXX_, XXXXX,
};

/* The accents take the top two rows, which a body leaves free. */
static const struct strip marks[] = {
	/*    `       ´       ˆ       ˜       ¯       ˘       ˙       ¨       ˝       ˇ */
	{ { 0x0300, 0x0301, 0x0302, 0x0303, 0x0304, 0x0306, 0x0307, 0x0308, 0x030b, 0x030c },
	{ { _X___,  ___X_,  __X__,  _XX_X,  _XXX_,  X___X,  __X__,  _X_X_,  _X__X,  _X_X_ },
	  { __X__,  __X__,  _X_X_,  X__X_,  _____,  _XXX_,  _____,  _____,  X__X_,  __X__ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
};

/*
 * A body is a letter made short enough to go under a mark. A capital also takes
 * the cursor's row, since with five rows it would look like a small letter.
 */
static const struct strip bodies[] = {
	/*    A       C       D       E       G       H       I       J       K       N */
	{ { 0x0041, 0x0043, 0x0044, 0x0045, 0x0047, 0x0048, 0x0049, 0x004a, 0x004b, 0x004e },
	{ { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _XXX_,  _XXX_,  XXXX_,  XXXXX,  _XXXX,  X___X,  _XXX_,  __XXX,  X___X,  X___X },
	  { X___X,  X___X,  X___X,  X____,  X____,  X___X,  __X__,  ___X_,  X__X_,  XX__X },
	  { X___X,  X____,  X___X,  XXXX_,  X____,  XXXXX,  __X__,  ___X_,  XXX__,  X_X_X },
	  { XXXXX,  X____,  X___X,  X____,  X__XX,  X___X,  __X__,  ___X_,  X_X__,  X__XX },
	  { X___X,  X___X,  X___X,  X____,  X___X,  X___X,  __X__,  X__X_,  X__X_,  X___X },
	  { X___X,  _XXX_,  XXXX_,  XXXXX,  _XXXX,  X___X,  _XXX_,  _XX__,  X___X,  X___X } } },
	/*    O       R       S       T       U       Y       Z */
	{ { 0x004f, 0x0052, 0x0053, 0x0054, 0x0055, 0x0059, 0x005a },
	{ { _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _XXX_,  XXXX_,  _XXXX,  XXXXX,  X___X,  X___X,  XXXXX },
	  { X___X,  X___X,  X____,  __X__,  X___X,  X___X,  ___X_ },
	  { X___X,  X___X,  _XXX_,  __X__,  X___X,  _X_X_,  __X__ },
	  { X___X,  XXXX_,  ____X,  __X__,  X___X,  __X__,  _X___ },
	  { X___X,  X__X_,  ____X,  __X__,  X___X,  __X__,  X____ },
	  { _XXX_,  X___X,  XXXX_,  __X__,  _XXX_,  __X__,  XXXXX } } },
	/*    a       c       e       g       i       j       n       o       r       s */
	{ { 0x0061, 0x0063, 0x0065, 0x0067, 0x0069, 0x006a, 0x006e, 0x006f, 0x0072, 0x0073 },
	{ { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _XXX_,  _____,  _XXX_,  _____,  _____,  _____,  _____,  _____,  _____,  _XXX_ },
	  { ____X,  _XXX_,  X___X,  _XXXX,  _XX__,  __XX_,  XXXX_,  _XXX_,  X_XX_,  X____ },
	  { _XXXX,  X____,  XXXXX,  X___X,  __X__,  ___X_,  X___X,  X___X,  XX__X,  _XX__ },
	  { X___X,  X____,  X____,  _XXXX,  __X__,  ___X_,  X___X,  X___X,  X____,  ___X_ },
	  { _XXXX,  _XXX_,  _XXX_,  ____X,  _XXX_,  X__X_,  X___X,  _XXX_,  X____,  XXX__ },
	  { _____,  _____,  _____,  _XXX_,  _____,  _XX__,  _____,  _____,  _____,  _____ } } },
	/*    u       w       y       z */
	{ { 0x0075, 0x0077, 0x0079, 0x007a },
	{ { _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____ },
	  { X___X,  X___X,  X___X,  XXXX_ },
	  { X___X,  X_X_X,  X___X,  __X__ },
	  { X__XX,  X_X_X,  _XXXX,  _X___ },
	  { _XX_X,  _X_X_,  ____X,  XXXX_ },
	  { _____,  _____,  _XXX_,  _____ } } },
	/*    Γ       Ω       α       ε       η       ι       υ       ω */
	{ { 0x0393, 0x03a9, 0x03b1, 0x03b5, 0x03b7, 0x03b9, 0x03c5, 0x03c9 },
	{ { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { XXXXX,  _XXX_,  _____,  _XXX_,  _____,  _____,  _____,  _____ },
	  { X____,  X___X,  _XX_X,  X____,  X_XX_,  __X__,  X__X_,  _X_X_ },
	  { X____,  X___X,  X__X_,  _XX__,  XX__X,  __X__,  X___X,  X___X },
	  { X____,  X___X,  X__X_,  X____,  X___X,  __X__,  X___X,  X_X_X },
	  { X____,  _X_X_,  _XX_X,  _XXX_,  X___X,  ___XX,  _XXX_,  _X_X_ },
	  { X____,  XX_XX,  _____,  _____,  ____X,  _____,  _____,  _____ } } },
};

/* These are whole glyphs. An accented letter is here if a body and a mark would look bad. */
static const struct strip pictures[] = {
	/* ASCII and Latin-1 */
	/*    \       {       |       }       ~       ¡       ¢       £       ¤       ¥ */
	{ { 0x005c, 0x007b, 0x007c, 0x007d, 0x007e, 0x00a1, 0x00a2, 0x00a3, 0x00a4, 0x00a5 },
	{ { _____,  ___X_,  __X__,  _X___,  _____,  _____,  __X__,  __XX_,  _____,  X___X },
	  { X____,  __X__,  __X__,  __X__,  _____,  __X__,  _XXXX,  _X__X,  X___X,  _X_X_ },
	  { _X___,  __X__,  __X__,  __X__,  _X___,  _____,  X_X__,  _X___,  _XXX_,  XXXXX },
	  { __X__,  _X___,  __X__,  ___X_,  X_X_X,  __X__,  X_X__,  XXXX_,  _X_X_,  __X__ },
	  { ___X_,  __X__,  __X__,  __X__,  ___X_,  __X__,  X_X__,  _X___,  _XXX_,  XXXXX },
	  { ____X,  __X__,  __X__,  __X__,  _____,  __X__,  _XXXX,  _X___,  X___X,  __X__ },
	  { _____,  ___X_,  __X__,  _X___,  _____,  __X__,  __X__,  XXXXX,  _____,  __X__ },
	  { _____,  _____,  _____,  _____,  _____,  __X__,  _____,  _____,  _____,  _____ } } },
	/*    ¦       §       ¨       ©       ª       «       ¬       ®       ¯       ° */
	{ { 0x00a6, 0x00a7, 0x00a8, 0x00a9, 0x00aa, 0x00ab, 0x00ac, 0x00ae, 0x00af, 0x00b0 },
	{ { __X__,  __XXX,  _X_X_,  _XXX_,  _XXX_,  _____,  _____,  _XXX_,  XXXXX,  _XX__ },
	  { __X__,  _X___,  _____,  X___X,  X__X_,  _____,  _____,  X___X,  _____,  X__X_ },
	  { __X__,  __XX_,  _____,  X_XXX,  X__X_,  __X_X,  _____,  XXX_X,  _____,  X__X_ },
	  { _____,  _X__X,  _____,  XX__X,  _XXXX,  _X_X_,  XXXXX,  XX_XX,  _____,  _XX__ },
	  { __X__,  _X__X,  _____,  XX__X,  _____,  X_X__,  ____X,  XXX_X,  _____,  _____ },
	  { __X__,  __XX_,  _____,  X_XXX,  XXXXX,  _X_X_,  ____X,  XX_XX,  _____,  _____ },
	  { __X__,  ____X,  _____,  X___X,  _____,  __X_X,  _____,  X___X,  _____,  _____ },
	  { _____,  _XXX_,  _____,  _XXX_,  _____,  _____,  _____,  _XXX_,  _____,  _____ } } },
	/*    ±       ²       ³       ´       µ       ¶       ·       ¸       ¹       º */
	{ { 0x00b1, 0x00b2, 0x00b3, 0x00b4, 0x00b5, 0x00b6, 0x00b7, 0x00b8, 0x00b9, 0x00ba },
	{ { __X__,  _XX__,  _XX__,  ___X_,  _____,  _XXXX,  _____,  _____,  __X__,  _XXX_ },
	  { __X__,  ___X_,  ___X_,  __X__,  _____,  XXX_X,  _____,  _____,  _XX__,  X___X },
	  { XXXXX,  __X__,  __XX_,  _____,  X___X,  XXX_X,  _____,  _____,  __X__,  X___X },
	  { __X__,  _X___,  ___X_,  _____,  X___X,  _XX_X,  _XX__,  _____,  __X__,  _XXX_ },
	  { __X__,  _XXX_,  _XX__,  _____,  X___X,  __X_X,  _XX__,  _____,  _XXX_,  _____ },
	  { _____,  _____,  _____,  _____,  XX_XX,  __X_X,  _____,  __X__,  _____,  XXXXX },
	  { XXXXX,  _____,  _____,  _____,  X_X_X,  __X_X,  _____,  ___X_,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  X____,  _____,  _____,  _XX__,  _____,  _____ } } },
	/*    »       ¼       ½       ¾       ¿       Ã       Ä       Å       Æ       Ç */
	{ { 0x00bb, 0x00bc, 0x00bd, 0x00be, 0x00bf, 0x00c3, 0x00c4, 0x00c5, 0x00c6, 0x00c7 },
	{ { _____,  X____,  X____,  XXX__,  _____,  _XX_X,  X___X,  __X__,  _XXXX,  _XXX_ },
	  { _____,  X____,  X____,  _XX__,  __X__,  X__X_,  __X__,  _X_X_,  X_X__,  X___X },
	  { X_X__,  X____,  X____,  __X__,  _____,  __X__,  _X_X_,  __X__,  X_X__,  X____ },
	  { _X_X_,  X___X,  X_XX_,  XX__X,  __X__,  _X_X_,  X___X,  _X_X_,  XXXXX,  X____ },
	  { __X_X,  ___XX,  ____X,  ___XX,  _X___,  X___X,  XXXXX,  X___X,  X_X__,  X___X },
	  { _X_X_,  __X_X,  ___X_,  __X_X,  X____,  XXXXX,  X___X,  XXXXX,  X_X__,  _XXX_ },
	  { X_X__,  _XXXX,  __X__,  _XXXX,  X___X,  X___X,  X___X,  X___X,  X_XXX,  __X__ },
	  { _____,  ____X,  __XXX,  ____X,  _XXX_,  X___X,  _____,  X___X,  _____,  _XX__ } } },
	/*    Ð       Ö       ×       Ø       Û       Ü       Þ       ß       ã       å */
	{ { 0x00d0, 0x00d6, 0x00d7, 0x00d8, 0x00db, 0x00dc, 0x00de, 0x00df, 0x00e3, 0x00e5 },
	{ { XXXX_,  X___X,  _____,  _XX_X,  __X__,  X___X,  X____,  _XX__,  _XX_X,  __X__ },
	  { _X__X,  _XXX_,  X___X,  X__X_,  _X_X_,  _____,  XXXX_,  X__X_,  X__X_,  _X_X_ },
	  { _X__X,  X___X,  _X_X_,  X__XX,  _____,  X___X,  X___X,  X__X_,  _____,  __X__ },
	  { XXX_X,  X___X,  __X__,  X_X_X,  X___X,  X___X,  X___X,  X_X__,  _XXXX,  _XXXX },
	  { _X__X,  X___X,  _X_X_,  XX__X,  X___X,  X___X,  X___X,  X__X_,  X___X,  X___X },
	  { _X__X,  X___X,  X___X,  _X__X,  X___X,  X___X,  XXXX_,  X___X,  X__XX,  X__XX },
	  { XXXX_,  _XXX_,  _____,  X_XX_,  X___X,  _XXX_,  X____,  X_XX_,  _XX_X,  _XX_X },
	  { _____,  _____,  _____,  _____,  _XXX_,  _____,  _____,  _____,  _____,  _____ } } },
	/*    æ       ç       ð       ÷       ø       þ */
	{ { 0x00e6, 0x00e7, 0x00f0, 0x00f7, 0x00f8, 0x00fe },
	{ { _____,  _____,  _X_X_,  _____,  _____,  X____ },
	  { _____,  _____,  __X__,  __X__,  _____,  X____ },
	  { XX_X_,  _XXX_,  _X_X_,  _____,  _XX_X,  XXXX_ },
	  { __X_X,  X____,  ____X,  XXXXX,  X__X_,  X___X },
	  { _XXXX,  X____,  _XXXX,  _____,  X_X_X,  X___X },
	  { X_X__,  _XXX_,  X___X,  __X__,  _X__X,  X___X },
	  { _X_XX,  __X__,  _XXX_,  _____,  X_XX_,  XXXX_ },
	  { _____,  _XX__,  _____,  _____,  _____,  X____ } } },

	/* Latin Extended-A, and a few of Extended-B */
	/*    Ă       ă       Ą       ą       ď       đ       Ę       ę       Ğ       Ģ */
	{ { 0x0102, 0x0103, 0x0104, 0x0105, 0x010f, 0x0111, 0x0118, 0x0119, 0x011e, 0x0122 },
	{ { X___X,  X___X,  _XXX_,  _____,  __X_X,  ___X_,  XXXXX,  _____,  X___X,  _XXXX },
	  { _XXX_,  _XXX_,  X___X,  _XXX_,  __X_X,  __XXX,  X____,  _XXX_,  _XXX_,  X____ },
	  { _____,  _____,  X___X,  ____X,  __X__,  ___X_,  XXXX_,  X___X,  _____,  X__XX },
	  { _XXX_,  _XXXX,  XXXXX,  _XXXX,  XXX__,  _XXX_,  X____,  XXXXX,  _XXXX,  X___X },
	  { X___X,  X___X,  X___X,  X___X,  X_X__,  X__X_,  X____,  X____,  X____,  _XXX_ },
	  { XXXXX,  X__XX,  X___X,  _XXXX,  X_X__,  X__X_,  XXXXX,  _XXX_,  X__XX,  _____ },
	  { X___X,  _XX_X,  ___X_,  ___X_,  XXX__,  _XXX_,  ___X_,  __X__,  X___X,  __X__ },
	  { X___X,  _____,  ___XX,  ___XX,  _____,  _____,  ___XX,  __XX_,  _XXXX,  _X___ } } },
	/*    ģ       Ĥ       ĥ       Ħ       ħ       Į       į       ı       Ĳ       ĳ */
	{ { 0x0123, 0x0124, 0x0125, 0x0126, 0x0127, 0x012e, 0x012f, 0x0131, 0x0132, 0x0133 },
	{ { __X__,  __X__,  ___X_,  _X_X_,  _X___,  _XXX_,  __X__,  _____,  X__XX,  _X__X },
	  { _XX__,  _X_X_,  X_X_X,  XXXXX,  XXX__,  __X__,  _____,  _____,  X___X,  _____ },
	  { _____,  _____,  X____,  _X_X_,  _X___,  __X__,  _XX__,  _XX__,  X___X,  _X__X },
	  { _XXXX,  X___X,  XXXX_,  _XXX_,  _XXX_,  __X__,  __X__,  __X__,  X___X,  _X__X },
	  { X___X,  X___X,  X___X,  _X_X_,  _X__X,  __X__,  __X__,  __X__,  X___X,  _X__X },
	  { _XXXX,  XXXXX,  X___X,  _X_X_,  _X__X,  _XXX_,  _XXX_,  __X__,  X_X_X,  _X__X },
	  { ____X,  X___X,  X___X,  _X_X_,  _X__X,  __X__,  __X__,  _XXX_,  X__X_,  ____X },
	  { _XXX_,  X___X,  _____,  _____,  _____,  ___XX,  ___XX,  _____,  _____,  __XX_ } } },
	/*    Ķ       ķ       ĸ       Ĺ       ĺ       Ļ       ļ       Ľ       ľ       Ŀ */
	{ { 0x0136, 0x0137, 0x0138, 0x0139, 0x013a, 0x013b, 0x013c, 0x013d, 0x013e, 0x013f },
	{ { X___X,  X____,  _____,  ___X_,  ___X_,  X____,  _XX__,  X__X_,  XX__X,  X____ },
	  { X__X_,  X____,  _____,  X_X__,  __X__,  X____,  __X__,  X__X_,  _X__X,  X____ },
	  { XXX__,  X__X_,  X__X_,  X____,  _____,  X____,  __X__,  X_X__,  _X_X_,  X____ },
	  { X__X_,  XXX__,  X_X__,  X____,  _XX__,  X____,  __X__,  X____,  _X___,  X__X_ },
	  { X___X,  X__X_,  XX___,  X____,  __X__,  XXXXX,  _XXX_,  X____,  _X___,  X____ },
	  { _____,  _____,  X_X__,  X____,  __X__,  _____,  _____,  X____,  _X___,  X____ },
	  { __X__,  __X__,  X__X_,  XXXXX,  __X__,  __X__,  __X__,  XXXXX,  XXX__,  XXXXX },
	  { _X___,  _X___,  _____,  _____,  _XXX_,  _X___,  _X___,  _____,  _____,  _____ } } },
	/*    ŀ       Ł       ł       Ņ       ņ       ŉ       Ŋ       ŋ       Œ       œ */
	{ { 0x0140, 0x0141, 0x0142, 0x0145, 0x0146, 0x0149, 0x014a, 0x014b, 0x0152, 0x0153 },
	{ { XX___,  _X___,  _XX__,  X___X,  _____,  X____,  X___X,  _____,  _XXXX,  _____ },
	  { _X___,  _X___,  __X__,  XX__X,  _____,  X____,  XX__X,  _____,  X_X__,  _____ },
	  { _X___,  _X_X_,  __XX_,  X_X_X,  XXXX_,  _____,  X_X_X,  X_XX_,  X_X__,  _X_X_ },
	  { _X_X_,  _XX__,  _XX__,  X__XX,  X___X,  _XXX_,  X__XX,  XX__X,  X_XXX,  X_X_X },
	  { _X___,  XX___,  __X__,  X___X,  X___X,  _X__X,  X___X,  X___X,  X_X__,  X_XXX },
	  { _X___,  _X___,  __X__,  _____,  X___X,  _X__X,  X___X,  X___X,  X_X__,  X_X__ },
	  { XXX__,  _XXXX,  _XXX_,  __X__,  __X__,  _X__X,  ____X,  ____X,  _XXXX,  _X_XX },
	  { _____,  _____,  _____,  _X___,  _X___,  _____,  __XX_,  __XX_,  _____,  _____ } } },
	/*    Ŗ       ŗ       Ş       ş       Ţ       ţ       ť       Ŧ       ŧ       Ů */
	{ { 0x0156, 0x0157, 0x015e, 0x015f, 0x0162, 0x0163, 0x0165, 0x0166, 0x0167, 0x016e },
	{ { XXXX_,  _____,  _XXXX,  _____,  XXXXX,  _X___,  _X__X,  XXXXX,  _X___,  __X__ },
	  { X___X,  _____,  X____,  _XXX_,  __X__,  _X___,  _X__X,  __X__,  XXX__,  _X_X_ },
	  { XXXX_,  X_XX_,  _XXX_,  X____,  __X__,  XXX__,  XXX__,  __X__,  _X___,  __X__ },
	  { X__X_,  XX__X,  ____X,  _XX__,  __X__,  _X___,  _X___,  _XXX_,  XXX__,  X___X },
	  { X___X,  X____,  ____X,  ___X_,  __X__,  _X__X,  _X___,  __X__,  _X___,  X___X },
	  { _____,  X____,  XXXX_,  XXX__,  __X__,  __XX_,  _X__X,  __X__,  _X__X,  X___X },
	  { __X__,  __X__,  __X__,  __X__,  ___X_,  ___X_,  __XX_,  __X__,  __XX_,  X___X },
	  { _X___,  _X___,  _XX__,  _XX__,  _XX__,  _XX__,  _____,  _____,  _____,  _XXX_ } } },
	/*    ů       Ų       ų       Ŵ       ſ       ƒ       Ș       ș       Ț       ț */
	{ { 0x016f, 0x0172, 0x0173, 0x0174, 0x017f, 0x0192, 0x0218, 0x0219, 0x021a, 0x021b },
	{ { __X__,  X___X,  _____,  __X__,  __XX_,  ___XX,  _XXXX,  _____,  XXXXX,  _X___ },
	  { _X_X_,  X___X,  _____,  _X_X_,  _X__X,  __X__,  X____,  _XXX_,  __X__,  _X___ },
	  { __X__,  X___X,  X___X,  _____,  _X___,  __X__,  _XXX_,  X____,  __X__,  XXX__ },
	  { X___X,  X___X,  X___X,  X___X,  _X___,  _XXX_,  ____X,  _XX__,  __X__,  _X___ },
	  { X___X,  X___X,  X__XX,  X___X,  _X___,  __X__,  XXXX_,  ___X_,  __X__,  _X__X },
	  { X__XX,  _XXX_,  _XX_X,  X_X_X,  _X___,  __X__,  _____,  XXX__,  _____,  __XX_ },
	  { _XX_X,  __X__,  ___X_,  XX_XX,  _X___,  __X__,  __X__,  _____,  __X__,  _____ },
	  { _____,  ___XX,  ___XX,  X___X,  _____,  XX___,  _X___,  _X___,  _X___,  __X__ } } },

	/* Greek */
	/*    ΅       ΐ       Γ       Δ       Θ       Λ       Ξ       Σ       Φ       Ψ */
	{ { 0x0385, 0x0390, 0x0393, 0x0394, 0x0398, 0x039b, 0x039e, 0x03a3, 0x03a6, 0x03a8 },
	{ { ___X_,  ___X_,  XXXXX,  __X__,  _XXX_,  __X__,  XXXXX,  XXXXX,  __X__,  X_X_X },
	  { __X__,  __X__,  X____,  __X__,  X___X,  __X__,  _____,  X____,  _XXX_,  X_X_X },
	  { X___X,  X___X,  X____,  _X_X_,  X___X,  _X_X_,  _____,  _X___,  X_X_X,  X_X_X },
	  { _____,  __X__,  X____,  _X_X_,  XXXXX,  _X_X_,  _XXX_,  __X__,  X_X_X,  _XXX_ },
	  { _____,  __X__,  X____,  X___X,  X___X,  X___X,  _____,  _X___,  X_X_X,  __X__ },
	  { _____,  __X__,  X____,  X___X,  X___X,  X___X,  _____,  X____,  _XXX_,  __X__ },
	  { _____,  ___XX,  X____,  XXXXX,  _XXX_,  X___X,  XXXXX,  XXXXX,  __X__,  __X__ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    Ω       ΰ       α       β       γ       δ       ε       ζ       η       θ */
	{ { 0x03a9, 0x03b0, 0x03b1, 0x03b2, 0x03b3, 0x03b4, 0x03b5, 0x03b6, 0x03b7, 0x03b8 },
	{ { _XXX_,  ___X_,  _____,  _XX__,  _____,  _XXX_,  _____,  XXXX_,  _____,  __XX_ },
	  { X___X,  X_X_X,  _____,  X__X_,  _____,  _X___,  _____,  __X__,  _____,  _X__X },
	  { X___X,  _____,  _XX_X,  XXX__,  X___X,  __X__,  _XXXX,  _X___,  X_XX_,  _X__X },
	  { X___X,  X__X_,  X__X_,  X__X_,  X___X,  _XXX_,  X____,  X____,  XX__X,  _XXXX },
	  { _X_X_,  X___X,  X__X_,  X___X,  _X_X_,  X___X,  _XXX_,  X____,  X___X,  _X__X },
	  { _X_X_,  X___X,  X__X_,  X___X,  __X__,  X___X,  X____,  _XXX_,  X___X,  _X__X },
	  { XX_XX,  _XXX_,  _XX_X,  XXXX_,  __X__,  _XXX_,  _XXXX,  ____X,  X___X,  __XX_ },
	  { _____,  _____,  _____,  X____,  __X__,  _____,  _____,  ___X_,  ____X,  _____ } } },
	/*    ι       λ       ξ       π       ρ       ς       σ       τ       υ       φ */
	{ { 0x03b9, 0x03bb, 0x03be, 0x03c0, 0x03c1, 0x03c2, 0x03c3, 0x03c4, 0x03c5, 0x03c6 },
	{ { _____,  _X___,  XXXX_,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  __X__,  _X___,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { __X__,  __X__,  __XX_,  XXXXX,  _XXX_,  _XXXX,  _XXXX,  XXXXX,  X__X_,  X__X_ },
	  { __X__,  _X_X_,  _X___,  _X_X_,  X___X,  X____,  X__X_,  __X__,  X___X,  X_X_X },
	  { __X__,  _X_X_,  X____,  _X_X_,  X___X,  X____,  X___X,  __X__,  X___X,  X_X_X },
	  { __X__,  X___X,  _XXX_,  _X_X_,  XXXX_,  _XXX_,  X___X,  __X__,  X___X,  _XXX_ },
	  { ___XX,  X___X,  ____X,  _X__X,  X____,  ____X,  _XXX_,  ___XX,  _XXX_,  __X__ },
	  { _____,  _____,  ___X_,  _____,  X____,  __XX_,  _____,  _____,  _____,  __X__ } } },
	/*    χ       ψ       ω */
	{ { 0x03c7, 0x03c8, 0x03c9 },
	{ { _____,  _____,  _____ },
	  { _____,  _____,  _____ },
	  { X___X,  X_X_X,  _X_X_ },
	  { _X_X_,  X_X_X,  X___X },
	  { __X__,  X_X_X,  X_X_X },
	  { __X__,  _XXX_,  X_X_X },
	  { _X_X_,  __X__,  _X_X_ },
	  { X___X,  __X__,  _____ } } },

	/* Cyrillic */
	/*    Ђ       Є       Љ       Њ       Ћ       Ѝ       Ў       Џ       Б       Д */
	{ { 0x0402, 0x0404, 0x0409, 0x040a, 0x040b, 0x040d, 0x040e, 0x040f, 0x0411, 0x0414 },
	{ { XXXX_,  __XXX,  _XX__,  X_X__,  XXXX_,  _X___,  _X_X_,  X___X,  XXXXX,  __XX_ },
	  { _X___,  _X___,  X_X__,  X_X__,  _X___,  X_X_X,  X_X_X,  X___X,  X____,  _X_X_ },
	  { _XXX_,  X____,  X_X__,  X_X__,  _X___,  X___X,  X___X,  X___X,  X____,  _X_X_ },
	  { _X__X,  XXXX_,  X_XX_,  XXXX_,  _XXX_,  X__XX,  _XXXX,  X___X,  XXXX_,  _X_X_ },
	  { _X__X,  X____,  X_X_X,  X_X_X,  _X__X,  X_X_X,  ____X,  X___X,  X___X,  _X_X_ },
	  { _X__X,  _X___,  X_X_X,  X_X_X,  _X__X,  XX__X,  X___X,  X___X,  X___X,  _X_X_ },
	  { _X_X_,  __XXX,  X_XX_,  X_XX_,  _X__X,  X___X,  _XXX_,  XXXXX,  XXXX_,  XXXXX },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  __X__,  _____,  X___X } } },
	/*    Ж       З       И       Й       Л       П       У       Ц       Ч       Ш */
	{ { 0x0416, 0x0417, 0x0418, 0x0419, 0x041b, 0x041f, 0x0423, 0x0426, 0x0427, 0x0428 },
	{ { X_X_X,  _XXX_,  X___X,  _X_X_,  __XXX,  XXXXX,  X___X,  X__X_,  X___X,  X_X_X },
	  { X_X_X,  X___X,  X___X,  X_X_X,  _X__X,  X___X,  X___X,  X__X_,  X___X,  X_X_X },
	  { _XXX_,  ____X,  X__XX,  X___X,  _X__X,  X___X,  X___X,  X__X_,  X___X,  X_X_X },
	  { __X__,  __XX_,  X_X_X,  X__XX,  _X__X,  X___X,  _XXXX,  X__X_,  _XXXX,  X_X_X },
	  { _XXX_,  ____X,  XX__X,  X_X_X,  _X__X,  X___X,  ____X,  X__X_,  ____X,  X_X_X },
	  { X_X_X,  X___X,  X___X,  XX__X,  _X__X,  X___X,  X___X,  X__X_,  ____X,  X_X_X },
	  { X_X_X,  _XXX_,  X___X,  X___X,  X___X,  X___X,  _XXX_,  XXXXX,  ____X,  XXXXX },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  ____X,  _____,  _____ } } },
	/*    Щ       Ъ       Ы       Ь       Э       Ю       Я       б       в       г */
	{ { 0x0429, 0x042a, 0x042b, 0x042c, 0x042d, 0x042e, 0x042f, 0x0431, 0x0432, 0x0433 },
	{ { X_X_X,  XX___,  X___X,  X____,  XXX__,  X__X_,  _XXXX,  ____X,  _____,  _____ },
	  { X_X_X,  _X___,  X___X,  X____,  ___X_,  X_X_X,  X___X,  _XXX_,  _____,  _____ },
	  { X_X_X,  _X___,  X___X,  X____,  ____X,  X_X_X,  X___X,  X____,  XXXX_,  XXXX_ },
	  { X_X_X,  _XXX_,  XX__X,  XXXX_,  _XXXX,  XXX_X,  _XXXX,  XXXX_,  X___X,  X____ },
	  { X_X_X,  _X__X,  X_X_X,  X___X,  ____X,  X_X_X,  __X_X,  X___X,  XXXX_,  X____ },
	  { X_X_X,  _X__X,  X_X_X,  X___X,  ___X_,  X_X_X,  _X__X,  X___X,  X___X,  X____ },
	  { XXXXX,  _XXX_,  XX__X,  XXXX_,  XXX__,  X__X_,  X___X,  _XXX_,  XXXX_,  X____ },
	  { ____X,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    д       ж       з       и       й       л       м       н       п       т */
	{ { 0x0434, 0x0436, 0x0437, 0x0438, 0x0439, 0x043b, 0x043c, 0x043d, 0x043f, 0x0442 },
	{ { _____,  _____,  _____,  _____,  _X_X_,  _____,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  __X__,  _____,  _____,  _____,  _____,  _____ },
	  { __XX_,  X_X_X,  XXXX_,  X___X,  X___X,  __XXX,  X___X,  X___X,  XXXXX,  XXXXX },
	  { _X_X_,  X_X_X,  ____X,  X__XX,  X__XX,  _X__X,  XX_XX,  X___X,  X___X,  __X__ },
	  { _X_X_,  _XXX_,  __XX_,  X_X_X,  X_X_X,  _X__X,  X_X_X,  XXXXX,  X___X,  __X__ },
	  { _X_X_,  X_X_X,  ____X,  XX__X,  XX__X,  _X__X,  X___X,  X___X,  X___X,  __X__ },
	  { XXXXX,  X_X_X,  XXXX_,  X___X,  X___X,  X___X,  X___X,  X___X,  X___X,  __X__ },
	  { X___X,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    ф       ц       ч       ш       щ       ъ       ы       ь       э       ю */
	{ { 0x0444, 0x0446, 0x0447, 0x0448, 0x0449, 0x044a, 0x044b, 0x044c, 0x044d, 0x044e },
	{ { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { __X__,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _XXX_,  X__X_,  X___X,  X_X_X,  X_X_X,  XX___,  X___X,  X____,  XXXX_,  X__X_ },
	  { X_X_X,  X__X_,  X___X,  X_X_X,  X_X_X,  _X___,  X___X,  X____,  ____X,  X_X_X },
	  { X_X_X,  X__X_,  _XXXX,  X_X_X,  X_X_X,  _XXX_,  XX__X,  XXX__,  __XXX,  XXX_X },
	  { X_X_X,  X__X_,  ____X,  X_X_X,  X_X_X,  _X__X,  X_X_X,  X__X_,  ____X,  X_X_X },
	  { _XXX_,  XXXXX,  ____X,  XXXXX,  XXXXX,  _XXX_,  XX__X,  XXX__,  XXXX_,  X__X_ },
	  { __X__,  ____X,  _____,  _____,  ____X,  _____,  _____,  _____,  _____,  _____ } } },
	/*    я       ђ       є       љ       њ       џ       Ґ       ґ */
	{ { 0x044f, 0x0452, 0x0454, 0x0459, 0x045a, 0x045f, 0x0490, 0x0491 },
	{ { _____,  _X___,  _____,  _____,  _____,  _____,  ____X,  _____ },
	  { _____,  XXX__,  _____,  _____,  _____,  _____,  XXXXX,  ___X_ },
	  { _XXXX,  _X___,  _XXXX,  _XX__,  X_X__,  X___X,  X____,  XXXX_ },
	  { X___X,  _XXX_,  X____,  X_X__,  X_X__,  X___X,  X____,  X____ },
	  { _XXXX,  _X__X,  XXX__,  X_XX_,  XXXX_,  X___X,  X____,  X____ },
	  { _X__X,  _X__X,  X____,  X_X_X,  X_X_X,  X___X,  X____,  X____ },
	  { X___X,  _X__X,  _XXXX,  X_XX_,  X_XX_,  XXXXX,  X____,  X____ },
	  { _____,  ___X_,  _____,  _____,  _____,  __X__,  _____,  _____ } } },

	/* Currencies, punctuation and superscripts */
	/*    ֏       AFN     ৳       ฿       ៛       •       …       ⁰       ⁴ */
	{ { 0x058f, 0x060b, 0x09f3, 0x0e3f, 0x17db, 0x2022, 0x2026, 0x2070, 0x2074 },
	{ { _XX__,  __X__,  XX___,  __X__,  _XX_X,  _____,  _____,  __X__,  _X_X_ },
	  { X__X_,  _____,  _X___,  XXXX_,  _X_X_,  _____,  _____,  _X_X_,  _X_X_ },
	  { X__X_,  _XXX_,  XXXXX,  X_X_X,  __X__,  _XXX_,  _____,  _X_X_,  _XXX_ },
	  { __XXX,  _X_X_,  _X___,  XXXX_,  __X__,  _XXX_,  _____,  _X_X_,  ___X_ },
	  { ___X_,  _XXX_,  _X_XX,  X_X_X,  XXXXX,  _XXX_,  _____,  __X__,  ___X_ },
	  { __XXX,  ___X_,  _X__X,  X_X_X,  __X__,  _____,  _____,  _____,  _____ },
	  { ___X_,  XXX__,  __XX_,  XXXX_,  _XX__,  _____,  X_X_X,  _____,  _____ },
	  { _____,  __XXX,  _____,  __X__,  _XX__,  _____,  _____,  _____,  _____ } } },
	/*    ⁵       ⁶       ⁷       ⁸       ⁹       ⁺       ⁻       ₡       ₦ */
	{ { 0x2075, 0x2076, 0x2077, 0x2078, 0x2079, 0x207a, 0x207b, 0x20a1, 0x20a6 },
	{ { _XXX_,  __XX_,  _XXX_,  _XXX_,  _XXX_,  _____,  _____,  __X_X,  X___X },
	  { _X___,  _X___,  ___X_,  _X_X_,  _X_X_,  __X__,  _____,  _XXXX,  XX__X },
	  { _XX__,  _XXX_,  __X__,  _XXX_,  _XXX_,  _XXX_,  _XXX_,  X_X_X,  XXXXX },
	  { ___X_,  _X_X_,  __X__,  _X_X_,  ___X_,  __X__,  _____,  X_X__,  X_X_X },
	  { _XX__,  _XXX_,  __X__,  _XXX_,  _XX__,  _____,  _____,  X_X__,  XXXXX },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  XX__X,  X__XX },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _XXX_,  X___X },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  X_X__,  _____ } } },
	/*    ₩       ₪       ₫       €       ₭       ₮       ₱       ₲       ₴ */
	{ { 0x20a9, 0x20aa, 0x20ab, 0x20ac, 0x20ad, 0x20ae, 0x20b1, 0x20b2, 0x20b4 },
	{ { X___X,  _____,  ___X_,  __XXX,  _X__X,  XXXXX,  _XXX_,  __X__,  _XXX_ },
	  { X___X,  XXX_X,  __XXX,  _X___,  _X_X_,  __X__,  XXXXX,  _XXXX,  ____X },
	  { XXXXX,  X___X,  _XXX_,  XXXX_,  _XX__,  __XXX,  _X__X,  X_X__,  XXXXX },
	  { X_X_X,  X_X_X,  X__X_,  _X___,  XXXXX,  XXX__,  XXXXX,  X_X__,  __X__ },
	  { X_X_X,  X_X_X,  X__X_,  XXXX_,  _XX__,  __XXX,  _XXX_,  X_XXX,  XXXXX },
	  { _X_X_,  X___X,  _XXX_,  _X___,  _X_X_,  XXX__,  _X___,  X_X_X,  X____ },
	  { _X_X_,  X_XXX,  _____,  __XXX,  _X__X,  __X__,  _X___,  _XXXX,  _XXX_ },
	  { _____,  _____,  XXXX_,  _____,  _____,  _____,  _____,  __X__,  _____ } } },
	/*    ₵       ₸       ₹       ₺       ₼       ₽       ₾       ₿       ⃀ */
	{ { 0x20b5, 0x20b8, 0x20b9, 0x20ba, 0x20bc, 0x20bd, 0x20be, 0x20bf, 0x20c0 },
	{ { __X__,  XXXXX,  XXXXX,  _X___,  _____,  _XXX_,  _X_X_,  _X_X_,  _____ },
	  { _XXX_,  _____,  ___X_,  _X_X_,  __X__,  _X__X,  _XXX_,  XXXX_,  _XXXX },
	  { X_X_X,  XXXXX,  XXXXX,  _XX__,  _XXX_,  _X__X,  XX_XX,  _X__X,  X____ },
	  { X_X__,  __X__,  ___X_,  XX_X_,  X_X_X,  XXXX_,  X___X,  _XXX_,  X____ },
	  { X_X__,  __X__,  XXX__,  _XX__,  X_X_X,  _X___,  X____,  _X__X,  _XXXX },
	  { X_X_X,  __X__,  __X__,  XX__X,  X_X_X,  XXXX_,  _X___,  _X__X,  _____ },
	  { _XXX_,  __X__,  ___XX,  _XXX_,  X___X,  _X___,  XXXXX,  XXXX_,  XXXXX },
	  { __X__,  _____,  _____,  _____,  _____,  _____,  _____,  _X_X_,  _____ } } },

	/* Arrows, mathematics and controls */
	/*    ←       ↑       →       ↓       ↔       ↕       ↖       ↗       ↘ */
	{ { 0x2190, 0x2191, 0x2192, 0x2193, 0x2194, 0x2195, 0x2196, 0x2197, 0x2198 },
	{ { _____,  __X__,  _____,  __X__,  _____,  __X__,  _____,  _____,  _____ },
	  { __X__,  _XXX_,  __X__,  __X__,  _____,  _XXX_,  XXXX_,  _XXXX,  X____ },
	  { _X___,  X_X_X,  ___X_,  __X__,  _X_X_,  X_X_X,  XX___,  ___XX,  _X__X },
	  { XXXXX,  __X__,  XXXXX,  __X__,  XXXXX,  __X__,  X_X__,  __X_X,  __X_X },
	  { _X___,  __X__,  ___X_,  X_X_X,  _X_X_,  X_X_X,  X__X_,  _X__X,  ___XX },
	  { __X__,  __X__,  __X__,  _XXX_,  _____,  _XXX_,  ____X,  X____,  _XXXX },
	  { _____,  __X__,  _____,  __X__,  _____,  __X__,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    ↙       ↲       √       ∞       ≈       ≠       ≤       ≥       ⌂ */
	{ { 0x2199, 0x21b2, 0x221a, 0x221e, 0x2248, 0x2260, 0x2264, 0x2265, 0x2302 },
	{ { _____,  ____X,  __XXX,  _____,  _____,  ___X_,  ___XX,  XX___,  _____ },
	  { ____X,  ____X,  __X__,  _____,  _XX_X,  ___X_,  _XX__,  __XX_,  __X__ },
	  { X__X_,  __X_X,  __X__,  _X_X_,  X__X_,  XXXXX,  X____,  ____X,  _X_X_ },
	  { X_X__,  _X__X,  __X__,  X_X_X,  _____,  __X__,  _XX__,  __XX_,  X___X },
	  { XX___,  XXXXX,  X_X__,  X_X_X,  _XX_X,  XXXXX,  ___XX,  XX___,  X___X },
	  { XXXX_,  _X___,  _XX__,  _X_X_,  X__X_,  _X___,  _____,  _____,  X___X },
	  { _____,  __X__,  __X__,  _____,  _____,  _X___,  XXXXX,  XXXXX,  XXXXX },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    ⌛      ⎻       ⎼       ⏏       ⏩      ⏪      ⏫      ⏬      ⏭ */
	{ { 0x231b, 0x23bb, 0x23bc, 0x23cf, 0x23e9, 0x23ea, 0x23eb, 0x23ec, 0x23ed },
	{ { XXXXX,  _____,  _____,  _____,  _____,  _____,  __X__,  XXXXX,  _____ },
	  { X___X,  XXXXX,  _____,  __X__,  X_X__,  __X_X,  _XXX_,  _XXX_,  X___X },
	  { _X_X_,  _____,  _____,  _XXX_,  XXXX_,  _XXXX,  XXXXX,  __X__,  XX__X },
	  { __X__,  _____,  _____,  XXXXX,  XXXXX,  XXXXX,  _____,  _____,  XXX_X },
	  { _XXX_,  _____,  _____,  _____,  XXXX_,  _XXXX,  __X__,  XXXXX,  XX__X },
	  { XXXXX,  _____,  XXXXX,  XXXXX,  X_X__,  __X_X,  _XXX_,  _XXX_,  X___X },
	  { XXXXX,  _____,  _____,  _____,  _____,  _____,  XXXXX,  __X__,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    ⏮       ⏯       ⏰      ⏳      ⏸       ⏻ */
	{ { 0x23ee, 0x23ef, 0x23f0, 0x23f3, 0x23f8, 0x23fb },
	{ { _____,  _X___,  XX_XX,  XXXXX,  _____,  __X__ },
	  { X___X,  _XX__,  _XXX_,  XXXXX,  XX_XX,  __X__ },
	  { X__XX,  _XXX_,  X_X_X,  _XXX_,  XX_XX,  X_X_X },
	  { X_XXX,  _XX__,  X_XXX,  __X__,  XX_XX,  X_X_X },
	  { X__XX,  _X___,  X___X,  _X_X_,  XX_XX,  X___X },
	  { X___X,  _____,  _XXX_,  X___X,  XX_XX,  X___X },
	  { _____,  XX_XX,  X___X,  XXXXX,  _____,  _XXX_ },
	  { _____,  XX_XX,  _____,  _____,  _____,  _____ } } },

	/* Corners and joints, to meet the ROM's - and | */
	/*    ┌       ┐       └       ┘       ├       ┤       ┬       ┴       ┼ */
	{ { 0x250c, 0x2510, 0x2514, 0x2518, 0x251c, 0x2524, 0x252c, 0x2534, 0x253c },
	{ { _____,  _____,  __X__,  __X__,  __X__,  __X__,  _____,  __X__,  __X__ },
	  { _____,  _____,  __X__,  __X__,  __X__,  __X__,  _____,  __X__,  __X__ },
	  { _____,  _____,  __X__,  __X__,  __X__,  __X__,  _____,  __X__,  __X__ },
	  { __XXX,  XXX__,  __XXX,  XXX__,  __XXX,  XXX__,  XXXXX,  XXXXX,  XXXXX },
	  { __X__,  __X__,  _____,  _____,  __X__,  __X__,  __X__,  _____,  __X__ },
	  { __X__,  __X__,  _____,  _____,  __X__,  __X__,  __X__,  _____,  __X__ },
	  { __X__,  __X__,  _____,  _____,  __X__,  __X__,  __X__,  _____,  __X__ },
	  { __X__,  __X__,  _____,  _____,  __X__,  __X__,  __X__,  _____,  __X__ } } },

	/* Blocks, shapes and signs. A cell has five columns, so a dotted one counts as a half. */
	/*    ▀       ▁       ▂       ▃       ▄       ▅       ▆       ▇       █ */
	{ { 0x2580, 0x2581, 0x2582, 0x2583, 0x2584, 0x2585, 0x2586, 0x2587, 0x2588 },
	{ { XXXXX,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  XXXXX },
	  { XXXXX,  _____,  _____,  _____,  _____,  _____,  _____,  XXXXX,  XXXXX },
	  { XXXXX,  _____,  _____,  _____,  _____,  _____,  XXXXX,  XXXXX,  XXXXX },
	  { XXXXX,  _____,  _____,  _____,  _____,  XXXXX,  XXXXX,  XXXXX,  XXXXX },
	  { _____,  _____,  _____,  _____,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX },
	  { _____,  _____,  _____,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX },
	  { _____,  _____,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX },
	  { _____,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  XXXXX } } },
	/*    ▉       ▊       ▋       ▌       ▍       ▎       ▏       ▐       ░ */
	{ { 0x2589, 0x258a, 0x258b, 0x258c, 0x258d, 0x258e, 0x258f, 0x2590, 0x2591 },
	{ { XXXXX,  XXXX_,  XXXX_,  XXX__,  XX___,  XX___,  X____,  ___XX,  X__X_ },
	  { XXXX_,  XXXX_,  XXX__,  XXX__,  XX___,  X____,  X____,  ___XX,  _____ },
	  { XXXXX,  XXXX_,  XXXX_,  XXX__,  XX___,  XX___,  X____,  ___XX,  _X__X },
	  { XXXX_,  XXXX_,  XXX__,  XXX__,  XX___,  X____,  X____,  ___XX,  _____ },
	  { XXXXX,  XXXX_,  XXXX_,  XXX__,  XX___,  XX___,  X____,  ___XX,  X__X_ },
	  { XXXX_,  XXXX_,  XXX__,  XXX__,  XX___,  X____,  X____,  ___XX,  _____ },
	  { XXXXX,  XXXX_,  XXXX_,  XXX__,  XX___,  XX___,  X____,  ___XX,  _X__X },
	  { XXXX_,  XXXX_,  XXX__,  XXX__,  XX___,  X____,  X____,  ___XX,  _____ } } },
	/*    ▒       ▓       ▔       ▕       ▖       ▗       ▘       ▙       ▚ */
	{ { 0x2592, 0x2593, 0x2594, 0x2595, 0x2596, 0x2597, 0x2598, 0x2599, 0x259a },
	{ { X_X_X,  _XX_X,  XXXXX,  ____X,  _____,  _____,  XXX__,  XXX__,  XXX__ },
	  { _X_X_,  XXXXX,  _____,  ____X,  _____,  _____,  XXX__,  XXX__,  XXX__ },
	  { X_X_X,  X_XX_,  _____,  ____X,  _____,  _____,  XXX__,  XXX__,  XXX__ },
	  { _X_X_,  XXXXX,  _____,  ____X,  _____,  _____,  XXX__,  XXX__,  XXX__ },
	  { X_X_X,  _XX_X,  _____,  ____X,  XXX__,  ___XX,  _____,  XXXXX,  ___XX },
	  { _X_X_,  XXXXX,  _____,  ____X,  XXX__,  ___XX,  _____,  XXXXX,  ___XX },
	  { X_X_X,  X_XX_,  _____,  ____X,  XXX__,  ___XX,  _____,  XXXXX,  ___XX },
	  { _X_X_,  XXXXX,  _____,  ____X,  XXX__,  ___XX,  _____,  XXXXX,  ___XX } } },
	/*    ▛       ▜       ▝       ▞       ▟       ■       □       ▲       ▶ */
	{ { 0x259b, 0x259c, 0x259d, 0x259e, 0x259f, 0x25a0, 0x25a1, 0x25b2, 0x25b6 },
	{ { XXXXX,  XXXXX,  ___XX,  ___XX,  ___XX,  _____,  _____,  _____,  _X___ },
	  { XXXXX,  XXXXX,  ___XX,  ___XX,  ___XX,  XXXXX,  XXXXX,  __X__,  _XX__ },
	  { XXXXX,  XXXXX,  ___XX,  ___XX,  ___XX,  XXXXX,  X___X,  __X__,  _XXX_ },
	  { XXXXX,  XXXXX,  ___XX,  ___XX,  ___XX,  XXXXX,  X___X,  _XXX_,  _XXXX },
	  { XXX__,  ___XX,  _____,  XXX__,  XXXXX,  XXXXX,  X___X,  _XXX_,  _XXX_ },
	  { XXX__,  ___XX,  _____,  XXX__,  XXXXX,  XXXXX,  XXXXX,  XXXXX,  _XX__ },
	  { XXX__,  ___XX,  _____,  XXX__,  XXXXX,  _____,  _____,  _____,  _X___ },
	  { XXX__,  ___XX,  _____,  XXX__,  XXXXX,  _____,  _____,  _____,  _____ } } },
	/*    ▼       ◀       ◆       ○       ●       ☀       ☁       ☂       ★ */
	{ { 0x25bc, 0x25c0, 0x25c6, 0x25cb, 0x25cf, 0x2600, 0x2601, 0x2602, 0x2605 },
	{ { _____,  ___X_,  _____,  _____,  _____,  __X__,  _____,  __X__,  __X__ },
	  { XXXXX,  __XX_,  __X__,  _XXX_,  _XXX_,  X___X,  _____,  _XXX_,  __X__ },
	  { _XXX_,  _XXX_,  _XXX_,  X___X,  XXXXX,  _XXX_,  _XX__,  XXXXX,  XXXXX },
	  { _XXX_,  XXXX_,  XXXXX,  X___X,  XXXXX,  _XXX_,  _XXX_,  __X__,  _XXX_ },
	  { __X__,  _XXX_,  _XXX_,  X___X,  XXXXX,  _XXX_,  XXXXX,  __X__,  _XXX_ },
	  { __X__,  __XX_,  __X__,  _XXX_,  _XXX_,  X___X,  XXXXX,  X_X__,  XX_XX },
	  { _____,  ___X_,  _____,  _____,  _____,  __X__,  _____,  _X___,  X___X },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    ☆       ☎       ☒       ☕      ☺       ☽       ☾       ♡       ♥ */
	{ { 0x2606, 0x260e, 0x2612, 0x2615, 0x263a, 0x263d, 0x263e, 0x2661, 0x2665 },
	{ { __X__,  _____,  _____,  _X_X_,  _____,  XXX__,  __XXX,  _____,  _____ },
	  { __X__,  XXXXX,  XXXXX,  X_X__,  _X_X_,  __XX_,  _XX__,  _X_X_,  _X_X_ },
	  { XX_XX,  X___X,  X_X_X,  _____,  _X_X_,  ___XX,  XX___,  X_X_X,  XXXXX },
	  { _X_X_,  __X__,  XX_XX,  XXXXX,  _____,  ___XX,  XX___,  X___X,  XXXXX },
	  { _X_X_,  _XXX_,  X_X_X,  XXX_X,  X___X,  ___XX,  XX___,  _X_X_,  _XXX_ },
	  { X_X_X,  XX_XX,  XXXXX,  XXXX_,  _XXX_,  __XX_,  _XX__,  __X__,  __X__ },
	  { XX_XX,  XXXXX,  _____,  _XX__,  _____,  XXX__,  __XXX,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    ♨       ♩       ♪       ♬       ♭       ♯       ⚙       ⚠       ⚡ */
	{ { 0x2668, 0x2669, 0x266a, 0x266c, 0x266d, 0x266f, 0x2699, 0x26a0, 0x26a1 },
	{ { _X__X,  ___X_,  __X__,  _XXXX,  _X___,  ___X_,  _____,  __X__,  ___X_ },
	  { X__X_,  ___X_,  __XX_,  _X__X,  _X___,  _X_XX,  X_X_X,  __X__,  __X__ },
	  { _X__X,  ___X_,  __X_X,  _XXXX,  _X___,  XXXX_,  _XXX_,  _X_X_,  _X___ },
	  { X__X_,  ___X_,  __X__,  _X__X,  _XXX_,  _X_X_,  XX_XX,  _X_X_,  XXXXX },
	  { _____,  _XXX_,  _XX__,  _X__X,  _X__X,  _XXXX,  _XXX_,  XXXXX,  ___X_ },
	  { X___X,  XXXX_,  XXX__,  XX_XX,  _X_X_,  XX_X_,  X_X_X,  XX_XX,  __X__ },
	  { _XXX_,  _XX__,  XX___,  XX_XX,  _XX__,  _X___,  _____,  XXXXX,  _X___ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    ⛅      ✉       ✓       ✗       ❄ */
	{ { 0x26c5, 0x2709, 0x2713, 0x2717, 0x2744 },
	{ { ___X_,  _____,  _____,  _____,  __X__ },
	  { __X_X,  XXXXX,  ____X,  XX_XX,  X_X_X },
	  { ___X_,  XX_XX,  ____X,  _XXX_,  _XXX_ },
	  { _XX__,  X_X_X,  ___X_,  __X__,  XX_XX },
	  { XXXX_,  X___X,  X_X__,  _XXX_,  _XXX_ },
	  { XXXXX,  XXXXX,  _X___,  XX_XX,  X_X_X },
	  { XXXXX,  _____,  _____,  _____,  __X__ },
	  { _____,  _____,  _____,  _____,  _____ } } },
};

/*
 * These stand without the leading 1 of their code point: 0xf305 is U+1F305.
 * The dots of a moon are its bright part.
 */
#define EMOJI_PLANE	0x10000

static const struct strip emoji[] = {
	/*    🌅      🌇      🌈      🌊      🌒      🌓      🌔      🌖 */
	{ { 0xf305, 0xf307, 0xf308, 0xf30a, 0xf312, 0xf313, 0xf314, 0xf316 },
	{ { __X__,  X_X_X,  _____,  _____,  _____,  _____,  _____,  _____ },
	  { _XXX_,  _XXX_,  __XXX,  _XX__,  __XX_,  __XX_,  __XX_,  _XX__ },
	  { X_X_X,  __X__,  _X___,  XX_X_,  ___XX,  __XXX,  _XXXX,  XXXX_ },
	  { _____,  _____,  X__XX,  XX___,  ___XX,  __XXX,  _XXXX,  XXXX_ },
	  { _XXX_,  _XXX_,  X_X__,  XXX_X,  ___XX,  __XXX,  _XXXX,  XXXX_ },
	  { XXXXX,  XXXXX,  X_X_X,  XXXXX,  __XX_,  __XX_,  __XX_,  _XX__ },
	  { XXXXX,  XXXXX,  X_X_X,  XXXXX,  _____,  _____,  _____,  _____ },
	  { _____,  _____,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    🌗      🌘      🌡       🌧       🌪       🌫       🌬       🌱 */
	{ { 0xf317, 0xf318, 0xf321, 0xf327, 0xf32a, 0xf32b, 0xf32c, 0xf331 },
	{ { _____,  _____,  __X__,  _XX__,  XXXXX,  XXXX_,  __XX_,  _____ },
	  { _XX__,  _XX__,  _X_X_,  XXXX_,  _____,  _____,  ____X,  ___XX },
	  { XXX__,  XX___,  _X_X_,  XXXXX,  XXXX_,  _XXXX,  XXXX_,  XX_XX },
	  { XXX__,  XX___,  _XXX_,  _____,  _____,  _____,  _____,  XXX__ },
	  { XXX__,  XX___,  _XXX_,  X_X_X,  _XXX_,  XXXX_,  XXX__,  __X__ },
	  { _XX__,  _XX__,  XXXXX,  X_X_X,  __XX_,  _____,  ___X_,  __X__ },
	  { _____,  _____,  XXXXX,  _____,  __X__,  _XXXX,  _XX__,  XXXXX },
	  { _____,  _____,  _XXX_,  _X_X_,  _X___,  _____,  _____,  _____ } } },
	/*    💡      💧      📅      📶      🔀      🔁      🔇      🔊 */
	{ { 0xf4a1, 0xf4a7, 0xf4c5, 0xf4f6, 0xf500, 0xf501, 0xf507, 0xf50a },
	{ { _XXX_,  __X__,  _X_X_,  ____X,  _____,  ___X_,  __X__,  __X_X },
	  { X___X,  __X__,  XXXXX,  ____X,  X__XX,  XXXXX,  _XX__,  _XX__ },
	  { X___X,  _XXX_,  XXXXX,  __X_X,  _X_XX,  X__X_,  XXX__,  XXX_X },
	  { X___X,  _XXX_,  X___X,  __X_X,  __X__,  _____,  _XX__,  XXX_X },
	  { _X_X_,  XXXXX,  X_X_X,  X_X_X,  _X_XX,  _X__X,  _____,  XXX_X },
	  { _XXX_,  XXXXX,  X___X,  X_X_X,  X__XX,  XXXXX,  __X_X,  _XX__ },
	  { _XXX_,  _XXX_,  XXXXX,  X_X_X,  _____,  _X___,  ___X_,  __X_X },
	  { __X__,  _____,  _____,  _____,  _____,  _____,  __X_X,  _____ } } },
	/*    🔋      🔌      🔑      🔒      🔓      🔔      🔥      🗑 */
	{ { 0xf50b, 0xf50c, 0xf511, 0xf512, 0xf513, 0xf514, 0xf525, 0xf5d1 },
	{ { _XXX_,  _X_X_,  _XXX_,  _XXX_,  _XXX_,  __X__,  __X__,  __X__ },
	  { XX_XX,  _X_X_,  _X_X_,  X___X,  X___X,  _XXX_,  _XX__,  XXXXX },
	  { X___X,  XXXXX,  _XXX_,  X___X,  X____,  _XXX_,  _XX_X,  _____ },
	  { X___X,  XXXXX,  __X__,  XXXXX,  XXXXX,  _XXX_,  XXXXX,  XXXXX },
	  { XXXXX,  _XXX_,  __XX_,  XX_XX,  XX_XX,  XXXXX,  XX_XX,  X_X_X },
	  { XXXXX,  __X__,  __X__,  XX_XX,  XX_XX,  _____,  X___X,  X_X_X },
	  { XXXXX,  __X__,  __XX_,  XXXXX,  XXXXX,  __X__,  _XXX_,  _XXX_ },
	  { _____,  ___XX,  _____,  _____,  _____,  _____,  _____,  _____ } } },
	/*    🚪      🛜      🪟      🪫 */
	{ { 0xf6aa, 0xf6dc, 0xfa9f, 0xfaab },
	{ { XXXXX,  _XXX_,  XXXXX,  _XXX_ },
	  { X___X,  X___X,  X_X_X,  XX_XX },
	  { X___X,  __X__,  X_X_X,  X___X },
	  { X__XX,  _X_X_,  XXXXX,  X___X },
	  { X___X,  _____,  X_X_X,  X___X },
	  { X___X,  __X__,  X_X_X,  X___X },
	  { X___X,  _____,  XXXXX,  XXXXX },
	  { _____,  _____,  _____,  _____ } } },
};

#endif
