// SPDX-License-Identifier: GPL-2.0-only
/* Looks at the memory of an X2040 through a glass of the panel's size. */
#include "bridge/frame.h"
#include "panel/light.h"

void draw_frame(struct bytes *frame, const struct x2040 *x2040, const struct glass *glass)
{
	const struct hd44780 *chip = &x2040->chip;
	struct raw_screen screen = {
		.glyph_codes = SPLC780_GLYPH_CODES,
		.cgram = chip->cgram,
		.control = chip->control,
		.cursor = NO_CURSOR,
	};

	for (unsigned int cell = 0; cell < glass->width * glass->height; cell++) {
		int at = x2040_shown(x2040, glass->width, glass->height, cell % glass->width,
				     cell / glass->width);

		screen.codes[cell] = at < 0 ? ' ' : chip->ddram[at];
		if (at == (int)chip->at && !chip->in_cgram)
			screen.cursor = cell;
	}

	add_raw_screen(frame, &screen, glass);
	if (x2040->light_asked)
		add_format(frame, "%s", x2040->light ? LIGHT_ON_SEQUENCE : LIGHT_OFF_SEQUENCE);
}
