/* SPDX-License-Identifier: GPL-2.0-only */
/* A twin takes a module's place on a bus, and shows on a panel what that module would show. */
#ifndef LCDCTL_TWIN_H
#define LCDCTL_TWIN_H

#include "panel/raw.h"
#include "run/led-chip.h"
#include "run/module.h"
#include "run/watch.h"

#define NEVER_MS	LLONG_MAX

/**
 * struct twin - a module in memory, and what a panel has been told of it
 * @module: the module
 * @led: the chip that runs its light
 * @bus: the number of its bus
 * @address: that of @module
 * @led_address: that of @led, or 0 if there is none
 * @is_real: the driver has, or had, this very module at that address
 * @ignores_probes: it answers only a message that writes a register
 * @may_become_pcf8574: it does so if the program treats it as one
 * @panel: where it draws
 * @glass: the same, as the drawing needs it
 * @is_used: the program has sent it something
 * @cgram: the glyphs, from whichever controller has had each last
 * @drawn: for each cell, the place in DDRAM that it was last drawn from
 * @cursor_shows: the panel has been told to show a cursor
 * @light: what module_light() gave when the panel was last told
 * @watch: what other programs have written since the last Clear
 * @has_new_text: the program has written text since it last blanked the glass
 * @first_byte_ms: when the oldest byte came that has not been acted on, or %NEVER_MS
 * @last_byte_ms: when the newest came
 * @hold_began_ms: when the program blanked the glass, or %NEVER_MS once that has been drawn
 * @retry_ms: no drawing is tried before this time
 * @refusal: the panel's last refusal, which the user has been told of, or 0
 */
struct twin {
	struct module module;
	struct led_chip led;
	unsigned int bus;
	unsigned int address;
	unsigned int led_address;
	bool is_real;
	bool ignores_probes;
	bool may_become_pcf8574;
	struct panel panel;
	struct glass glass;
	bool is_used;
	u8 cgram[SPLC780_CGRAM_SIZE];
	int drawn[SPLC780_MAX_CELLS];
	bool cursor_shows;
	int light;
	struct watch watch;
	bool has_new_text;
	long long first_byte_ms;
	long long last_byte_ms;
	long long hold_began_ms;
	long long retry_ms;
	int refusal;
};

void twin_init(struct twin *twin);
void twin_connect(struct twin *twin, const struct overlay_line *line, const struct panel *panel);
int twin_write(struct twin *twin, unsigned int address, const u8 *bytes, size_t count);
int twin_read(struct twin *twin, unsigned int address, u8 *bytes, size_t count);
long long twin_tend(struct twin *twin);
void twin_catch_up(struct twin *twin, bool ends_hold);

#endif
