// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target: the driver's pure code from the parser to the diff, in
 * front of the panel model. It aborts with the name of any property that fails.
 *
 * Input: a byte for the panel, one that seeds how the stream is cut, one for the ROM
 * and the slots, then the stream.
 * In the stream, EVENT and the byte after it stand for what does not come by that file's
 * write(): other files, which may have a purpose, the sysfs files, and time.
 */
#include <stdio.h>
#include <stdlib.h>

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "characters.h"
#include "pins.h"
#include "render/sync.h"
#include "text/marquee.h"
#include "text/plain.h"
#include "text/slate.h"
#include "text/stack.h"

#define LONG_ENOUGH_NS	50000000
#define EVENT		0xfe
#define HEADER		3
#define FILES		3
#define MAX_WRITES	1024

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
static struct splc780_stack stack;
static struct splc780_terminal *const term = &stack.terminal;
static struct splc780_writer files[FILES];
/* The time of the screens. The panel model has its own. */
static s64 clock_ns;
/* Which of the writes to @files were taken whole, and how many there have been */
static bool taken[MAX_WRITES];
static unsigned int writes;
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

static u64 seen(unsigned int cell)
{
	unsigned int chip = cell / 80;

	return code_look(&spec, glass.cells[cell], glass.cgram[chip],
			 glass.modes[chip] & SIM_MODE_TALL);
}

/* What a position of the glass should show, or a space if the shift brings nothing there */
static u32 content(unsigned int at)
{
	int cell = splc780_spec_shifted_cell(&spec, screen.two_lines, screen.shift,
					     at % spec.width, at / spec.width);

	return cell < 0 ? ' ' : screen.cells[cell];
}

static u8 used_slots(void)
{
	bool tall = splc780_screen_is_tall(&screen);
	u8 used = frame.images[0].user_slots;

	for (unsigned int at = 0; at < cell_count; at++)
		used |= splc780_code_slots(&spec, glass.cells[at], tall);

	return used;
}

