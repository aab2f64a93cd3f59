// SPDX-License-Identifier: GPL-2.0-only
/* Tells a panel what has changed in its twin. All else on the panel is left to other programs. */
#include "panel/light.h"
#include "run/draw.h"

#define SHOWS_CURSOR	(SPLC780_CONTROL_CURSOR | SPLC780_CONTROL_BLINK)

static unsigned int count_chips(const struct twin *twin)
{
	return twin->module.map.enable[1] && twin->glass.height > 2 ? 2 : 1;
}

/* The chip that drives a cell. @at gets the place in its DDRAM that the cell shows, or -1. */
static const struct hd44780 *source_of(const struct twin *twin, unsigned int cell, int *at)
{
	unsigned int width = twin->glass.width, y = cell / width;
	unsigned int rows = count_chips(twin) == 2 ? 2 : twin->glass.height;
	const struct hd44780 *chip = &twin->module.controllers[y / rows].chip;

	*at = hd44780_shown(chip, (struct hd44780_view){ width, rows, width }, cell % width,
			    y % rows);

	return chip;
}

/* A program that shifts the display has its screen ready, so the shift shows at once. */
static bool is_held(const struct twin *twin)
{
	return twin->hold_began_ms != NEVER_MS && !twin->module.controllers->chip.shift;
}

static bool owes_clear(const struct twin *twin)
{
	const struct controller *controllers = twin->module.controllers;

	return controllers[0].chip.changes.cleared || controllers[1].chip.changes.cleared;
}

static void look_at_cells(const struct twin *twin, struct raw_screen *screen,
			  struct raw_changes *changes)
{
	for (unsigned int cell = 0; cell < twin->glass.width * twin->glass.height; cell++) {
		int at;
		const struct hd44780 *chip = source_of(twin, cell, &at);
		bool is_taken = twin->watch.taken_rows & BIT(cell / twin->glass.width);
		bool is_stale = chip->changes.cleared ? !is_taken : at != twin->drawn[cell];

		screen->codes[cell] = at < 0 ? ' ' : chip->ddram[at];
		changes->cells[cell] = (at >= 0 && chip->changes.cells[at]) ||
				       (is_stale && !is_held(twin));
		if (chip->control & SHOWS_CURSOR && at == (int)chip->at && !chip->in_cgram) {
			screen->cursor = cell;
			screen->control |= chip->control & SHOWS_CURSOR;
		}
	}
}

static void look_at_chips(struct twin *twin, struct raw_screen *screen, struct raw_changes *changes)
{
	changes->clear = !is_held(twin) && !twin->watch.taken_rows;
	for (unsigned int i = 0; i < count_chips(twin); i++) {
		const struct hd44780 *chip = &twin->module.controllers[i].chip;

		for (unsigned int at = 0; at < SPLC780_CGRAM_SIZE; at++)
			if (chip->changes.glyphs & BIT(at / SPLC780_SLOT_ROWS))
				twin->cgram[at] = chip->cgram[at];
		screen->control |= chip->control & SPLC780_CONTROL_DISPLAY;
		changes->glyphs |= chip->changes.glyphs;
		changes->clear &= chip->changes.cleared;
		changes->display |= chip->changes.control && !is_held(twin);
	}

	changes->cursor = !is_held(twin) &&
			  (changes->display || twin->cursor_shows || screen->cursor != NO_CURSOR);
}

/* What a hold has kept back stays noted. */
static void forget_changes(struct twin *twin, const struct raw_screen *screen,
			   const struct raw_changes *changes)
{
	for (unsigned int cell = 0; cell < twin->glass.width * twin->glass.height; cell++)
		if (changes->cells[cell] || !is_held(twin))
			source_of(twin, cell, &twin->drawn[cell]);
	if (changes->cursor)
		twin->cursor_shows = screen->cursor != NO_CURSOR;

	for (unsigned int i = 0; i < SPLC780_MAX_CHIPS; i++) {
		struct hd44780_changes *noted = &twin->module.controllers[i].chip.changes;

		*noted = (struct hd44780_changes){
			.cleared = noted->cleared && is_held(twin),
			.control = noted->control && is_held(twin),
		};
	}
}

static int draw_text(struct twin *twin, struct fault *fault)
{
	struct raw_screen screen = {
		.glyph_codes = twin->module.kind == MODULE_ST7032 ? twin->glass.slots :
								    SPLC780_GLYPH_CODES,
		.cgram = twin->cgram,
		.cursor = NO_CURSOR,
	};
	struct raw_changes changes = {};
	struct bytes bytes = {};
	int err;

	if (owes_clear(twin))
		watch_look_for_others(&twin->watch, &twin->panel);
	look_at_cells(twin, &screen, &changes);
	look_at_chips(twin, &screen, &changes);
	add_raw_changes(&bytes, &screen, &changes, &twin->glass);

	err = bytes.length ? panel_send(&twin->panel, bytes.data, bytes.length, fault) : 0;
	if (!err)
		forget_changes(twin, &screen, &changes);
	if (owes_clear(twin))
		watch_accept(&twin->watch, &twin->panel);

	return err;
}

/*
 * Each byte to a backpack carries the state of its light. Only a change is passed on, so that
 * text does not undo what another program has done to the light.
 */
static int draw_port_light(struct twin *twin, struct fault *fault)
{
	int light = module_light(&twin->module), err;

	if (light < 0 || light == twin->light || (!light && is_held(twin)))
		return 0;

	err = switch_light(&twin->panel, light ? LIGHT_ON : LIGHT_OFF, fault);
	if (!err)
		twin->light = light;

	return err;
}

static int draw_led(struct twin *twin, struct fault *fault)
{
	const struct panel *panel = &twin->panel;
	u32 shine = led_chip_shine(&twin->led);
	struct fault ignored;
	int err = 0;

	if (!twin->led.written)
		return 0;

	/* Dimming needs sysfs. Where that cannot be written, the light is only switched. */
	if (splc780_light_chips[twin->led.kind].channels == SPLC780_PRIMARIES)
		err = color_light(panel, shine, fault);
	else if (shine)
		dim_light(panel, 100.0 * (u8)shine / SPLC780_FULL_LEVEL, &ignored);
	err = err ?: switch_light(panel, shine ? LIGHT_ON : LIGHT_OFF, fault);
	twin->led.written = err;

	return err;
}

/* Returns 0, or -errno and a fault. What has not been drawn stays noted. */
int draw_twin(struct twin *twin, struct fault *fault)
{
	return draw_text(twin, fault) ?: draw_port_light(twin, fault) ?: draw_led(twin, fault);
}

/* Call this when a twin has got a panel, which then shows nothing of what the twin holds. */
void draw_start_afresh(struct twin *twin)
{
	for (unsigned int cell = 0; cell < twin->glass.width * twin->glass.height; cell++)
		source_of(twin, cell, &twin->drawn[cell]);
	if (!twin->is_used)
		return;

	for (unsigned int i = 0; i < SPLC780_MAX_CHIPS; i++) {
		struct hd44780 *chip = &twin->module.controllers[i].chip;

		for (unsigned int at = 0; at < SPLC780_CHIP_CELLS; at++)
			chip->changes.cells[at] |= chip->ddram[at] != ' ';
		for (unsigned int at = 0; at < SPLC780_CGRAM_SIZE; at++)
			chip->changes.glyphs |= chip->cgram[at] ? BIT(at / SPLC780_SLOT_ROWS) : 0;
		chip->changes.control = true;
	}
	twin->watch = (struct watch){};
	twin->light = -1;
	twin->led.written = twin->led_address;
}
