// SPDX-License-Identifier: GPL-2.0-only
#include "characters.h"
#include "charset/stand-in.h"
#include "pins.h"
#include "render/render.h"

static u64 dots(const u8 *rows, bool tall)
{
	u64 look = 0;

	for (int row = 0; row < (tall ? 11 : 8); row++)
		look = look << 5 | (rows[row] & 0x1f);

	return DOTS | look;
}

u64 code_look(const struct splc780_spec *spec, unsigned int code, const u8 *cgram, bool tall)
{
	return code < spec->glyph_codes ? dots(cgram + 8 * (code & (tall ? 6 : 7)), tall) : code;
}

/* The look of the font's glyph for @ch, or 0 */
static u64 glyph_look(u32 ch, bool tall)
{
	static const u8 stretch[] = { 0, 1, 2, 2, 3, 4, 5, 6, 6, 7 };
	u8 rows[SPLC780_TALL_ROWS] = {}, block[SPLC780_TALL_ROWS] = {};

	if (!splc780_font_glyph(ch, rows))
		return 0;
	if (!tall || !splc780_font_fills_cell(ch))
		return dots(rows, tall);

	for (unsigned int y = 0; y < sizeof(stretch); y++)
		block[y] = rows[stretch[y]];

	return dots(block, tall);
}

const char *cell_fault(const struct splc780_screen *screen, u32 cell, u64 look, u8 used)
{
	const struct splc780_spec *spec = screen->spec;
	u8 all = spec->glyph_codes < SPLC780_SLOTS ? BIT(spec->glyph_codes) - 1 : 0xff;
	bool tall = splc780_screen_is_tall(screen);
	u64 own;
	int code;

	if (cell & SPLC780_CELL_CODE)
		return look == code_look(spec, cell & 0xff, screen->glyphs, tall) ?
		       NULL : "a code shows as itself";

	code = splc780_rom_find(screen->rom, cell, spec->glyph_codes, false);
	if (code >= 0)
		return look == code ? NULL : "what the ROM has comes from the ROM";

	own = glyph_look(cell, tall);
	if (look == own)
		return NULL;
	if (look & DOTS && look != glyph_look(splc780_char_small(cell), tall))
		return "no cell shows another character's glyph";
	if (!(look & DOTS) && look != splc780_stand_in(screen->rom, cell, spec->glyph_codes).code)
		return "a character with no slot shows its stand-in";

	return own && used != all ? "no glyph is left out while a slot is free" : NULL;
}

void first_looks(const struct splc780_screen *screen, u64 *looks)
{
	const struct splc780_spec *spec = screen->spec;
	struct splc780_frame frame = {};

	splc780_render(&frame, screen);

	for (unsigned int y = 0; y < spec->height; y++) {
		const struct splc780_image *image = &frame.images[splc780_spec_chip(spec, y)];

		for (unsigned int x = 0; x < spec->width; x++) {
			int at = splc780_spec_location(spec, screen->two_lines, x, y);

			*looks++ = code_look(spec, at < 0 ? SIM_NONE : image->ram[at],
					     frame.slots.cgram, splc780_screen_is_tall(screen));
		}
	}
}
