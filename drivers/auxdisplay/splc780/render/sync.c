// SPDX-License-Identifier: GPL-2.0-only
/*
 * The only way to the glass. Start-up, resume and refresh draw nothing
 * themselves: they change what the chip is believed to hold, and the difference
 * from what it should hold is sent like any other.
 *
 * The glass must make sense between any two steps: a cell never shows a glyph
 * that is being replaced, and the cursor is hidden while the address counter is
 * anywhere else.
 */
#include "sync.h"

/* In place of a byte */
#define UNKNOWN		0x200
/* Added to a byte that is probably there, but is due to be read or rewritten */
#define STALE		0x400

#define LEFT_TO_RIGHT	(SPLC780_ENTRY | SPLC780_ENTRY_INCREMENT)
#define CURSOR_BITS	(SPLC780_CONTROL_CURSOR | SPLC780_CONTROL_BLINK)

/* Reads back differently from a chip that is out of step, reset or missing. */
#define PROBE_LOCATION	(SPLC780_DDRAM + 0x12)

static struct splc780_op command(u8 value)
{
	return (struct splc780_op){
		.type = SPLC780_OP_COMMAND,
		.value = value,
		.wait = value <= SPLC780_HOME ? SPLC780_WAIT_CLEAR : SPLC780_WAIT_EXEC,
	};
}

static struct splc780_op set_control(struct splc780_sync *sync, u8 control)
{
	sync->control = control;
	return command(control);
}

static struct splc780_op hide_cursor(struct splc780_sync *sync)
{
	return set_control(sync, sync->control & ~CURSOR_BITS);
}

static struct splc780_op go_to(struct splc780_sync *sync, unsigned int at)
{
	sync->at = at;
	sync->can_read = true;
	return command(SPLC780_SET_LOCATION + at);
}

/* Where the address counter goes after an access, or -1 if nowhere that we use. */
static int after(const struct splc780_sync *sync, unsigned int at)
{
	bool two_lines = sync->function & SPLC780_FUNCTION_TWO_LINES;
	unsigned int next_line;

	if (++at == SPLC780_CGRAM_SIZE)
		return -1;

	if (at == (two_lines ? SPLC780_LOCATIONS : SPLC780_DDRAM + SPLC780_CHIP_CELLS))
		next_line = SPLC780_DDRAM;
	else if (two_lines && at == SPLC780_DDRAM + SPLC780_LINE_CELLS)
		next_line = SPLC780_SECOND_LINE;
	else
		return at;

	return sync->controller->line_cells == SPLC780_LINE_CELLS ? next_line : -1;
}

static void begin_script(struct splc780_sync *sync)
{
	sync->script_length = 0;
	sync->script_done = 0;
}

static void add(struct splc780_sync *sync, struct splc780_op op)
{
	sync->script[sync->script_length++] = op;
}

static u8 with_width(const struct splc780_sync *sync)
{
	return sync->function | (sync->wide ? SPLC780_FUNCTION_8BIT : 0);
}

/* Unless the chip is @starting, its voltages are taken to be up, so that text need not wait. */
static void add_steps(struct splc780_sync *sync, const struct splc780_op_template *step, bool starting)
{
	const u8 operands[] = {
		[SPLC780_WITH_FUNCTION] = sync->function,
		[SPLC780_WITH_WIDTH] = with_width(sync),
		[SPLC780_WITH_CONTRAST_LOW] = sync->contrast % 16,
		[SPLC780_WITH_CONTRAST_HIGH] = sync->contrast / 16,
	};

	for (; step && step->operand != SPLC780_END; step++) {
		struct splc780_op op = step->op;

		op.value |= operands[step->operand];
		if (op.wait == SPLC780_WAIT_SUPPLY && !starting)
			op.wait = SPLC780_WAIT_EXEC;
		if (step->operand != SPLC780_IF_NARROW || !sync->wide)
			add(sync, op);
	}
}

static void add_hide_cursor(struct splc780_sync *sync)
{
	if (sync->control & CURSOR_BITS)
		add(sync, hide_cursor(sync));
}

static void add_check(struct splc780_sync *sync)
{
	add(sync, (struct splc780_op){ SPLC780_OP_CHECK, sync->at - SPLC780_DDRAM });
}

