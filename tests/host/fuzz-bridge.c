// SPDX-License-Identifier: GPL-2.0-only
/*
 * Any bytes go to the bridge's X2040 and to the simulated chip, which share no
 * code, and the bridge's frames go to the driver's terminal. That must then
 * show what the chip would. The first three bytes choose the glass.
 */
#include <assert.h>
#include <string.h>

#include "bridge/frame.h"
#include "controller.h"
#include "text/terminal.h"

#define ESCAPE		0xfe
#define ESC		0x1b
#define HEADER		3
#define FRAME_EVERY	64

static const u8 shapes[][2] = {
	{ 1, 1 }, { 8, 1 }, { 16, 1 }, { 80, 1 }, { 8, 2 }, { 16, 2 }, { 40, 2 }, { 20, 3 },
	{ 16, 4 }, { 20, 4 }, { 40, 4 },
};

static struct glass glass;
static struct x2040 bridge;
static struct splc780_terminal term;

/* Once the stream has done what the data sheets leave open, the model is no guide. */
static struct sim_controller model;
static bool model_knows;

static void strobe(bool rs, u8 byte)
{
	u64 now = model.busy_until + 1000000;

	sim_controller_rise(&model, now, rs, false);
	sim_controller_fall(&model, now + 1000, rs, false, byte);
}

static void instruct_model(u8 code)
{
	if (code == 0x02 || code == 0x03)
		return;

	/* An X2040 has all eight lines, and the small font. */
	if (code >> 5 == 1) {
		code = (code & 0x08) | 0x30;
		if (model.two_lines != !!(code & 0x08) && !model.in_cgram && model.address >= 40)
			model_knows = false;
	}
	strobe(false, code);
	if (!model.in_cgram && sim_controller_index(&model, model.address) < 0)
		model_knows = false;
}

static void check_against_model(void)
{
	assert(!memcmp(bridge.chip.ddram, model.ddram, sizeof(bridge.chip.ddram)));
	for (unsigned int i = 0; i < sizeof(bridge.chip.cgram); i++)
		assert(bridge.chip.cgram[i] == (model.cgram[i] & 0x1f));
	assert(term.screen.display == model.display);

	/* Only these glasses have one wiring, on which all programs agree. */
	if (!model.display || !(glass.height == 2 || glass.width == 20))
		return;
	for (unsigned int y = 0; y < glass.height; y++)
		for (unsigned int x = 0; x < glass.width; x++)
			assert(x2040_shown(&bridge, glass.width, glass.height, x, y) ==
			       sim_controller_shown(&model, y % 2, y / 2 * glass.width + x));
}

static void check_cell(u32 cell, u8 code)
{
	u8 shown = cell;

	if (code == ESC) {
		assert(cell == splc780_rom_char(glass.rom, code));
		return;
	}

	assert(cell & SPLC780_CELL_CODE);
	if (code >= SPLC780_GLYPH_CODES)
		assert(shown == code);
	else if (shown < glass.slots)
		assert(!memcmp(term.screen.glyphs + 8 * shown, bridge.chip.cgram + code % 8 * 8,
			       8));
	else
		assert(glass.slots < SPLC780_SLOTS && splc780_in_every_rom(shown));
}

static void draw_and_check(void)
{
	struct bytes frame = {};
	unsigned int asked;

	draw_frame(&frame, &bridge, &glass);
	asked = splc780_terminal_write(&term, frame.data, frame.length);
	assert(asked == (!bridge.light_asked ? 0 : bridge.light ? SPLC780_ASK_LIGHT_ON :
								  SPLC780_ASK_LIGHT_OFF));
	assert(!term.sequence_length && !term.partial_length);
	bridge.light_asked = false;

	for (unsigned int y = 0; y < glass.height; y++) {
		for (unsigned int x = 0; x < glass.width; x++) {
			int at = x2040_shown(&bridge, glass.width, glass.height, x, y);

			check_cell(splc780_screen_cell(&term.screen, x, y),
				   at < 0 ? ' ' : bridge.chip.ddram[at]);
		}
	}

	if (model_knows)
		check_against_model();
}

static void start(const u8 *header)
{
	static const u8 slots[] = { 8, 8, 6, 0 };
	static u64 counters[SIM_COUNTERS];
	static struct splc780_spec spec;
	const u8 *shape = shapes[header[0] % ARRAY_SIZE(shapes)];

	glass = (struct glass){
		shape[0], shape[1], slots[header[1] % 4], header[2] % SPLC780_ROMS,
	};
	spec = (struct splc780_spec){
		.width = glass.width, .height = glass.height, .lines = 2, .rom = glass.rom,
		.glyph_codes = glass.slots < SPLC780_SLOTS ? glass.slots : SPLC780_GLYPH_CODES,
	};
	splc780_terminal_init(&term, &spec);
	x2040_init(&bridge);

	model = (struct sim_controller){
		.kind = &sim_splc780, .counters = counters, .slots = SPLC780_SLOTS, .khz = 270,
	};
	sim_controller_power_up(&model, 0, true);
	memset(model.cgram, 0, sizeof(model.cgram));
	strobe(false, 0x38);
	strobe(false, 0x0c);
	model_knows = true;
}

int test_one_input(const u8 *data, size_t size)
{
	if (size < HEADER)
		return 0;
	start(data);

	for (size_t i = HEADER; i < size; i++) {
		x2040_receive(&bridge, data[i]);
		if (data[i] != ESCAPE && i > HEADER && data[i - 1] == ESCAPE)
			instruct_model(data[i]);
		else if (data[i] != ESCAPE)
			strobe(true, data[i]);

		if (i % FRAME_EVERY == 0 || i == size - 1)
			draw_and_check();
	}

	return 0;
}
