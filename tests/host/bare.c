// SPDX-License-Identifier: GPL-2.0-only
/* The driver's pure code in front of a one-chip panel model, for rig/host/host_driver.py. */
#include <linux/string.h>

#include "pins.h"
#include "render/sync.h"
#include "text/terminal.h"

#define LONG_ENOUGH_NS	50000000

struct bare {
	struct splc780_spec spec;
	struct splc780_terminal term;
	struct splc780_frame frame;
	struct splc780_sync sync;
	struct sim_panel panel;
	u64 now;
};

const size_t bare_size = sizeof(struct bare);

/* Returns how many bytes went to the chip's RAM. */
static unsigned int run(struct bare *bare, bool (*next)(struct splc780_sync *, struct splc780_op *))
{
	unsigned int writes = 0;
	struct splc780_op op;

	while (next(&bare->sync, &op)) {
		bool rs = op.type == SPLC780_OP_WRITE;

		bare->now += LONG_ENOUGH_NS;
		sim_controller_rise(&bare->panel.chips[0], bare->now, rs, false);
		sim_controller_fall(&bare->panel.chips[0], bare->now, rs, false, op.value);
		writes += rs;
	}

	return writes;
}

static void render(struct bare *bare)
{
	struct splc780_screen screen;

	splc780_terminal_snapshot(&bare->term, &screen);
	splc780_render(&bare->frame, &screen);
}

/* @bare is zeroed. Each segment is a row. */
void bare_start(struct bare *bare, const struct sim_segment *segments, unsigned int height,
		enum splc780_rom rom, unsigned int glyph_codes, bool tall)
{
	bare->spec = (struct splc780_spec){
		.width = segments->count,
		.height = height,
		.chips = 1,
		.lines = height > 1 ? 2 : 1,
		.stride = segments->count,
		.glyph_codes = glyph_codes,
		.rom = rom,
		.utf8 = true,
		.tall = tall,
	};
	bare->sync = (struct splc780_sync){
		.spec = &bare->spec, .controller = &splc780_hd44780,
		.want = bare->frame.images, .wide = true
	};
	sim_panel_init(&bare->panel, segments, height, false);
	sim_panel_power(&bare->panel, bare->now, true);

	splc780_terminal_init(&bare->term, &bare->spec);
	render(bare);
	splc780_sync_start(&bare->sync);
	run(bare, splc780_sync_script);
}

unsigned int bare_show(struct bare *bare, const u8 *bytes, size_t count, struct sim_glass *glass)
{
	unsigned int writes;

	splc780_terminal_write(&bare->term, bytes, count);
	render(bare);
	writes = run(bare, splc780_sync_draw);
	sim_panel_look(&bare->panel, bare->now, glass);

	return writes;
}
