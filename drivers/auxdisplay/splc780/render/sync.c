// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file decides every operation that a chip gets. Start-up, resume and refresh draw
 * nothing themselves: they change what the chip is believed to hold, and the difference
 * from what it should hold is then sent like any other.
 *
 * The glass must make sense between any two operations. So a cell never shows a glyph
 * that is being replaced, and the cursor is hidden while the address counter is
 * anywhere else.
 */
#include "sync.h"

/* In &splc780_sync.ram: nothing is known of the byte at this location. */
#define UNKNOWN		0x200
/* Added to a byte that is probably there, but is due to be read or rewritten */
#define STALE		0x400

#define LEFT_TO_RIGHT	(SPLC780_ENTRY | SPLC780_ENTRY_INCREMENT)
#define CURSOR_BITS	(SPLC780_CONTROL_CURSOR | SPLC780_CONTROL_BLINK)

/*
 * The address counter is set to this location and read back, to see if the chip works. One
 * that is out of sync, reset or missing cannot give this address by chance.
 */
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
static int next_location(const struct splc780_sync *sync, unsigned int at)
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

/*
 * Add a controller's list of operations to the script. Only a chip that is @starting needs
 * the long wait for its voltages. In a refresh that wait would just delay text.
 */
static void add_template(struct splc780_sync *sync, const struct splc780_op_template *entry,
			 bool starting)
{
	const u8 operands[] = {
		[SPLC780_WITH_FUNCTION] = sync->function,
		[SPLC780_WITH_WIDTH] = with_width(sync),
		[SPLC780_WITH_CONTRAST_LOW] = sync->contrast % 16,
		[SPLC780_WITH_CONTRAST_HIGH] = sync->contrast / 16,
	};

	for (; entry && entry->operand != SPLC780_END; entry++) {
		struct splc780_op op = entry->op;

		op.value |= operands[entry->operand];
		if (op.wait == SPLC780_WAIT_SUPPLY && !starting)
			op.wait = SPLC780_WAIT_EXEC;
		if (entry->operand != SPLC780_IF_NARROW || !sync->wide)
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

/**
 * splc780_sync_start() - write the script that initialises a chip
 * @sync: the chip
 *
 * All that was known of the chip is forgotten, and the script leaves it blank.
 */
void splc780_sync_start(struct splc780_sync *sync)
{
	unsigned int at;

	for (at = 0; at < SPLC780_LOCATIONS; at++)
		sync->ram[at] = at < SPLC780_DDRAM ? UNKNOWN : ' ';
	sync->function = sync->want->function;
	sync->shift_stale = false;
	sync->at = -1;

	begin_script(sync);
	add_template(sync, sync->controller->start, true);
	add_function(sync);
	add(sync, set_control(sync, SPLC780_CONTROL));
	add_template(sync, sync->controller->setup, true);
	add(sync, command(SPLC780_CLEAR));
	add(sync, command(LEFT_TO_RIGHT));
	if (sync->read_back)
		add_probe(sync);
}

/**
 * splc780_sync_begin_refresh() - write the script that begins a refresh
 * @sync: the chip
 *
 * The script sets the modes again. The RAM is marked as stale, which makes
 * splc780_sync_refresh() read or rewrite it.
 */
void splc780_sync_begin_refresh(struct splc780_sync *sync)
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
		add_template(sync, sync->controller->resync, false);
		sync->at = -1;
	}
	add_function(sync);
	add_template(sync, sync->controller->setup, false);
	add(sync, command(LEFT_TO_RIGHT));
	add(sync, command(sync->control));
	sync->can_read = false;
}

/**
 * splc780_sync_set_contrast() - write the script that sends a new contrast
 * @sync: the chip
 */
void splc780_sync_set_contrast(struct splc780_sync *sync)
{
	begin_script(sync);
	add_template(sync, sync->controller->setup, false);
}

/**
 * splc780_sync_check() - write a script that fails if the chip is not there
 * @sync: the chip
 *
 * With read-back it checks the address counter. Without, it sends a harmless
 * instruction, for the bus to acknowledge.
 */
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
	/* Floating lines give the same nibble twice, so such an address proves nothing. */
	if (address < 0 || address / 16 == address % 16)
		add_probe(sync);
}

/**
 * splc780_sync_script() - get the next operation of the script
 * @sync: the chip
 * @op: receives the operation
 *
 * Return: False if there is none.
 */
bool splc780_sync_script(struct splc780_sync *sync, struct splc780_op *op)
{
	if (sync->script_done == sync->script_length)
		return false;

	*op = sync->script[sync->script_done++];
	return true;
}