static void add_probe(struct splc780_sync *sync)
{
	add_hide_cursor(sync);
	add(sync, go_to(sync, PROBE_LOCATION));
	add_check(sync);
}

static void add_function(struct splc780_sync *sync)
{
	add(sync, command(SPLC780_FUNCTION | with_width(sync)));
}

/* Forget everything, and initialise the chip as the data sheet says. */
void splc780_sync_start(struct splc780_sync *sync)
{
	unsigned int at;

	for (at = 0; at < SPLC780_LOCATIONS; at++)
		sync->ram[at] = at < SPLC780_DDRAM ? UNKNOWN : ' ';
	sync->function = sync->want->function;
	sync->shift_stale = false;
	sync->at = -1;

	begin_script(sync);
	add_steps(sync, sync->controller->start, true);
	add_function(sync);
	add(sync, set_control(sync, SPLC780_CONTROL));
	add_steps(sync, sync->controller->setup, true);
	add(sync, command(SPLC780_CLEAR));
	add(sync, command(LEFT_TO_RIGHT));
	if (sync->read_back)
		add_probe(sync);
}

/* Begin a refresh: set the modes again, and mark all the rest as stale. */
void splc780_sync_doubt(struct splc780_sync *sync)
{
	unsigned int at;

	for (at = 0; at < SPLC780_LOCATIONS; at++)
		if (sync->want->ram[at] == SPLC780_UNUSED)
			sync->ram[at] = UNKNOWN;
		else
			sync->ram[at] |= STALE;
	sync->shift_stale = true;

	begin_script(sync);
	if (sync->read_back) {
		add_probe(sync);
	} else {
		add_hide_cursor(sync);
		add_steps(sync, sync->controller->resync, false);
		sync->at = -1;
	}
	add_function(sync);
	add_steps(sync, sync->controller->setup, false);
	add(sync, command(LEFT_TO_RIGHT));
	add(sync, command(sync->control));
	sync->can_read = false;
}

void splc780_sync_tune(struct splc780_sync *sync)
{
	begin_script(sync);
	add_steps(sync, sync->controller->setup, false);
}

/* Make sure that the chip has followed us or, without read-back, that the bus takes a step. */
void splc780_sync_check(struct splc780_sync *sync)
{
	int address = sync->at - SPLC780_DDRAM;

	begin_script(sync);
	if (!sync->read_back) {
		add(sync, command(LEFT_TO_RIGHT));
		return;
	}

	if (address >= 0)
		add_check(sync);
	/* Lines that nothing drives give the same nibble twice. */
	if (address < 0 || address / 16 == address % 16)
		add_probe(sync);
}

bool splc780_sync_script(struct splc780_sync *sync, struct splc780_op *op)
{
	if (sync->script_done == sync->script_length)
		return false;

	*op = sync->script[sync->script_done++];
	return true;
}

static unsigned int held(const struct splc780_sync *sync, unsigned int at)
{
	return sync->ram[at] & ~STALE;
}

static bool differs(const struct splc780_sync *sync, unsigned int at)
{
	return sync->want->ram[at] != SPLC780_UNUSED && sync->want->ram[at] != held(sync, at);
}

static u8 code_slots(const struct splc780_sync *sync, unsigned int code)
{
	return splc780_code_slots(sync->spec, code, sync->function & SPLC780_FUNCTION_TALL);
}

/* This runs before every step, so it passes over a slot that is not in use. */
static u8 changing_slots(const struct splc780_sync *sync)
{
	unsigned int top, at;
	u8 slots = 0;

	if (!sync->want->has_glyphs)
		return 0;

	for (top = 0; top < SPLC780_CGRAM_SIZE; top += SPLC780_SLOT_ROWS) {
		if (sync->want->ram[top] == SPLC780_UNUSED)
			continue;

		for (at = top; at < top + SPLC780_SLOT_ROWS; at++)
			if (differs(sync, at))
				slots |= code_slots(sync, top / SPLC780_SLOT_ROWS);
	}

	return slots;
}

bool splc780_sync_glyphs_pending(const struct splc780_sync *sync)
{
	return changing_slots(sync);
}

/* The next step towards having @value at a location */
static struct splc780_op store(struct splc780_sync *sync, unsigned int at, u8 value)
{
	/* Typing at the cursor takes it just where it should be. */
	bool typing = sync->at == at && after(sync, at) == sync->want->cursor;

