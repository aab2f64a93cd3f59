// SPDX-License-Identifier: GPL-2.0-only
/* This file carries out the VT100's sequences, as the Linux console and xterm take them. */
#include <linux/kernel.h>

#include "cursor.h"
#include "hold.h"
#include "marquee.h"
#include "sequences.h"

#define MODE_WRAP	7
#define MODE_CURSOR	25
#define MODE_MARQUEE	780
/* With this number, "save" and "restore" leave alone what a user's script has saved. */
#define ASIDE		780

/* What a byte of ASCII stands for after ESC ( 0 */
u32 splc780_line_drawing(u8 byte)
{
	/* The Linux console's arrows from '+' on, and DEC's own set from '_' on */
	static const u16 arrows[] = { 0x2192, 0x2190, 0x2191, 0x2193, '/', 0x2588 };
	static const u16 dec[] = {
		0x0020, 0x25c6, 0x2592, 0x2409, 0x240c, 0x240d, 0x240a, 0x00b0,
		0x00b1, 0x2591, 0x240b, 0x2518, 0x2510, 0x250c, 0x2514, 0x253c,
		0x23ba, 0x23bb, 0x2500, 0x23bc, 0x23bd, 0x251c, 0x2524, 0x2534,
		0x252c, 0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
	};

	if (byte >= '+' && byte <= '0')
		return arrows[byte - '+'];

	return byte >= '_' && byte <= '~' ? dec[byte - '_'] : byte;
}

/* The last column of the glass, or the cursor's if a marquee has taken it further */
static unsigned int last_column(const struct splc780_screen *screen)
{
	unsigned int x = min(screen->cursor.x, splc780_screen_columns(screen) - 1);

	return max(x, screen->spec->width - 1);
}

/* Unlike charlcd's moves, a VT100's stop at the edge. */
static void to_column(struct splc780_screen *screen, int x)
{
	splc780_cursor_set_x(screen, clamp(x, 0, (int)last_column(screen)));
}

static void move(struct splc780_screen *screen, int x, int y)
{
	to_column(screen, x);
	splc780_cursor_set_y(screen, clamp(y, 0, (int)screen->spec->height - 1));
}

/* Returns false if the sequence that ends in @final does not move the cursor. */
static bool do_move(struct splc780_screen *screen, u8 final, const u16 *params)
{
	int x = min(screen->cursor.x, last_column(screen)), count = params[0] ?: 1;
	int y = screen->cursor.below ? screen->region_end : screen->cursor.y;

	switch (final) {
	case 'H':
	case 'f':
		splc780_cursor_set_x(screen, 0);
		move(screen, params[1] - 1, count - 1);
		break;
	case 'A':
	case 'F':
		move(screen, final == 'A' ? x : 0, y - count);
		break;
	case 'B':
	case 'E':
		if (!screen->cursor.below)
			move(screen, final == 'B' ? x : 0, y + count);
		break;
	case 'C':
		to_column(screen, x + count);
		break;
	case 'D':
		to_column(screen, x - count);
		break;
	case 'G':
		splc780_cursor_set_x(screen, 0);
		to_column(screen, count - 1);
		break;
	case 'd':
		move(screen, x, count - 1);
		break;
	default:
		return false;
	}

	return true;
}

/* The column that an edit starts at. After a full row, that is the last one. */
static unsigned int edit_column(struct splc780_screen *screen)
{
	if (screen->cursor.row_full)
		to_column(screen, screen->cursor.x);

	return screen->cursor.x;
}

static void set_region(struct splc780_screen *screen, unsigned int first, unsigned int last)
{
	last = min(last ?: screen->spec->height, screen->spec->height);
	if (first >= last)
		return;

	screen->region_top = first - 1;
	screen->region_end = last;
	splc780_cursor_move(screen, 0, 0);
}

static void put_aside(struct splc780_terminal *term)
{
	term->aside = (struct splc780_aside){
		.is_full = true,
		.utf8 = term->utf8,
		.line_drawing = term->line_drawing,
		.cursor = term->screen.cursor,
	};
}

static void take_back(struct splc780_terminal *term)
{
	if (!term->aside.is_full)
		return;

	term->aside.is_full = false;
	term->utf8 = term->aside.utf8;
	term->line_drawing = term->aside.line_drawing;
	splc780_cursor_restore(&term->screen, &term->aside.cursor);
}