static unsigned int believed(const struct splc780_sync *sync, unsigned int at)
{
	return sync->ram[at] & ~STALE;
}

static bool differs(const struct splc780_sync *sync, unsigned int at)
{
	return sync->want->ram[at] != SPLC780_UNUSED && sync->want->ram[at] != believed(sync, at);
}

static u8 code_slots(const struct splc780_sync *sync, unsigned int code)
{
	return splc780_code_slots(sync->spec, code, sync->function & SPLC780_FUNCTION_TALL);
}

/* The slots whose glyph has to change. This runs before every operation, and must be quick. */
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

/**
 * splc780_sync_glyphs_pending() - tell whether glyphs have yet to be loaded
 * @sync: the chip
 *
 * Return: True if CGRAM differs from what it should hold.
 */
bool splc780_sync_glyphs_pending(const struct splc780_sync *sync)
{
	return changing_slots(sync);
}

/* The next operation on the way to storing @value at a location */
static struct splc780_op store(struct splc780_sync *sync, unsigned int at, u8 value)
{
	/* If this write leaves the address counter at the cursor, the cursor may stay on. */
	bool typing = sync->at == at && next_location(sync, at) == sync->want->cursor;

	if (sync->control & CURSOR_BITS && !typing)
		return hide_cursor(sync);
	if (sync->at != at)
		return go_to(sync, at);

	sync->ram[at] = value;
	sync->at = next_location(sync, at);
	sync->can_read = false;
	return (struct splc780_op){ SPLC780_OP_WRITE, value };
}

/*
 * Get the next operation that loads the @changing slots. Cells that show one of them are
 * rewritten or blanked first, so that no cell shows a glyph that is meant for another.
 */
static struct splc780_op load_glyphs(struct splc780_sync *sync, u8 changing)
{
	const struct splc780_image *want = sync->want;
	/* Users animate a glyph by redefining it while it shows, so its cells are left alone. */
	u8 animated = sync->user_slots & want->user_slots;
	unsigned int at;

	for (at = SPLC780_DDRAM; at < SPLC780_LOCATIONS; at++) {
		u8 shown = code_slots(sync, believed(sync, at));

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

/**
 * splc780_sync_draw() - get the next operation that draws what has changed
 * @sync: the chip
 * @op: receives the operation
 *
 * The cursor is left to splc780_sync_cursor().
 *
 * Return: False if there is none.
 */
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

/**
 * splc780_sync_refresh() - get the next operation that reads or rewrites a stale byte
 * @sync: the chip
 * @op: receives the operation
 *
 * Bytes that have to change anyway are left to splc780_sync_draw().
 *
 * Return: False if there is none.
 */
bool splc780_sync_refresh(struct splc780_sync *sync, struct splc780_op *op)
{
	bool left_to_draw = false;
	unsigned int at;

	/* The next stale byte is most often the one at the address counter. */
	at = sync->at >= 0 && is_stale(sync, sync->at) ? sync->at : 0;
	for (; at < SPLC780_LOCATIONS && !is_stale(sync, at); at++)
		left_to_draw |= sync->ram[at] & STALE && differs(sync, at);

	if (at == SPLC780_LOCATIONS) {
		/*
		 * Return Home undoes a display shift that noise may have caused. It is slow,
		 * and so is the start of a refresh. Putting it at the end means that no text
		 * has to wait for both.
		 */
		if (!sync->shift_stale || left_to_draw)
			return false;

		*op = command(SPLC780_HOME);
		sync->shift_stale = false;
		sync->at = -1;
	} else if (!sync->read_back) {
		*op = store(sync, at, believed(sync, at));
	} else if (sync->at != at || !sync->can_read) {
		*op = go_to(sync, at);
	} else {
		*op = (struct splc780_op){ SPLC780_OP_READ };
	}

	return true;
}

/**
 * splc780_sync_note_read() - take note of the result of a read
 * @sync: the chip
 * @value: the byte that was read
 *
 * Return: True if the byte is the expected one.
 */
bool splc780_sync_note_read(struct splc780_sync *sync, u8 value)
{
	unsigned int at = sync->at, expected = believed(sync, at);

	sync->ram[at] = at < SPLC780_DDRAM ? value & SPLC780_ROW_MASK : value;
	sync->at = next_location(sync, at);

	return sync->ram[at] == expected;
}

/**
 * splc780_sync_cursor() - get the next operation that puts the cursor in its place
 * @sync: the chip
 * @op: receives the operation
 *
 * Call it once drawing and any refresh are over.
 *
 * Return: False if there is none.
 */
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
