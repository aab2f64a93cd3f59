// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target: the driver's pure code from the parser to the diff, in
 * front of the panel model. It aborts with the name of any property that fails.
 *
 * Input: a byte for the panel, a byte that seeds how the stream is cut, the stream.
 */
#include <stdio.h>
#include <stdlib.h>

#include <linux/kernel.h>
#include <linux/string.h>

#include "chip/sync.h"
#include "pins.h"
#include "text/terminal.h"

/* A cell's look: a ROM code, SIM_NONE, or this plus the dots of a glyph */
#define DOTS		BIT(63)
#define LONG_ENOUGH_NS	50000000

static const struct shape {
	u32 width, height, lines, segment_count;
	struct sim_segment segments[4];
} shapes[] = {
	{ 1, 1, 1, 1, { { 0, 0, 0, 1 } } },
	{ 8, 1, 1, 1, { { 0, 0, 0, 8 } } },
	{ 80, 1, 1, 1, { { 0, 0, 0, 80 } } },
	{ 16, 1, 2, 2, { { 0, 0, 0, 8 }, { 0, 1, 0, 8 } } },
	{ 4, 2, 1, 2, { { 0, 0, 0, 4 }, { 0, 0, 4, 4 } } },
	{ 16, 2, 2, 2, { { 0, 0, 0, 16 }, { 0, 1, 0, 16 } } },
	{ 20, 4, 2, 4, { { 0, 0, 0, 20 }, { 0, 1, 0, 20 }, { 0, 0, 20, 20 }, { 0, 1, 20, 20 } } },
	{ 40, 4, 2, 4, { { 0, 0, 0, 40 }, { 0, 1, 0, 40 }, { 1, 0, 0, 40 }, { 1, 1, 0, 40 } } },
};

static struct splc780_spec spec;
static struct splc780_screen screen;
static struct splc780_frame frame;
static struct splc780_sync chips[SPLC780_MAX_CHIPS];
static struct sim_panel panel;
static struct sim_glass glass;
static unsigned int cell_count;
static u64 now;

/* Each cell as it was when this update began, and as it should be at the end */
static u64 before[SIM_CELLS], wanted[SIM_CELLS];
static bool animated[SIM_CELLS];

static void require(bool holds, const char *property)
{
	if (holds)
		return;

	fprintf(stderr, "BROKEN: %s\n", property);
	abort();
}

static u64 dots(const u8 *rows, bool tall)
{
	u64 look = 0;

	for (int row = 0; row < (tall ? 11 : 8); row++)
		look = look << 5 | (rows[row] & 0x1f);

	return DOTS | look;
}

static u64 code_look(unsigned int code, const u8 *cgram, bool tall)
{
	return code < 16 ? dots(cgram + 8 * (code & (tall ? 6 : 7)), tall) : code;
}

static u64 seen(unsigned int cell)
{
	unsigned int chip = cell / 80;

	return code_look(glass.cells[cell], glass.cgram[chip], glass.modes[chip] & SIM_MODE_TALL);
}

/* What a position of the glass should show, or a space if the shift brings nothing there */
static u32 content(unsigned int at)
{
	int cell = splc780_spec_shifted_cell(&spec, screen.two_lines, screen.shift,
					     at % spec.width, at / spec.width);

	return cell < 0 ? ' ' : screen.cells[cell];
}

static bool slots_are_full(void)
{
	bool tall = splc780_screen_is_tall(&screen);
	u8 used = frame.images[0].user_slots;

	for (unsigned int at = 0; at < cell_count; at++)
		used |= splc780_code_slots(&spec, glass.cells[at], tall);

	return used == 0xff;
}

static bool shows(unsigned int at, u32 cell)
{
	bool tall = splc780_screen_is_tall(&screen);
	u8 rows[SPLC780_TALL_ROWS] = {};

	if (cell & SPLC780_CELL_CODE)
		return seen(at) == code_look(cell & 0xff, screen.glyphs, tall);
	if (splc780_rom_code(spec.rom, cell) >= 0)
		return seen(at) == splc780_rom_code(spec.rom, cell);
	if (!splc780_font_glyph(cell, rows))
		return seen(at) == splc780_char_ascii(cell);
	if (seen(at) == splc780_char_ascii(cell))
		return slots_are_full();

	/* Block elements are stretched in the tall font. */
	return seen(at) == dots(rows, tall) ||
	       (tall && cell / 32 == 0x2580 / 32 && seen(at) & DOTS);
}

static void check_glass_equals_screen(void)
{
	bool as_wired = screen.two_lines == (spec.lines == 2);
	int cursor = screen.underline || screen.blink ? splc780_screen_cursor_cell(&screen) : -1;

	for (unsigned int at = 0; at < cell_count; at++) {
		if (glass.cells[at] == SIM_NONE) {
			require(!screen.display || !as_wired, "the glass is lit");
			continue;
		}
		require(screen.display && shows(at, content(at)), "the glass equals the screen");
		require(screen.shift || (glass.cursor[at / 80] == at) == (cursor == at),
			"the cursor is in its place");
	}
}

static void check_no_wrong_cell(void)
{
	for (unsigned int at = 0; at < cell_count; at++)
		require(seen(at) == before[at] || seen(at) == wanted[at] || seen(at) == ' ' ||
			seen(at) == SIM_NONE || before[at] == SIM_NONE || animated[at],
			"no cell is wrong between two instructions");
}

static void check_nothing_moves(void)
{
	for (unsigned int at = 0; at < cell_count; at++)
		require(seen(at) == before[at], "a refresh is invisible");
}