static void do_edit(struct splc780_terminal *term, u8 final, const u16 *params)
{
	struct splc780_screen *screen = &term->screen;
	unsigned int y = screen->cursor.y;
	int count = params[0] ?: 1;

	switch (final) {
	case 'J':
		/* Home and then "erase to the end" is how the Linux console is cleared. */
		if (params[0] == SPLC780_ERASE_ALL || (!params[0] && !screen->cursor.x && !y))
			splc780_hold_begin(term);
		if (params[0] <= SPLC780_ERASE_ALL)
			splc780_cursor_erase(screen, params[0]);
		break;
	case 'K':
		if (params[0] <= SPLC780_ERASE_ALL)
			splc780_cursor_erase_row(screen, params[0]);
		break;
	case 'X':
		splc780_blank_cells(screen, y, edit_column(screen), count);
		break;
	case 'P':
		splc780_delete_cells(screen, y, edit_column(screen), count);
		break;
	case '@':
		splc780_insert_cells(screen, y, edit_column(screen), count);
		break;
	case 'M':
	case 'L':
		edit_column(screen);
		splc780_scroll_rows(screen, y, final == 'M' ? count : -count);
		break;
	case 'S':
	case 'T':
		splc780_scroll_rows(screen, screen->region_top, final == 'S' ? count : -count);
		break;
	case 'b':
		splc780_cursor_repeat(screen, count);
		break;
	case 'r':
		set_region(screen, count, params[1]);
		break;
	case 's':
		if (params[0] == ASIDE)
			put_aside(term);
		else
			screen->saved = screen->cursor;
		break;
	case 'u':
		if (params[0] == ASIDE)
			take_back(term);
		else
			splc780_cursor_restore(screen, &screen->saved);
		break;
	}
}

static void set_mode(struct splc780_screen *screen, unsigned int mode, bool on)
{
	switch (mode) {
	case MODE_WRAP:
		screen->wrap = on;
		break;
	case MODE_CURSOR:
		screen->underline = on;
		/* A hidden cursor does not blink either. */
		screen->blink &= on;
		break;
	case MODE_MARQUEE:
		splc780_marquee_set(screen, on);
		break;
	}
}

/* Act on a control sequence, from what follows its ESC [ up to its @final byte. */
static void do_csi(struct splc780_terminal *term, const u8 *at, const u8 *final)
{
	struct splc780_screen *screen = &term->screen;
	u16 params[SPLC780_MAX_SEQUENCE] = {};
	unsigned int count = 0, number;
	bool dec = *at == '?';

	at += dec;
	do {
		if (!splc780_parse_number(&at, &number) || (*at != ';' && at != final))
			return;
		params[count++] = number;
	} while (at++ != final);

	if (!dec && !do_move(screen, *final, params))
		do_edit(term, *final, params);
	else if (dec && (*final == 'h' || *final == 'l'))
		while (count--)
			set_mode(screen, params[count], *final == 'h');
}

/* The VT100's Index, or with @down -1 its reverse: go one row on, and scroll at the edge. */
static void index_row(struct splc780_screen *screen, int down)
{
	unsigned int y;

	splc780_cursor_enter_row(screen);
	y = screen->cursor.y;
	if (y == (down > 0 ? screen->region_end - 1 : screen->region_top))
		splc780_scroll_rows(screen, screen->region_top, down);
	else
		y += down;
	move(screen, screen->cursor.x, y);
}

/* Act on a whole sequence, from what follows its ESC up to its @final byte. */
void splc780_do_ansi(struct splc780_terminal *term, const u8 *at, const u8 *final)
{
	struct splc780_screen *screen = &term->screen;

	switch (*at) {
	case '[':
		do_csi(term, at + 1, final);
		break;
	case '%':
		if (at[1] == 'G' || at[1] == '@')
			term->utf8 = at[1] == 'G';
		break;
	case '(':
		term->line_drawing = at[1] == '0';
		break;
	case '7':
		screen->saved = screen->cursor;
		break;
	case '8':
		splc780_cursor_restore(screen, &screen->saved);
		break;
	case 'D':
	case 'M':
		index_row(screen, *at == 'D' ? 1 : -1);
		break;
	case 'E':
		index_row(screen, 1);
		splc780_cursor_set_x(screen, 0);
		break;
	case 'c':
		splc780_hold_begin(term);
		splc780_screen_reset(screen);
		term->utf8 = term->rom_named;
		term->line_drawing = false;
		term->aside.is_full = false;
		splc780_ask_light(term, true);
		break;
	}
}
