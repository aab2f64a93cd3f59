/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From what a chip holds and what it should hold, these functions work out the next
 * operation. Each takes that operation as done once it has handed it out.
 *
 * A script is a fixed run of operations, such as the start-up. The caller must fetch
 * all of it with splc780_sync_script() before it asks for anything else.
 */
#ifndef SPLC780_SYNC_H
#define SPLC780_SYNC_H

#include <linux/types.h>

#include "../chip/controller.h"
#include "render.h"

#define SPLC780_SCRIPT_OPS	16

/**
 * struct splc780_sync - what one chip is believed to hold
 * @spec: the panel
 * @controller: the kind of chip
 * @want: what it should hold. The owner may change it between two operations, unless
 *	splc780_sync_glyphs_pending(). A new line mode or font needs splc780_sync_start().
 * @wide: the bus has eight data lines
 * @read_back: the chip can be read
 * @contrast: for a chip that sets its own; a new one needs splc780_sync_set_contrast()
 * @ram: the byte at each location, perhaps marked as stale or unknown
 * @at: the location in the address counter, or -1 if that is unknown
 * @can_read: a read would return the byte at @at
 * @control: the last display control instruction
 * @function: as in &struct splc780_image
 * @user_slots: as in &struct splc780_image
 * @shift_stale: the display may have been shifted behind our back. Undoing that
 *	ends a refresh.
 * @resume: where drawing goes on, so that no cell starves in a flood
 * @script: fixed operations that come before all others
 * @script_length: operations in @script
 * @script_done: how many of them have been handed out
 */
struct splc780_sync {
	const struct splc780_spec *spec;
	const struct splc780_controller *controller;
	const struct splc780_image *want;
	bool wide;
	bool read_back;
	u8 contrast;
	u16 ram[SPLC780_LOCATIONS];
	int at;
	bool can_read;
	u8 control;
	u8 function;
	u8 user_slots;
	bool shift_stale;
	unsigned int resume;
	struct splc780_op script[SPLC780_SCRIPT_OPS];
	unsigned int script_length;
	unsigned int script_done;
};

/* These write a script. */
void splc780_sync_start(struct splc780_sync *sync);
void splc780_sync_begin_refresh(struct splc780_sync *sync);
void splc780_sync_set_contrast(struct splc780_sync *sync);
void splc780_sync_check(struct splc780_sync *sync);

/* These hand out operations. */
bool splc780_sync_script(struct splc780_sync *sync, struct splc780_op *op);
bool splc780_sync_draw(struct splc780_sync *sync, struct splc780_op *op);
bool splc780_sync_refresh(struct splc780_sync *sync, struct splc780_op *op);
bool splc780_sync_cursor(struct splc780_sync *sync, struct splc780_op *op);

bool splc780_sync_note_read(struct splc780_sync *sync, u8 value);
bool splc780_sync_glyphs_pending(const struct splc780_sync *sync);

#endif
