// SPDX-License-Identifier: GPL-2.0-only
/* Keeps a new panel off the numbers of saved panels, which may be unplugged for the time being. */
#include "saved/save.h"
#include "system/live.h"
#include "system/tree-panel.h"

/**
 * struct numbers - the numbers that saved lines fix, with a bit for each
 * @place: the new panel's
 * @in_config: the entries that are being visited come from config.txt
 * @own: those in older lines for the new panel
 * @others: those in the lines of other panels
 */
struct numbers {
	struct place place;
	bool in_config;
	uint64_t own;
	uint64_t others;
};

static void note_number(const struct entry *entry, void *data)
{
	struct numbers *numbers = data;
	struct fault ignored;
	struct place place;

	/* The firmware applies what it can of a faulty line, while restore passes over it. */
	if (!entry->applies || (entry->fault && !numbers->in_config) ||
	    line_number(&entry->line) == LINE_NONE)
		return;

	place_of_line(&place, &entry->line, &ignored);
	if (numbers->in_config)
		place.number = line_number(&entry->line);
	if (place.number == LINE_NONE)
		return;

	if (!entry->fault && places_are_same(&numbers->place, &place))
		numbers->own |= 1ULL << place.number;
	else
		numbers->others |= 1ULL << place.number;
}

/* A file that cannot be read is passed over here. Saving reports it. */
static void find_numbers(struct numbers *numbers, const struct overlay_line *line)
{
	struct fault ignored;

	*numbers = (struct numbers){};
	place_of_line(&numbers->place, line, &ignored);
	saved_each(note_number, numbers, &ignored);
	numbers->in_config = true;
	config_txt_each(note_number, numbers, &ignored);
}

/* A panel from the device tree that has no alias gets its name back only if that is still free. */
static uint64_t numbers_of_unbound(void)
{
	struct tree_panel list[MAX_PANELS];
	size_t count = tree_panels_unbound(list);
	uint64_t numbers = 0;

	for (size_t i = 0; i < count; i++)
		numbers |= 1ULL << list[i].number;

	return numbers;
}

long first_free_number(const struct overlay_line *line)
{
	struct numbers numbers;
	struct fault ignored;

	/* The panels of the device tree take their numbers when the driver is loaded. */
	live_prepare(&ignored);
	find_numbers(&numbers, line);

	return lowest_free_number(numbers.others | numbers_of_unbound());
}

void fix_number(struct overlay_line *line, unsigned int number)
{
	struct numbers numbers;
	struct fault too_high;

	find_numbers(&numbers, line);
	if (numbers.place.number != LINE_NONE || numbers.others >> number & 1 ||
	    (!number && !(numbers.own & 1)))
		return;

	if (line->overlay == OVERLAY_BACKPACK)
		line_set(line, &too_high, "lcd%u", number);
	else if (line->overlay == OVERLAY_PINS && number == 1)
		line->overlay = OVERLAY_PINS_LCD1;
}

void keep_off_saved_numbers(struct overlay_line *line, unsigned int number)
{
	struct numbers numbers = {};
	struct fault ignored;

	/* The driver itself keeps the numbers that config.txt fixes. */
	place_of_line(&numbers.place, line, &ignored);
	saved_each(note_number, &numbers, &ignored);
	if (numbers.others & ((1ULL << number) - 1))
		fix_number(line, number);
}
