// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the reader of status pages, their conditions, and how their values are filled in and
 * moved. An input is a byte for the size of the glass, a page, the byte 0xfe, and the text that its
 * values are to have.
 *
 * No value is read and no command is run: this file gives each value its text.
 */
#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "status/moving.h"
#include "status/template.h"

#define NAME	"page"

/* The linker sends every call of fork() here. */
pid_t __wrap_fork(void)
{
	abort();
}

/* Each value takes the lowest bit from @missing. */
static void give_values(const struct template_row *row, const struct reading *reading,
			unsigned int *missing)
{
	for (size_t i = 0; i < row->count; i++) {
		struct value *value = row->pieces[i].value;
		u32 *chars;

		if (!value || value->text.chars)
			continue;
		assert(!value->request.may_block || value->request.seconds);
		chars = calloc(reading->length + 1, sizeof(*chars));
		memcpy(chars, reading->chars, reading->length * sizeof(*chars));
		value->text = (struct text){ chars, reading->length };
		value->number = number_in(first_line(value->text), false);
		value->state = *missing & 1 ? MISSING : PRESENT;
		*missing >>= 1;
	}
}

/* Whatever the value holds, only a comparison can let a missing one pass. */
static void check_condition(const struct template *template)
{
	const struct condition *condition = &template->condition;
	bool holds = page_holds(template);

	if (!condition->value) {
		assert(holds && !page_is_alert(template));
		return;
	}
	assert(template->count && !isinf(condition->limit.number));
	assert(!condition->comparison == !condition->text.length);
	assert(!holds || condition->comparison || condition->value->state == PRESENT);
}

/* At each step a row with a window is as wide as the glass, and nothing else moves. */
static void check_movement(const struct view *screen, unsigned int width)
{
	struct movement movement = {};

	for (s64 now = 1; now < 1000; now *= 3) {
		struct view moved = *screen;

		move_values(&moved, &movement, 2, now);
		assert(has_moving_value(screen) ? movement.step_at > now : !movement.step_at);

		for (unsigned int y = 0; y < ARRAY_SIZE(screen->rows); y++) {
			const struct row *was = &screen->rows[y], *row = &moved.rows[y];
			unsigned int end = was->window.left + was->window.width;

			if (!was->window.width) {
				assert(!memcmp(row, was, sizeof(*row)));
				continue;
			}
			assert(row->length == width && end <= width && !row->window.width);
			for (unsigned int x = 0; x < was->window.left; x++)
				assert(row->cells[x] == was->cells[x]);
			for (unsigned int x = end; x < width; x++)
				assert(row->cells[x] == was->cells[x + was->length - width]);
		}
	}
}

/* Each screen is the same after a walk as after a jump, fits the glass, and is only text. */
static void check_screens(const struct template *template, const struct layout *glass)
{
	struct progress walked = {};
	struct view screen, again;

	for (size_t first = 0; first < 8 * glass->height; first += glass->height) {
		bool exists = fill_in(&screen, template, glass, first, &walked);

		assert(exists == fill_in(&again, template, glass, first, &(struct progress){}));
		assert(!memcmp(screen.rows, again.rows, sizeof(screen.rows)));
		assert(exists || walked.rows >= template->count);

		for (unsigned int y = 0; y < ARRAY_SIZE(screen.rows); y++) {
			bool is_used = y < glass->height && first + y < walked.rows;
			const struct row *row = &screen.rows[y];

			assert(row->length <= (is_used ? MAX_ROW : 0));
			for (unsigned int x = 0; x < row->length; x++)
				assert(row->cells[x] >= ' ' && row->cells[x] <= 0x10ffff &&
				       (row->cells[x] < 0x7f || row->cells[x] >= 0xa0));
		}
		check_movement(&screen, glass->width);
		if (!exists)
			break;
	}
}

int test_one_input(const u8 *data, size_t size)
{
	static const unsigned int widths[] = { 1, 8, 16, 40 };
	static struct reading reading;
	struct template template;
	struct layout glass = {};
	unsigned int missing;
	const u8 *end, *text;
	struct fault fault;

	if (!size)
		return 0;
	glass.width = widths[data[0] & 3];
	glass.height = 1 + (data[0] >> 2 & 3);
	end = memchr(data + 1, 0xfe, size - 1) ?: data + size;
	text = min(end + 1, data + size);

	if (template_read(&template, NAME, data + 1, end - data - 1, &fault)) {
		assert(!strncmp(fault.text, NAME ":", strlen(NAME ":")) && !template.count);
		return 0;
	}
	assert(page_holds(&template) == !template.condition.value);

	start_reading(&reading);
	give_bytes(&reading, (const char *)text, min(data + size - text, MAX_OUTPUT));
	missing = data[0] >> 4;
	give_values(&template.condition.row, &reading, &missing);
	for (size_t y = 0; y < template.count; y++)
		give_values(&template.rows[y], &reading, &missing);
	check_condition(&template);
	check_screens(&template, &glass);
	template_free(&template);

	return 0;
}