static void check_glass_equals_screen(void)
{
	bool as_wired = screen.two_lines == (spec.lines == 2);
	int cursor = screen.underline || screen.blink ? splc780_screen_cursor_cell(&screen) : -1;
	u8 used = used_slots();
	u64 first[SIM_CELLS];

	first_looks(&screen, first);
	for (unsigned int at = 0; at < cell_count; at++) {
		const char *fault;

		if (glass.cells[at] == SIM_NONE) {
			require(!screen.display || !as_wired, "the glass is lit");
			continue;
		}
		require(screen.display, "the glass is dark");
		fault = cell_fault(&screen, content(at), seen(at), used);
		require(!fault, fault);
		require(seen(at) == first[at], "a screen has one picture, whatever came before");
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
		for (unsigned int sent = 0; sent < limit && next(&chips[i], &op); sent++) {
			bool rs = op.type == SPLC780_OP_WRITE;

			require(sent < 1000, "an update ends");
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
		wanted[at] = code_look(&spec, code, frame.slots.cgram, tall);
		/* The user's own glyph may change on the glass, but not one of the font's. */
		animated[at] = code == glass.cells[at] && content(at) & SPLC780_CELL_CODE &&
			       splc780_code_slots(&spec, code, tall) & chips[at / 80].user_slots;
	}
}

static struct splc780_screen *top_screen(void)
{
	return stack.top ? &stack.top->screen : &term->screen;
}

/* Whether @columns of row @y show @text from some offset on, and the others stand still */
static bool is_window(unsigned int y, struct splc780_span columns, const u32 *text,
		      unsigned int length)
{
	unsigned int ring = length + SPLC780_MARQUEE_GAP;

	for (unsigned int offset = 0; offset < (length > columns.width ? ring : 1); offset++) {
		unsigned int x;

		for (x = 0; x < spec.width; x++) {
			unsigned int at = x - columns.left, from = (offset + at) % ring;
			u32 cell = top_screen()->cells[y * spec.width + x];

			if (at < columns.width)
				cell = from < length ? text[from] : ' ';
			if (screen.cells[y * spec.width + x] != cell)
				break;
		}
		if (x == spec.width)
			return true;
	}

	return false;
}

static void check_field_is_window(unsigned int y, const struct splc780_tail *tail)
{
	const u32 *cells = &top_screen()->cells[y * spec.width + tail->field.left];

	require(tail->end <= spec.width, "a row with a long field is not long itself");
	require(!memcmp(cells, tail->cells, tail->field.width * sizeof(u32)),
		"a field that was written over has stopped");
	require(is_window(y, tail->field, tail->cells, tail->field_length),
		"a long field shows a window on its text, and the rest of its row stands still");
}

static void check_rows_are_windows(void)
{
	const struct splc780_screen *top = top_screen();

	for (unsigned int y = 0; y < spec.height; y++) {
		unsigned int length = max(top->tails[y].end, spec.width);
		u32 text[SPLC780_LONG_ROW];

		if (top->tails[y].field.width) {
			check_field_is_window(y, &top->tails[y]);
			continue;
		}

		require(length <= SPLC780_LONG_ROW, "a row has its limit");
		require(length == spec.width || top->marquee || top->tails[y].message,
			"only a marquee or a message has long rows");
		for (unsigned int x = 0; x < length; x++)
			text[x] = splc780_screen_cell(top, x, y);
		while (length > spec.width && (text[length - 1] & ~SPLC780_CELL_CODE) == ' ')
			length--;

		require(is_window(y, (struct splc780_span){ .width = spec.width }, text, length),
			"a long row shows a window on its text, and others stand still");
	}
}

static void check_top(void)
{
	unsigned int notices = 0;

	for (const struct splc780_slate *each = stack.notices; each; each = each->older) {
		require(++notices <= SPLC780_MAX_NOTICES, "the notices have their limit");
		require(each->ends > clock_ns, "no notice outlasts its time");
	}
	require(!notices || stack.top == stack.notices, "the newest notice is on top");
	require(notices || !stack.top || splc780_screen_is_blank(&term->screen),
		"the idle screen hides no text");
	require(splc780_stack_color(&stack) && splc780_stack_color(&stack) <= SPLC780_WHITE,
		"the light has a colour");
	require(splc780_stack_next(&stack) > clock_ns, "nothing is overdue");
}

/*
 * As in the worker, an update that loads no glyph may be cut short after @limit
 * operations. One with no limit is as for fsync(), and so ends a hold.
 */
static void update(bool restart, unsigned int limit)
{
	splc780_stack_frame(&stack, &screen, clock_ns, limit == -1);
	check_top();
	if (!top_screen()->hold && (stack.top || !term->partial_length))
		check_rows_are_windows();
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

static void set_up(u8 choice, u8 characters)
{
	static const u8 glyph_codes[] = { SPLC780_GLYPH_CODES, SPLC780_GLYPH_CODES, 8, 6, 0 };
	const struct shape *shape = &shapes[choice % ARRAY_SIZE(shapes)];

	choice /= ARRAY_SIZE(shapes);
	cell_count = shape->width * shape->height;
	spec = (struct splc780_spec){
		.width = shape->width,
		.height = shape->height,
		.chips = cell_count > 80 ? 2 : 1,
		.lines = shape->lines,
		.stride = shape->width,
		.glyph_codes = glyph_codes[characters / SPLC780_ROMS % ARRAY_SIZE(glyph_codes)],
		.rom = characters % SPLC780_ROMS,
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

static bool same_rows(const struct splc780_terminal *a, const struct splc780_terminal *b)
{
	for (unsigned int y = 0; y < spec.height; y++) {
		unsigned int end = max(a->tails[y].end, spec.width);

		if (end != max(b->tails[y].end, spec.width) ||
		    memcmp(a->tails[y].cells + spec.width, b->tails[y].cells + spec.width,
			   (end - spec.width) * sizeof(u32)))
			return false;
	}

	return !memcmp(a->screen.cells, b->screen.cells, sizeof(a->screen.cells));
}

static void send_message(const u8 *bytes, size_t count)
{
	static struct splc780_terminal old, fresh;
	unsigned int asked;

	if (!splc780_plain_is_valid(bytes, count))
		return;

	memcpy(&old, term, sizeof(old));
	splc780_terminal_init(&fresh, &spec);
	splc780_terminal_set_rom(&fresh, term->screen.rom, true);
	splc780_terminal_message(&fresh, bytes, count, true);
	asked = splc780_terminal_message(term, bytes, count, true);

	require(same_rows(term, &fresh), "a message looks the same whatever came before");
	require(!(asked & ~SPLC780_ASK_HOLD) && term->sequence_length == old.sequence_length &&
		term->utf8 == old.utf8 && term->screen.display == old.screen.display &&
		term->screen.marquee == old.screen.marquee &&
		term->screen.wrap == old.screen.wrap &&
		term->screen.defined == old.screen.defined, "nothing in a message is a command");
	splc780_stack_changed(&stack, asked, clock_ns);
}

static void check_only_field_changed(const struct splc780_writer *file,
				     const struct splc780_terminal *old)
{
	for (unsigned int at = 0; at < cell_count; at++)
		require(term->screen.cells[at] == old->screen.cells[at] ||
			(file->purpose == SPLC780_FIELD && at / spec.width >= file->row &&
			 at % spec.width - file->columns.left < file->columns.width),
			"a file with a purpose writes only in its field");
	require(term->screen.cursor.x == old->screen.cursor.x &&
		term->screen.cursor.y == old->screen.cursor.y && term->utf8 == old->utf8 &&
		term->sequence_length == old->sequence_length &&
		term->screen.marquee == old->screen.marquee,
		"a file with a purpose moves no cursor and changes no mode");
}

static bool write_piece(struct splc780_writer *file, const u8 *bytes, size_t count)
{
	static struct splc780_stack old;
	int asked;

	memcpy(&old, &stack, sizeof(old));
	asked = splc780_writer_write(file, &stack, bytes, count, clock_ns);

	require(asked >= 0 || !memcmp(&old, &stack, sizeof(old)), "an error changes nothing");
	if (file->purpose != SPLC780_ORDINARY)
		check_only_field_changed(file, &old.terminal);

	return asked >= 0;
}

/* An error refuses a whole write, so only one that was taken at one go is tried in pieces. */
static void write_file(struct splc780_writer *file, const u8 *bytes, size_t size,
		       unsigned int *seed)
{
	bool *whole = &taken[writes];

	if (writes == MAX_WRITES)
		return;
	writes++;
	if (!seed || !*whole) {
		*whole = write_piece(file, bytes, size);
		return;
	}

	do {
		size_t count = min(size, 1UL + rand_r(seed) % 24);

		require(write_piece(file, bytes, count), "what is taken whole is taken in pieces");
		update(false, rand_r(seed) % 2 ? -1 : 4);
		bytes += count;
		size -= count;
	} while (size);
}

static void close_file(struct splc780_writer *file)
{
	splc780_writer_close(file, &stack, clock_ns);
	memset(file, 0, sizeof(*file));
}

/* A message or a write to another file, up to the next event; a close; or some time passing */
static size_t do_other_program(const u8 *data, size_t size, unsigned int *seed)
{
	static const unsigned int pauses_ms[] = { 0, 1, 29, 30, 500, 1999, 2000, SPLC780_MAX_MS };
	const u8 *next = memchr(data + 1, EVENT, size - 1);
	unsigned int choice = data[0] / 4 % 8;

	size = next ? next - data : size;
	if (!choice) {
		send_message(data + 1, size - 1);
		return size;
	}
	if (choice <= FILES) {
		write_file(&files[choice - 1], data + 1, size - 1, seed);
		return size;
	}

	if (choice <= 2 * FILES) {
		close_file(&files[choice - FILES - 1]);
	} else {
		clock_ns += pauses_ms[data[0] / 32] * NSEC_PER_MSEC;
		splc780_stack_advance(&stack, clock_ns);
	}

	return 1;
}

/* Another program, the marquee's steps or switch, or a ROM. Returns how many bytes it has used. */
static size_t do_event(const u8 *data, size_t size, unsigned int *seed)
{
	switch (data[0] % 4) {
	case 0:
		return do_other_program(data, size, seed);
	case 1:
		if (data[0] & 8)
			splc780_terminal_set_rom(term, data[0] / 16 % SPLC780_ROMS, true);
		else
			splc780_marquee_set(&term->screen, data[0] & 4);
		splc780_stack_changed(&stack, 0, clock_ns);
		break;
	default:
		for (int i = 0; i < 2 && seed; i++)
			splc780_marquee_step(top_screen(), data[0] / 4);
	}

	return 1;
}

/* With a @seed, the stream comes in pieces, rows move and the glass follows. Else at one go. */
static void play(const u8 *data, size_t size, unsigned int *seed)
{
	struct splc780_writer ordinary = { .purpose = SPLC780_ORDINARY };

	clock_ns = 0;
	writes = 0;
	splc780_stack_init(&stack, &spec);
	term->screen.scroll = data[0] & 0x40;
	if (seed)
		update(true, -1);

	for (size_t at = HEADER, count; at < size; at += count) {
		const u8 *event = memchr(data + at + 1, EVENT, size - at - 1);
		unsigned int asked = 0;

		if (data[at] == EVENT && at + 1 < size) {
			count = 1 + do_event(data + at + 1, size - at - 1, seed);
		} else {
			count = (event ?: data + size) - (data + at);
			if (seed)
				count = min(count, 1UL + rand_r(seed) % (1 + data[1] % 64));
			asked = splc780_writer_write(&ordinary, &stack, data + at, count, clock_ns);
		}
		if (seed)
			update(asked & SPLC780_ASK_RESTART, rand_r(seed) % 2 ? -1 : 4);
	}
}

/* Copy the text of each open file, and close it. The sanitizer finds any memory that is left. */
static void finish(u32 texts[FILES][SPLC780_MAX_CELLS])
{
	for (unsigned int i = 0; i < FILES; i++) {
		if (files[i].slate)
			memcpy(texts[i], files[i].slate->screen.cells, sizeof(texts[i]));
		close_file(&files[i]);
	}
	require(!stack.idle, "the idle screen ends with its file");
	splc780_stack_free(&stack);
	term->asked = 0;
	term->screen.hold = SPLC780_HOLD_NONE;
}

static void check_terminal(const struct splc780_terminal *whole)
{
	u8 text[SPLC780_TEXT_SIZE];

	require(!memcmp(term, whole, offsetof(struct splc780_terminal, before_clear)) &&
		same_rows(term, whole), "any split, and any time, gives the same screen");
	for (unsigned int at = cell_count; at < SPLC780_MAX_CELLS; at++)
		require(!term->screen.cells[at], "nothing is written outside the screen");
	require(splc780_screen_text(&screen, false, text) == cell_count + spec.height &&
		splc780_screen_text(&screen, true, text) >= cell_count + spec.height,
		"read() gives every cell");
}

int test_one_input(const u8 *data, size_t size)
{
	u32 texts[2][FILES][SPLC780_MAX_CELLS] = {};
	static struct splc780_terminal whole;
	unsigned int seed;

	if (size < HEADER)
		return 0;

	set_up(data[0], data[2]);
	play(data, size, NULL);
	finish(texts[0]);
	memcpy(&whole, term, sizeof(whole));

	seed = data[1];
	play(data, size, &seed);
	update(false, -1);

	note_looks();
	run_script(splc780_sync_begin_refresh, check_nothing_moves);
	run(splc780_sync_refresh, -1, check_nothing_moves);
	run(splc780_sync_cursor, -1, check_nothing_moves);
	check_glass_equals_screen();
	for (int i = 0; i < SIM_VIOLATIONS; i++)
		require(!panel.counters[i], sim_counter_names[i]);

	finish(texts[1]);
	check_terminal(&whole);
	require(!memcmp(texts[0], texts[1], sizeof(texts[0])), "any split gives the same text");

	return 0;
}