static void run(bool (*next)(struct splc780_sync *, struct splc780_op *), unsigned int limit,
		void (*check)(void))
{
	struct splc780_op op;

	for (unsigned int i = 0; i < spec.chips; i++) {
		for (unsigned int steps = 0; steps < limit && next(&chips[i], &op); steps++) {
			bool rs = op.type == SPLC780_OP_WRITE;

			require(steps < 1000, "an update ends");
			now += LONG_ENOUGH_NS;
			sim_controller_rise(&panel.chips[i], now, rs, false);
			sim_controller_fall(&panel.chips[i], now, rs, false, op.value);
			if (check) {
				sim_panel_look(&panel, now, &glass);
				check();
			}
		}
	}
	sim_panel_look(&panel, now, &glass);
}

static void run_script(void (*write_script)(struct splc780_sync *), void (*check)(void))
{
	for (unsigned int i = 0; i < spec.chips; i++)
		write_script(&chips[i]);
	run(splc780_sync_script, -1, check);
}

static void note_looks(void)
{
	bool tall = splc780_screen_is_tall(&screen);

	for (unsigned int at = 0; at < cell_count; at++) {
		int location = splc780_spec_location(&spec, screen.two_lines, at % spec.width,
						     at / spec.width);
		u16 code = location < 0 ? SIM_NONE : frame.images[at / 80].ram[location];

		before[at] = seen(at);
		wanted[at] = code_look(code, frame.cgram, tall);
		/* The user's own glyph may change on the glass, but not one of the font's. */
		animated[at] = code == glass.cells[at] && content(at) & SPLC780_CELL_CODE &&
			       splc780_code_slots(&spec, code, tall) & chips[at / 80].user_slots;
	}
}

/* As in the worker, an update that loads no glyph may be cut short after @limit steps. */
static void update(const struct splc780_terminal *term, bool restart, unsigned int limit)
{
	splc780_terminal_snapshot(term, &screen);
	splc780_render(&frame, &screen);
	if (restart || chips[0].function != frame.images[0].function)
		run_script(splc780_sync_start, NULL);

	for (unsigned int i = 0; i < spec.chips; i++)
		if (splc780_sync_glyphs_pending(&chips[i]))
			limit = -1;

	note_looks();
	run(splc780_sync_draw, limit, check_no_wrong_cell);
	if (limit == -1) {
		run(splc780_sync_cursor, limit, check_no_wrong_cell);
		check_glass_equals_screen();
	}
}

static void set_up(u8 choice)
{
	const struct shape *shape = &shapes[choice % ARRAY_SIZE(shapes)];

	choice /= ARRAY_SIZE(shapes);
	cell_count = shape->width * shape->height;
	spec = (struct splc780_spec){
		.width = shape->width,
		.height = shape->height,
		.chips = cell_count > 80 ? 2 : 1,
		.lines = shape->lines,
		.stride = shape->width,
		.glyph_codes = SPLC780_GLYPH_CODES,
		.rom = choice & 1,
		.utf8 = !(choice & 2),
		.tall = choice & 4 && shape->lines == 1,
	};
	require(!splc780_spec_fault(&spec), "the panel is possible");

	memset(&frame, 0, sizeof(frame));
	for (unsigned int i = 0; i < SPLC780_MAX_CHIPS; i++)
		chips[i] = (struct splc780_sync){
			.spec = &spec, .controller = &splc780_hd44780,
			.want = &frame.images[i], .wide = true
		};
	sim_panel_init(&panel, shape->segments, shape->segment_count, false);
	sim_panel_power(&panel, now, true);
}

static void check_terminals(const struct splc780_terminal *whole,
			    const struct splc780_terminal *pieces)
{
	u8 text[SPLC780_TEXT_SIZE];

	require(!memcmp(whole, pieces, sizeof(*whole)), "any split gives the same screen");
	for (unsigned int at = cell_count; at < SPLC780_MAX_CELLS; at++)
		require(!whole->screen.cells[at], "nothing is written outside the screen");
	require(splc780_screen_text(&whole->screen, false, text) == cell_count + spec.height &&
		splc780_screen_text(&whole->screen, true, text) >= cell_count + spec.height,
		"read() gives every cell");
}

int test_one_input(const u8 *data, size_t size)
{
	struct splc780_terminal whole, pieces;
	unsigned int seed;

	if (size < 2)
		return 0;

	set_up(data[0]);
	seed = data[1];
	splc780_terminal_init(&whole, &spec);
	splc780_terminal_init(&pieces, &spec);
	whole.screen.scroll = data[0] & 0x40;
	pieces.screen.scroll = whole.screen.scroll;
	update(&pieces, true, -1);

	for (size_t at = 2, count; at < size; at += count) {
		unsigned int asked;

		count = min(size - at, 1UL + rand_r(&seed) % (1 + data[1] % 64));
		asked = splc780_terminal_write(&pieces, data + at, count);
		update(&pieces, asked & SPLC780_ASK_RESTART, rand_r(&seed) % 2 ? -1 : 4);
	}
	update(&pieces, false, -1);

	note_looks();
	run_script(splc780_sync_doubt, check_nothing_moves);
	run(splc780_sync_refresh, -1, check_nothing_moves);
	run(splc780_sync_cursor, -1, check_nothing_moves);
	check_glass_equals_screen();
	for (int i = 0; i < SIM_VIOLATIONS; i++)
		require(!panel.counters[i], sim_counter_names[i]);

	splc780_terminal_write(&whole, data + 2, size - 2);
	whole.asked = pieces.asked;
	check_terminals(&whole, &pieces);

	return 0;
}
