// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each character gets a ROM code, else a CGRAM slot, else an ASCII stand-in.
 *
 * The display shift is applied here, and the chip's own is never used. That
 * one cannot be read, and restoring it takes a Return Home, which would make
 * shifted text jump at every refresh.
 */
#include <linux/string.h>

#include "render.h"

/* In place of a byte, between the two passes: the glyph is in no slot yet. */
#define NEEDS_SLOT	0x200

/**
 * struct render - one run of splc780_render()
 * @frame: the frame being made
 * @screen: the screen to show
 * @tall: glyphs take two slots each
 * @user: the slots that are the user's
 * @taken: the slots that this frame uses for glyphs of the font
 */
struct render {
	struct splc780_frame *frame;
	const struct splc780_screen *screen;
	bool tall;
	u8 user;
	u8 taken;
};

/* The slots that the user has defined, or is showing without having done so. */
static u8 user_slots(const struct splc780_screen *screen, bool tall)
{
	unsigned int i;
	u8 slots = 0;

	for (i = 0; i < SPLC780_SLOTS; i++)
		if (screen->defined & BIT(i))
			slots |= splc780_code_slots(screen->spec, i, tall);

	for (i = 0; i < screen->spec->width * screen->spec->height; i++)
		if (screen->cells[i] & SPLC780_CELL_CODE)
			slots |= splc780_code_slots(screen->spec, screen->cells[i] & 0xff, tall);

	return slots;
}

static bool draw_glyph(u32 ch, bool tall, u8 rows[SPLC780_TALL_ROWS])
{
	unsigned int y;

	memset(rows, 0, SPLC780_TALL_ROWS);
	if (!splc780_font_glyph(ch, rows))
		return false;

	/* Letters keep their size in the tall font, but block elements fill its ten rows. */
	if (tall && ch >= 0x2580 && ch <= 0x259f)
		for (y = 9; y; y--)
			rows[y] = rows[(2 * y + 1) * SPLC780_FONT_ROWS / 20];

	return true;
}

/* The slot that holds @rows already, or -1. */
static int reuse_slot(struct render *r, const u8 *rows)
{
	unsigned int slot;

	for (slot = 0; slot < SPLC780_SLOTS; slot += 1 + r->tall) {
		if (r->user & BIT(slot))
			continue;
		if (memcmp(r->frame->cgram + slot * SPLC780_SLOT_ROWS, rows,
			   splc780_glyph_rows(r->tall)))
			continue;

		r->taken |= splc780_code_slots(r->screen->spec, slot, r->tall);
		return slot;
	}

	return -1;
}

/* Put @rows into a free slot that is not one of @avoid. Returns it, or -1. */
static int fill_slot(struct render *r, const u8 *rows, u8 avoid)
{
	struct splc780_frame *frame = r->frame;
	unsigned int i;

	for (i = 0; i < SPLC780_SLOTS; i++) {
		unsigned int slot = (frame->next_slot + i) % SPLC780_SLOTS;
		u8 slots = splc780_code_slots(r->screen->spec, slot, r->tall);

		if ((r->tall && slot % 2) || slots & (r->user | r->taken | avoid))
			continue;

		memcpy(frame->cgram + slot * SPLC780_SLOT_ROWS, rows, splc780_glyph_rows(r->tall));
		frame->next_slot = slot + 1;
		r->taken |= slots;
		return slot;
	}

	return -1;
}

static u16 cell_code(struct render *r, u32 cell, bool may_fill)
{
	u8 rows[SPLC780_TALL_ROWS];
	int code;

	if (cell & SPLC780_CELL_CODE)
		return cell & 0xff;

	code = splc780_rom_code(r->screen->rom, cell);
	if (code >= 0)
		return code;
	if (!draw_glyph(cell, r->tall, rows))
		return splc780_char_ascii(cell);

	code = reuse_slot(r, rows);
	if (code >= 0)
		return code;
	if (!may_fill)
		return NEEDS_SLOT;

	/* Cells have to be blanked while a slot that is on the glass changes. */
	code = fill_slot(r, rows, r->frame->shown_slots);
	if (code < 0)
		code = fill_slot(r, rows, 0);

	return code >= 0 ? code : splc780_char_ascii(cell);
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

/* Returns false if a cell still needs a slot. */
static bool render_cells(struct render *r, bool may_fill)
{
	const struct splc780_screen *screen = r->screen;
	const struct splc780_spec *spec = screen->spec;
	int cursor = splc780_screen_cursor_cell(screen);
	bool two_lines = screen->two_lines, done = true;
	unsigned int x, y;

	for (y = 0; y < spec->height; y++) {
		struct splc780_image *image = &r->frame->images[splc780_spec_chip(spec, y)];

		for (x = 0; x < spec->width; x++) {
			int cell = splc780_spec_shifted_cell(spec, two_lines, screen->shift, x, y);
			int at = splc780_spec_location(spec, two_lines, x, y);

			if (at < 0 || image->ram[at] < SPLC780_UNUSED)
				continue;

			image->ram[at] = cell < 0 ? ' ' :
					 cell_code(r, screen->cells[cell], may_fill);
			done &= image->ram[at] != NEEDS_SLOT;
			if (cell >= 0 && cell == cursor)
				place_cursor(image, screen, at);
		}
	}

	return done;
}

static void start_image(const struct render *r, struct splc780_image *image)
{
	unsigned int at;

	for (at = 0; at < SPLC780_LOCATIONS; at++)
		image->ram[at] = SPLC780_UNUSED;

	image->control = SPLC780_CONTROL | (r->screen->display ? SPLC780_CONTROL_DISPLAY : 0);
	image->function = (r->screen->two_lines ? SPLC780_FUNCTION_TWO_LINES : 0) |
			  (r->tall ? SPLC780_FUNCTION_TALL : 0);
	image->user_slots = r->user;
}

static void render_glyphs(const struct render *r, struct splc780_image *image)
{
	unsigned int slot, row, at;

	for (slot = 0; slot < SPLC780_SLOTS; slot += 1 + r->tall) {
		if (!((r->user | r->taken) & BIT(slot)))
			continue;

		for (row = 0; row < splc780_glyph_rows(r->tall); row++) {
			at = slot * SPLC780_SLOT_ROWS + row;
			if (r->user & BIT(slot))
				r->frame->cgram[at] = r->screen->glyphs[at];
			image->ram[at] = r->frame->cgram[at];
		}
	}
}

/* @frame is zeroed at first, and from then on holds the frame before. */
void splc780_render(struct splc780_frame *frame, const struct splc780_screen *screen)
{
	bool tall = splc780_screen_is_tall(screen);
	struct render r = {
		.frame = frame,
		.screen = screen,
		.tall = tall,
		.user = user_slots(screen, tall),
	};
	unsigned int chip;

	for (chip = 0; chip < screen->spec->chips; chip++)
		start_image(&r, &frame->images[chip]);

	/* Glyphs that have a slot keep it; only then is the rest handed out. */
	if (!render_cells(&r, false))
		render_cells(&r, true);

	for (chip = 0; chip < screen->spec->chips; chip++)
		render_glyphs(&r, &frame->images[chip]);
	frame->shown_slots = r.taken;
}
