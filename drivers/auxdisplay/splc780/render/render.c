// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file gives each cell its ROM code. A character that the ROM lacks waits for
 * slots.c, which gives it a glyph or a stand-in.
 *
 * The display shift is applied here, and the chip's own is never used. That one cannot
 * be read, and restoring it takes a Return Home, which would make shifted text jump at
 * every refresh.
 */
#include <linux/string.h>

#include "../charset/charset.h"
#include "render.h"

/* In an image's RAM, this plus a cell's index stands for a cell that has no code yet. */
#define WAITING		0x200

/* The code that shows @cell with no help from the font, or -1 */
static int cell_code(const struct splc780_screen *screen, u32 cell)
{
	if (cell & SPLC780_CELL_CODE || splc780_in_every_rom(cell))
		return cell & 0xff;

	return splc780_rom_find(screen->rom, cell, screen->spec->glyph_codes, false);
}

static void place_cursor(struct splc780_image *image, const struct splc780_screen *screen,
			 unsigned int location)
{
	image->cursor = location;
	if (screen->underline)
		image->control |= SPLC780_CONTROL_CURSOR;
	if (screen->blink)
		image->control |= SPLC780_CONTROL_BLINK;
}

/* Lists the cells that are left @waiting, and returns their number. */
static unsigned int render_cells(struct splc780_frame *frame, const struct splc780_screen *screen,
				 u8 waiting[SPLC780_MAX_CELLS])
{
	const struct splc780_spec *spec = screen->spec;
	int cursor = splc780_screen_cursor_cell(screen);
	bool two_lines = screen->two_lines;
	unsigned int x, y, count = 0;

	for (y = 0; y < spec->height; y++) {
		struct splc780_image *image = &frame->images[splc780_spec_chip(spec, y)];

		for (x = 0; x < spec->width; x++) {
			int cell = splc780_spec_shifted_cell(spec, two_lines, screen->shift, x, y);
			int at = splc780_spec_location(spec, two_lines, x, y);
			int code;

			if (at < 0)
				continue;

			code = cell < 0 ? ' ' : cell_code(screen, screen->cells[cell]);
			if (code < 0) {
				code = WAITING + cell;
				waiting[count++] = cell;
			}
			image->ram[at] = code;
			if (cell >= 0 && cell == cursor)
				place_cursor(image, screen, at);
		}
	}

	return count;
}

static void start_image(struct splc780_image *image, const struct splc780_screen *screen)
{
	memset16(image->ram, SPLC780_UNUSED, SPLC780_LOCATIONS);
	image->control = SPLC780_CONTROL | (screen->display ? SPLC780_CONTROL_DISPLAY : 0);
	image->function = (screen->two_lines ? SPLC780_FUNCTION_TWO_LINES : 0) |
			  (splc780_screen_is_tall(screen) ? SPLC780_FUNCTION_TALL : 0);
}

static void render_waiting(struct splc780_image *image, const u8 *codes)
{
	unsigned int at;

	for (at = SPLC780_DDRAM; at < SPLC780_LOCATIONS; at++)
		if (image->ram[at] >= WAITING)
			image->ram[at] = codes[image->ram[at] - WAITING];
}

static void render_glyphs(struct splc780_image *image, const struct splc780_slots *slots, bool tall)
{
	unsigned int slot, row, at;

	for (slot = 0; slot < SPLC780_SLOTS; slot += 1 + tall) {
		if (!((slots->user | slots->shown) & BIT(slot)))
			continue;

		for (row = 0; row < splc780_glyph_rows(tall); row++) {
			at = slot * SPLC780_SLOT_ROWS + row;
			image->ram[at] = slots->cgram[at];
		}
	}
	image->user_slots = slots->user;
	image->has_glyphs = slots->user | slots->shown;
}

/**
 * splc780_render() - work out what the chips must hold to show a screen
 * @frame: receives the result. It must be zeroed before the first call, and left alone
 *	between calls, so that glyphs can keep their slots.
 * @screen: a snapshot
 */
void splc780_render(struct splc780_frame *frame, const struct splc780_screen *screen)
{
	u8 waiting[SPLC780_MAX_CELLS], codes[SPLC780_MAX_CELLS];
	unsigned int chip, count;

	for (chip = 0; chip < screen->spec->chips; chip++)
		start_image(&frame->images[chip], screen);

	count = render_cells(frame, screen, waiting);
	splc780_slots_update(&frame->slots, screen, waiting, count, codes);

	for (chip = 0; chip < screen->spec->chips; chip++) {
		if (count)
			render_waiting(&frame->images[chip], codes);
		render_glyphs(&frame->images[chip], &frame->slots, splc780_screen_is_tall(screen));
	}
}