	if (sync->control & CURSOR_BITS && !typing)
		return hide_cursor(sync);
	if (sync->at != at)
		return go_to(sync, at);

	sync->ram[at] = value;
	sync->at = after(sync, at);
	sync->can_read = false;
	return (struct splc780_op){ SPLC780_OP_WRITE, value };
}

/* Take the @changing slots off the glass, then fill them. */
static struct splc780_op load_glyphs(struct splc780_sync *sync, u8 changing)
{
	const struct splc780_image *want = sync->want;
	/* Users redefine a glyph that is on the glass to animate it. */
	u8 animated = sync->user_slots & want->user_slots;
	unsigned int at;

	for (at = SPLC780_DDRAM; at < SPLC780_LOCATIONS; at++) {
		u8 shown = code_slots(sync, held(sync, at));

		if (!(shown & changing) || want->ram[at] == SPLC780_UNUSED)
			continue;
		if (shown & animated && !differs(sync, at))
			continue;

		return store(sync, at,
			     code_slots(sync, want->ram[at]) & changing ? ' ' : want->ram[at]);
	}

	for (at = 0; !differs(sync, at); at++)
		;

	return store(sync, at, want->ram[at]);
}

/* Everything that is known to differ, but for the cursor */
bool splc780_sync_draw(struct splc780_sync *sync, struct splc780_op *op)
{
	const struct splc780_image *want = sync->want;
	u8 no_cursor = want->control & ~CURSOR_BITS;
	unsigned int at = sync->resume, left;
	u8 changing;

	if (sync->control != want->control && sync->control != no_cursor) {
		*op = set_control(sync, no_cursor);
		return true;
	}

	changing = changing_slots(sync);
	if (changing) {
		*op = load_glyphs(sync, changing);
		return true;
	}
	sync->user_slots = want->user_slots;

	for (left = SPLC780_LOCATIONS; left; left--, at = (at + 1) % SPLC780_LOCATIONS) {
		if (differs(sync, at)) {
			*op = store(sync, at, want->ram[at]);
			sync->resume = (at + (op->type == SPLC780_OP_WRITE)) % SPLC780_LOCATIONS;
			return true;
		}
	}

	sync->resume = SPLC780_DDRAM;
	return false;
}

static bool is_stale(const struct splc780_sync *sync, unsigned int at)
{
	return sync->ram[at] == (sync->want->ram[at] | STALE);
}

/* Everything that is stale. What differs is left to splc780_sync_draw(). */
bool splc780_sync_refresh(struct splc780_sync *sync, struct splc780_op *op)
{
	bool left_to_draw = false;
	unsigned int at;

	/* Most often it is where the last step has left the address counter. */
	at = sync->at >= 0 && is_stale(sync, sync->at) ? sync->at : 0;
	for (; at < SPLC780_LOCATIONS && !is_stale(sync, at); at++)
		left_to_draw |= sync->ram[at] & STALE && differs(sync, at);

	if (at == SPLC780_LOCATIONS) {
		/* Home is slow. Coming last, it is a whole frame away from the other long wait. */
		if (!sync->shift_stale || left_to_draw)
			return false;

		*op = command(SPLC780_HOME);
		sync->shift_stale = false;
		sync->at = -1;
	} else if (!sync->read_back) {
		*op = store(sync, at, held(sync, at));
	} else if (sync->at != at || !sync->can_read) {
		*op = go_to(sync, at);
	} else {
		*op = (struct splc780_op){ SPLC780_OP_READ };
	}

	return true;
}

/* Take note of the result of a read. Returns whether it was as believed. */
bool splc780_sync_was_read(struct splc780_sync *sync, u8 value)
{
	unsigned int at = sync->at, believed = held(sync, at);

	sync->ram[at] = at < SPLC780_DDRAM ? value & SPLC780_ROW_MASK : value;
	sync->at = after(sync, at);

	return sync->ram[at] == believed;
}

/* The cursor, once drawing and any refresh are over */
bool splc780_sync_cursor(struct splc780_sync *sync, struct splc780_op *op)
{
	const struct splc780_image *want = sync->want;

	if (want->control & CURSOR_BITS && sync->at != want->cursor)
		*op = go_to(sync, want->cursor);
	else if (sync->control != want->control)
		*op = set_control(sync, want->control);
	else
		return false;

	return true;
}
