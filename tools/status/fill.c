// SPDX-License-Identifier: GPL-2.0-only
/* Fills the values into a page's rows, and has each row laid out as "lcdctl show" would. */
#include <math.h>

#include "layout/big.h"
#include "status/template.h"

/* The layout drops ordinary blanks from the end of a row, but a value's width has to hold. */
#define PADDING	0xa0

/**
 * struct line - a row before its layout
 * @chars: it has room for the longest row even if each letter has accents
 * @length: of @chars
 * @bar: how full its bar is in per cent, or %NO_BAR
 * @moving: the text of the value that moves, which is not in @chars
 * @moving_at: how many of @chars come before that
 */
struct line {
	u32 chars[4 * MAX_ROW];
	size_t length;
	double bar;
	struct text moving;
	size_t moving_at;
};

static void add_chars(struct line *line, u32 ch, size_t count)
{
	while (count-- && line->length < ARRAY_SIZE(line->chars))
		line->chars[line->length++] = ch;
}

static void add_text(struct line *line, struct text text)
{
	for (size_t i = 0; i < text.length; i++)
		add_chars(line, text.chars[i], 1);
}

/* The layout puts the bar where the row's tab is. */
static void add_bar(struct line *line, const struct piece *piece, double number)
{
	double span = piece->full.number - piece->empty.number;
	double percent = (number - piece->empty.number) * (100 / span);

	if (isnan(percent))
		add_text(line, dashes);
	else
		line->bar = clamp(percent, 0.0, 100.0);
	add_chars(line, '\t', 1);
}

/* @text is one line of the piece's value. */
static void add_value(struct line *line, const struct piece *piece, struct text text,
		      enum splc780_rom rom)
{
	const struct value *value = piece->value;
	enum sort sort = value->request.sort;
	double number = value->number;
	struct reading rounded;

	text = without_blank_end(text);
	if (value->state != PRESENT) {
		text = dashes;
		number = NAN;
	} else if (sort == TEXT_OR_NUMBER || sort == LINES) {
		bool is_size = piece->empty.unit == BYTES || piece->full.unit == BYTES;

		number = is_size ? amount_in(text).number : number_in(text, piece->bar);
	}

	if (piece->moves) {
		line->moving = text;
		line->moving_at = line->length;
		return;
	}
	if (piece->bar) {
		add_bar(line, piece, number);
		return;
	}
	if (!isnan(number) && piece->decimals != NO_DECIMALS) {
		give_number(&rounded, number, piece->decimals);
		text = (struct text){ rounded.chars, rounded.length };
	}

	if (!isnan(number) || is_numeric(sort)) {
		if (text.length < piece->width)
			add_chars(line, PADDING, piece->width - text.length);
		add_text(line, text);
	} else {
		unsigned int cells = piece->width ? cut_to_cells(&text, rom, piece->width) : 0;

		add_text(line, text);
		add_chars(line, PADDING, piece->width - cells);
	}
}

/* Big digits that are too wide come at the usual size, and a bar that has no room is left out. */
static void lay_out_line(struct view *rows, struct layout layout, const struct line *line)
{
	struct text text = { line->chars, line->length };
	struct fault fault;

	layout.bar = line->bar;
	if (!lay_out(rows, &layout, text, 0, &fault))
		return;
	layout.big = false;
	layout.bar = NO_BAR;
	lay_out(rows, &layout, text, 0, &fault);
}

static void add_blanks(struct row *row, int count)
{
	while (count-- > 0)
		add_cells(row, &(u32){ ' ' }, 1);
}

/*
 * The value that moves is padded to the room that is left, or else it becomes the row's window.
 * Where no room is left, the row is a long one like any other.
 */
static void lay_out_moving(struct row *row, const struct layout *layout, const struct line *line)
{
	struct text before = { line->chars, line->moving_at };
	struct text after = { line->chars + before.length, line->length - before.length };
	struct row end = cells_of(after, layout->rom, MAX_ROW), value;
	int room, spare, indent;

	*row = cells_of(before, layout->rom, MAX_ROW);
	room = (int)layout->width - (int)(row->length + end.length);
	value = cells_of(line->moving, layout->rom,
			 room > 0 ? MAX_ROW - row->length - end.length : MAX_ROW);
	spare = room - (int)value.length;
	indent = layout->align == CENTER ? spare / 2 : 0;
	if (room > 0 && spare < 0)
		row->window = (struct window){ row->length, value.length, room };

	add_blanks(row, indent);
	add_cells(row, value.cells, value.length);
	add_blanks(row, spare - indent);
	add_cells(row, end.cells, end.length);
}

/*
 * Padding becomes blanks, which count at the end only if the row has a window. So a blank row has
 * no length.
 */
static void copy_row(struct row *to, const struct row *from)
{
	to->window = from->window;
	for (unsigned int x = 0; x < from->length; x++) {
		to->cells[x] = from->cells[x] == PADDING ? ' ' : from->cells[x];
		if (to->cells[x] != ' ' || to->window.width)
			to->length = x + 1;
	}
}

/* Store a row that takes @height rows from @y on. @lines replaces the text of a lone value. */
static void add_row(struct view *screen, unsigned int y, unsigned int height,
		    const struct layout *glass, const struct template_row *row,
		    const struct text *lines)
{
	bool is_filled = row->has_bar || row->moves;
	struct layout layout = *glass;
	struct line line;
	struct view rows;

	line.length = 0;
	line.bar = NO_BAR;
	line.moving = (struct text){};
	line.moving_at = 0;
	for (const struct piece *piece = row->pieces; piece < row->pieces + row->count; piece++) {
		if (piece->value)
			add_value(&line, piece, first_line(lines ? *lines : piece->value->text),
				  glass->rom);
		else
			add_chars(&line, piece->ch == '\t' && is_filled ? ' ' : piece->ch, 1);
	}

	layout.align = row->center ? CENTER : LEFT;
	layout.big = row->big;
	layout.height = big_height(height);
	if (row->moves)
		lay_out_moving(rows.rows, &layout, &line);
	else
		lay_out_line(&rows, layout, &line);
	for (unsigned int i = 0; i < layout.height; i++)
		copy_row(&screen->rows[y + i], &rows.rows[i]);
}

/* The command that is alone in @row, if it has printed anything */
static const struct value *lone_command(const struct template_row *row)
{
	const struct value *value = row->count == 1 ? row->pieces->value : NULL;

	if (!value || row->big || row->has_bar || value->request.sort != LINES)
		return NULL;

	return value->state == PRESENT && value->text.length ? value : NULL;
}

/*
 * Fill in the screen that starts after @first rows, which is a multiple of the height of the glass.
 * It goes on from @done, so a walk through all screens looks at each row once. Returns false if the
 * page ends before that screen. Rows with a window are left whole, for moving.c to cut.
 */
bool fill_in(struct view *screen, const struct template *template, const struct layout *glass,
	     size_t first, struct progress *done)
{
	*screen = (struct view){};

	while (done->y < template->count && done->rows < first + glass->height) {
		const struct template_row *row = &template->rows[done->y];
		const struct value *command = lone_command(row);
		unsigned int y = done->rows % glass->height;
		unsigned int height = row->big ? glass->height - y : 1;
		struct text rest = {};

		if (command)
			rest = (struct text){ command->text.chars + done->at,
					      command->text.length - done->at };
		if (done->rows >= first)
			add_row(screen, y, height, glass, row, command ? &rest : NULL);

		done->rows += height;
		done->at += first_line(rest).length + 1;
		if (!command || done->at >= command->text.length) {
			done->y++;
			done->at = 0;
		}
	}

	return done->rows > first;
}
