// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file draws digits that are two or four rows tall, from the font's blocks.
 * Each height has a bold face, and a narrow one for text that is too wide in
 * that. All digits of a face are equally wide, so a clock keeps its face and
 * its place. No face has more than eight pieces, since each takes a glyph slot.
 */
#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "layout/big.h"

#define MINUS_SIGN	0x2212

/* In the order of the pictures. From the colon on, a picture brings its own margin. */
static const u32 signs[] = {
	'0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '-', '%', 'C', 'F', ':', '.', ' ', 0xb0,
};

#define FIRST_WITH_MARGIN	14

/*
 * A picture is drawn in these pieces. After the blank they are: full; top; bottom;
 * both; left; right; and the corners top left, top right, bottom left, bottom right.
 */
static const char legend[] = " #^_=[]`',.";

/* Sextants, whose top and bottom are a third of a cell; and halves and quadrants */
static const u32 thirds[] = {
	' ', 0x2588, 0x1fb02, 0x1fb2d, 0x1fb30, 0x258c, 0x2590, 0x1fb00, 0x1fb01, 0x1fb0f, 0x1fb1e,
};

static const u32 halves[] = {
	' ', 0x2588, 0x2580, 0x2584, 0, 0x258c, 0x2590, 0x2598, 0x259d, 0x2596, 0x2597,
};

/**
 * struct face - one design of all the signs
 * @height: its rows
 * @spaced: a blank column goes between two signs that have no margin
 * @pieces: the character for each letter of the legend
 * @rows: the pictures side by side, each followed by a bar
 */
struct face {
	unsigned int height;
	bool spaced;
	const u32 *pieces;
	const char *rows[SPLC780_MAX_HEIGHT];
};

static const struct face faces[] = {
	{ 2, true, thirds, {
		"#^#|^# |==#|^=#|#_#|#==|#==|^^#|#=#|#=#|__|^ _^|#^^|#==|.,|  |  |]=[|",
		"#_#|_#_|#__|__#|  #|__#|#_#|  #|#_#|__#|  |_^ _|#__|#  |.,|.,|  |   |",
	} },
	{ 2, false, thirds, {
		"]^[|  [| =[| =[|]_[|]= |]= | ^[|]=[|]=[|_|`.`|]^^|]=^|,| | |]=[|",
		"]_[|  [|]_ | _[|  [| _[|]_[|  [|]_[| _[| |.`.|]__|]  |,|,| |   |",
	} },
	{ 4, true, halves, {
		"#^#|_# |^^#|^^#|# #|#^^|#^^|^^#|#^#|#^#|  |#  #|#^^|#^^|  |  |  |.^,|",
		"# #| # |__#| _#|#_#|#__|#__|  #|#_#|#_#|__|  # |#  |#_ |'`|  |  | ^ |",
		"# #| # |#  |  #|  #|  #|# #| # |# #|  #|  | #  |#  |#  |.,|  |  |   |",
		"#_#|_#_|#__|__#|  #|__#|#_#| # |#_#|__#|  |#  #|#__|#  |  |.,|  |   |",
	} },
	{ 4, false, halves, {
		"]^[| .[|'^[|'^[|] [|]^`|]^`|'^[|]^[|]^[| |^ [|]^`|]^`| | | |]^[|",
		"] [|  [|._[| _[|]_[|]_,|]_,|  [|]_[|]_[|_| ] |]  |]_ |`| | |'^`|",
		"] [|  [|]  |  [|  [|  [|] [|  [|] [|  [| | [ |]  |]  |,| | |   |",
		"]_[|  [|]_,|._[|  [|._[|]_[|  [|]_[|._[| |] _|]_,|]  | |,| |   |",
	} },
};

/* Returns -1 if there is no such sign. */
static int sign_of(u32 ch)
{
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (signs[i] == (ch == MINUS_SIGN ? '-' : ch))
			return i;

	return -1;
}

bool has_big_form(u32 ch)
{
	return sign_of(ch) >= 0;
}

static bool is_letter(u32 ch)
{
	return ch < 0x80 ? isalpha(ch) : ch >= 0xc0 && !has_big_form(ch);
}

/*
 * The sign for a cell of @plain, or -1 if it keeps its usual size. So does a C or
 * an F that is part of a word, and a blank between two such cells.
 */
static int sign_at(const struct row *plain, unsigned int x)
{
	u32 before = x ? plain->cells[x - 1] : ' ', ch = plain->cells[x];
	u32 after = x + 1 < plain->length ? plain->cells[x + 1] : ' ';

	if (is_letter(ch) && (is_letter(before) || is_letter(after)))
		return -1;
	if (ch == ' ' && !has_big_form(before) && is_letter(after))
		return -1;

	return sign_of(ch);
}

/* The length goes on growing when the row is full, to tell how wide the text is. */
static void put(struct row *row, u32 cell)
{
	if (row->length < ARRAY_SIZE(row->cells))
		row->cells[row->length] = cell;
	row->length++;
}

static void put_sign(struct row *row, const struct face *face, unsigned int y, int sign)
{
	const char *picture = face->rows[y];

	while (sign)
		sign -= *picture++ == '|';
	for (; *picture != '|'; picture++)
		put(row, face->pieces[strchrnul(legend, *picture) - legend]);
}

/* A tab stays one, for the layout to widen. Returns the columns that the rest takes. */
static unsigned int draw_row(struct row *row, const struct face *face, unsigned int y,
			     const struct row *plain)
{
	bool wants_gap = false, has_tab = false;

	row->length = 0;
	for (unsigned int i = 0; i < plain->length; i++) {
		int sign = sign_at(plain, i);

		if (plain->cells[i] == '\t') {
			put(row, '\t');
			has_tab = true;
			continue;
		}
		if (sign < 0) {
			put(row, y + 1 == face->height ? plain->cells[i] : ' ');
			wants_gap = false;
			continue;
		}
		if (wants_gap && sign < FIRST_WITH_MARGIN)
			put(row, ' ');
		put_sign(row, face, y, sign);
		wants_gap = face->spaced && sign < FIRST_WITH_MARGIN;
	}

	return row->length - has_tab;
}

/* Draw @plain into @height @rows, where that is 1, 2 or 4. */
int enlarge(struct row *rows, const struct row *plain, unsigned int width, unsigned int height,
	    struct fault *fault)
{
	unsigned int needed = 0;

	for (unsigned int i = 0; i < plain->length; i++)
		needed += plain->cells[i] != '\t';

	/* On one row, ordinary digits are as tall as the panel. */
	*rows = *plain;
	for (const struct face *face = faces; face < faces + ARRAY_SIZE(faces); face++) {
		if (face->height != height)
			continue;
		for (unsigned int y = 0; y < height; y++)
			needed = draw_row(&rows[y], face, y, plain);
		if (needed <= width)
			break;
	}

	if (needed > width)
		return refuse(fault, -ENOSPC,
			      "too wide for --big: the text takes %u columns, and there are %u",
			      needed, width);

	return 0;
}
