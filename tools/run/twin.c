// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when a twin draws. Text goes to the panel a moment after it has come. But whatever
 * blanks the glass, as Clear does, begins a hold: until the program pauses, only the cells that
 * it writes are drawn. So a cell that gets the same text again is never blank in between.
 */
#include <errno.h>

#include "cli/command.h"
#include "cli/refusal.h"
#include "panel/light.h"
#include "run/draw.h"
#include "util/clock.h"

/* Text is drawn when the bus has been quiet for the first time, or else after the second. */
#define TEXT_QUIET_MS	3
#define TEXT_LONGEST_MS	10
/* The same for the end of a hold. Some libraries sleep for 50 ms after a Clear. */
#define HOLD_QUIET_MS	100
#define HOLD_LONGEST_MS	1000

static bool has_undrawn_text(const struct twin *twin)
{
	for (unsigned int i = 0; i < SPLC780_MAX_CHIPS; i++) {
		const struct hd44780_changes *changes = &twin->module.controllers[i].chip.changes;

		if (memchr(changes->cells, true, sizeof(changes->cells)))
			return true;
	}

	return false;
}

/* Draw now, if there is anything to draw. What the panel refuses is kept for the next try. */
void twin_catch_up(struct twin *twin, bool ends_hold)
{
	struct fault fault;
	int err;

	if (ends_hold && twin->hold_began_ms != NEVER_MS)
		twin->hold_began_ms = NEVER_MS;
	else if (twin->first_byte_ms == NEVER_MS)
		return;

	twin->has_new_text |= has_undrawn_text(twin);
	err = draw_twin(twin, &fault);
	if (err && err != twin->refusal)
		warn_user("%s (lcdctl keeps the text)", fault.text);
	twin->refusal = err;
	twin->retry_ms = err ? now_ms() + RETRY_MS : 0;
	twin->first_byte_ms = err ? 0 : NEVER_MS;
}

/* If text has come since the last time, the program has evidently finished a screen. */
static void begin_hold(struct module *module, u8 instruction)
{
	struct twin *twin = container_of(module, struct twin, module);

	if ((twin->has_new_text || has_undrawn_text(twin)) && now_ms() >= twin->retry_ms)
		twin_catch_up(twin, true);
	if (instruction == SPLC780_CLEAR)
		watch_begin(&twin->watch, &twin->panel);
	twin->has_new_text = false;
	twin->hold_began_ms = min(twin->hold_began_ms, twin->last_byte_ms);
	twin->first_byte_ms = min(twin->first_byte_ms, twin->last_byte_ms);
}

static long long due_ms(long long began_ms, long long last_ms, int quiet_ms, int longest_ms)
{
	return began_ms == NEVER_MS ? NEVER_MS : min(last_ms + quiet_ms, began_ms + longest_ms);
}

/* Draw what is due. Returns the time for the next call, or %NEVER_MS. */
long long twin_tend(struct twin *twin)
{
	for (;;) {
		long long text_ms = due_ms(twin->first_byte_ms, twin->last_byte_ms, TEXT_QUIET_MS,
					   TEXT_LONGEST_MS);
		long long hold_ms = due_ms(twin->hold_began_ms, twin->last_byte_ms, HOLD_QUIET_MS,
					   HOLD_LONGEST_MS);
		long long next_ms = max(min(text_ms, hold_ms), twin->retry_ms);

		if (now_ms() < next_ms)
			return next_ms;
		twin_catch_up(twin, now_ms() >= hold_ms);
	}
}

void twin_init(struct twin *twin)
{
	*twin = (struct twin){ .light = -1, .first_byte_ms = NEVER_MS, .hold_began_ms = NEVER_MS };
	module_init(&twin->module);
	twin->module.before_blanking = begin_hold;
}

/* Make it the module of @line, drawing on @panel. A new panel gets all that the last one had. */
void twin_connect(struct twin *twin, const struct overlay_line *line, const struct panel *panel)
{
	bool is_new = !twin->panel.backend || panel->identity != twin->panel.identity;

	module_wire(&twin->module, line);
	twin->bus = line_get(line, PARAM_BUS);
	twin->address = line_get(line, PARAM_ADDR);
	if (!twin->led_address && line_has(line, PARAM_LIGHT_CHIP)) {
		u32 lit = light_color(panel) ?: SPLC780_WHITE;

		twin->led_address = line_get(line, PARAM_LIGHT_ADDR);
		led_chip_init(&twin->led, line_get(line, PARAM_LIGHT_CHIP),
			      panel_setting(panel, "dark") ? 0 : lit);
	}
	if (!is_new)
		return;

	twin->panel = *panel;
	twin->glass = glass_of(panel);
	draw_start_afresh(twin);
	twin->retry_ms = 0;
	if (twin->is_used)
		twin->first_byte_ms = 0;
}

/* Take one message to the module or to its light. Returns 0 or -errno. */
int twin_write(struct twin *twin, unsigned int address, const u8 *bytes, size_t count)
{
	struct fault fault;

	if (twin->ignores_probes && count < 2)
		return -ENXIO;
	if (!count)
		return 0;
	if (!twin->is_used && panel_check_access(&twin->panel, &fault)) {
		if (twin->refusal != -EACCES)
			warn_user("%s", fault.text);
		twin->refusal = -EACCES;
		return -EACCES;
	}

	if (twin->may_become_pcf8574 && is_for_pcf8574(bytes, count))
		module_wire(&twin->module, &(struct overlay_line){ .overlay = OVERLAY_BACKPACK });
	twin->may_become_pcf8574 &= count == 1;

	twin->is_used = true;
	twin->last_byte_ms = now_ms();
	twin->first_byte_ms = min(twin->first_byte_ms, twin->last_byte_ms);
	if (address == twin->address)
		module_write(&twin->module, bytes, count);
	else
		led_chip_write(&twin->led, bytes, count);

	return 0;
}

/* Fill in one message from the module or from its light. Returns 0 or -errno. */
int twin_read(struct twin *twin, unsigned int address, u8 *bytes, size_t count)
{
	bool answers = address == twin->address ? module_read(&twin->module, bytes, count) :
						  led_chip_read(&twin->led, bytes, count);

	return answers ? 0 : -ENXIO;
}
