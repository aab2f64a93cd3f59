// SPDX-License-Identifier: GPL-2.0-only
/* Makes the bytes that draw ROM codes: a whole screen, or only some changes to one. */
#include <linux/bits.h>

#include "panel/raw.h"

#define NO_LINE_DRAWING	"\033(B"
#define SMALL_FONT	"\033[Lf"
#define PUT_ASIDE	"\033[780s"
#define TAKE_BACK	"\033[780u"

/* ASCII that has its dots in about the same place as a glyph */
static u8 stand_in(const u8 rows[SPLC780_SLOT_ROWS])
{
	unsigned int top = 0, bottom = 0, columns = 0;

	for (unsigned int y = 0; y < SPLC780_SLOT_ROWS; y++) {
		*(y < SPLC780_SLOT_ROWS / 2 ? &top : &bottom) += __builtin_popcount(rows[y]);
		columns |= rows[y];
	}

	if (!top || !bottom)
		return top ? '"' : bottom ? '_' : ' ';
	if (__builtin_popcount(columns) <= 2)
		return '!';

	return top + bottom >= 3 * SPLC780_SLOT_ROWS ? '#' : '*';
}

/*
 * Define the glyphs that are on the glass, and store the code that shows each.
 * One whose slot the chip lacks moves to a slot that is free, if there is one.
 */
static void add_glyphs(struct bytes *bytes, const struct raw_screen *screen,
		       const struct glass *glass, u8 codes[SPLC780_SLOTS])
{
	unsigned int shown = 0, spare;

	for (unsigned int cell = 0; cell < glass->width * glass->height; cell++)
		if (screen->codes[cell] < screen->glyph_codes)
			shown |= BIT(screen->codes[cell] % SPLC780_SLOTS);
	spare = ~shown & (BIT(glass->slots) - 1);

	for (unsigned int glyph = 0; glyph < SPLC780_SLOTS; glyph++) {
		const u8 *rows = screen->cgram + glyph * SPLC780_SLOT_ROWS;

		if (!(shown & BIT(glyph)))
			continue;
		if (glyph >= glass->slots && !spare) {
			codes[glyph] = stand_in(rows);
			continue;
		}

		codes[glyph] = glyph < glass->slots ? glyph : (unsigned int)__builtin_ctz(spare);
		spare &= ~BIT(codes[glyph]);
		add_glyph(bytes, codes[glyph], rows);
	}
}

static bool is_control(u8 code)
{
	return code && strchr("\b\t\n\f\r\033", code);
}

/* A code that the driver would take for a control goes as the glyph or character that it shows. */
static void add_code(struct bytes *bytes, const struct raw_screen *screen, unsigned int cell,
		     const struct glass *glass, const u8 glyph_codes[SPLC780_SLOTS])
{
	u8 code = screen->codes[cell];

	if (code < screen->glyph_codes) {
		add_byte(bytes, glyph_codes[code % SPLC780_SLOTS]);
	} else if (is_control(code)) {
		add_format(bytes, "%s", UTF8_ON);
		add_utf8(bytes, splc780_rom_char(glass->rom, code));
		add_format(bytes, "%s", UTF8_OFF);
	} else {
		add_byte(bytes, code);
	}
}

static void add_move(struct bytes *bytes, unsigned int cell, const struct glass *glass)
{
	add_format(bytes, "\033[%u;%uH", cell / glass->width + 1, cell % glass->width + 1);
}

static void add_display(struct bytes *bytes, const struct raw_screen *screen)
{
	add_format(bytes, "\033[L%c", screen->control & SPLC780_CONTROL_DISPLAY ? 'D' : 'd');
}

static void add_cursor(struct bytes *bytes, const struct raw_screen *screen,
		       const struct glass *glass)
{
	u8 control = screen->cursor == NO_CURSOR ? 0 : screen->control;

	if (screen->cursor != NO_CURSOR)
		add_move(bytes, screen->cursor, glass);
	add_format(bytes, "\033[L%c\033[L%c", control & SPLC780_CONTROL_CURSOR ? 'C' : 'c',
		   control & SPLC780_CONTROL_BLINK ? 'B' : 'b');
}

/*
 * The bytes hold the whole picture and every mode that it relies on, so they do not depend on
 * the screen before. The driver finds what has changed.
 */
void add_raw_screen(struct bytes *bytes, const struct raw_screen *screen,
		    const struct glass *glass)
{
	u8 glyph_codes[SPLC780_SLOTS] = {};

	add_format(bytes, "%s", UTF8_OFF NO_LINE_DRAWING SMALL_FONT);
	add_display(bytes, screen);
	add_glyphs(bytes, screen, glass, glyph_codes);

	for (unsigned int cell = 0; cell < glass->width * glass->height; cell++) {
		if (cell % glass->width == 0)
			add_move(bytes, cell, glass);
		add_code(bytes, screen, cell, glass, glyph_codes);
	}

	add_cursor(bytes, screen, glass);
	add_format(bytes, "%s", glass->utf8 ? UTF8_ON : "");
}

/* An older driver takes only the cursor back, so UTF-8 is turned on again before that. */
static void add_cells(struct bytes *bytes, const struct raw_screen *screen, const bool *cells,
		      const struct glass *glass, const u8 glyph_codes[SPLC780_SLOTS])
{
	add_format(bytes, "%s", PUT_ASIDE UTF8_OFF NO_LINE_DRAWING);
	for (unsigned int cell = 0; cell < glass->width * glass->height; cell++) {
		if (!cells[cell])
			continue;
		if (cell % glass->width == 0 || !cells[cell - 1])
			add_move(bytes, cell, glass);
		add_code(bytes, screen, cell, glass, glyph_codes);
	}
	add_format(bytes, "%s" TAKE_BACK, glass->utf8 ? UTF8_ON : "");
}

/* The bytes leave the driver's modes as they are, and its cursor too unless that is to change. */
void add_raw_changes(struct bytes *bytes, const struct raw_screen *screen,
		     const struct raw_changes *changes, const struct glass *glass)
{
	u8 glyph_codes[SPLC780_SLOTS];

	if (changes->clear)
		add_byte(bytes, '\f');
	for (unsigned int glyph = 0; glyph < SPLC780_SLOTS; glyph++) {
		const u8 *rows = screen->cgram + glyph * SPLC780_SLOT_ROWS;

		glyph_codes[glyph] = glyph < glass->slots ? glyph : stand_in(rows);
		if (glyph < glass->slots && changes->glyphs & BIT(glyph))
			add_glyph(bytes, glyph, rows);
	}

	if (memchr(changes->cells, true, sizeof(changes->cells)))
		add_cells(bytes, screen, changes->cells, glass, glyph_codes);
	if (changes->display)
		add_display(bytes, screen);
	if (changes->cursor)
		add_cursor(bytes, screen, glass);
}

/* The bytes clear the screen, and put back what was read from it. Then no row moves any more. */
void add_still_copy(struct bytes *bytes, const struct panel_text *text)
{
	unsigned int row = 1;

	add_format(bytes, "\f" PUT_ASIDE NO_LINE_DRAWING);
	for (size_t i = 0; i < text->length; i++) {
		u8 byte = text->bytes[i];

		if (byte == '\n')
			add_format(bytes, "\033[%uH", ++row);
		else
			add_byte(bytes, is_control(byte) ? ' ' : byte);
	}
	add_format(bytes, TAKE_BACK);
}
