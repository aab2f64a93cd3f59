// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the reader of status pages, and the filling in of their values. An input is a byte for
 * the size of the glass, a page, the byte 0xfe, and the text that its values are to have.
 *
 * No value is read and no command is run: this file gives each value its text.
 */
#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "status/template.h"

#define NAME	"page"

/* The linker sends every call of fork() here. */
pid_t __wrap_fork(void)
{
	abort();
}

static void give_values(const struct template *template, const struct reading *reading,
			unsigned int missing)
{
	for (size_t y = 0; y < template->count; y++) {
		for (size_t i = 0; i < template->rows[y].count; i++) {
			struct value *value = template->rows[y].pieces[i].value;
			u32 *chars;

			if (!value || value->text.chars)
				continue;
			assert(!value->request.may_block || value->request.seconds);
			chars = calloc(reading->length + 1, sizeof(*chars));
			memcpy(chars, reading->chars, reading->length * sizeof(*chars));
			value->text = (struct text){ chars, reading->length };
			value->number = number_in(first_line(value->text), false);
			value->state = missing & 1 ? MISSING : PRESENT;
			missing >>= 1;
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
	start_reading(&reading);
	give_bytes(&reading, (const char *)text, min(data + size - text, MAX_OUTPUT));
	give_values(&template, &reading, data[0] >> 4);
	check_screens(&template, &glass);
	template_free(&template);

	return 0;
}
