// SPDX-License-Identifier: GPL-2.0-only
/*
 * Until the next boot the kernel knows nothing of a saved line, and calls its pins free.
 * So this compares the lines themselves, which also takes no root. A file that cannot
 * be read is passed over here, and saving reports it.
 */
#include <errno.h>

#include "saved/shared-pins.h"
#include "system/header.h"
#include "system/tree-panel.h"

/**
 * struct comparison - one LINE against those of the other kind
 * @line: that LINE
 * @wires: its wires
 * @fault: names the first pin that is shared
 * @err: nonzero if there is one
 */
struct comparison {
	const struct overlay_line *line;
	struct wire_list wires;
	struct fault *fault;
	int err;
};

static const char *name_of(const struct wire *wire, const struct overlay_line *line,
			   char text[LINE_QUOTE_SIZE])
{
	return wire->param == PARAM_COUNT ? wire->signal : line_quote(line, wire->param, text);
}

static void compare_entry(const struct entry *entry, void *data)
{
	char our_name[LINE_QUOTE_SIZE], their_name[LINE_QUOTE_SIZE];
	bool is_keys = line_is_keys(&entry->line);
	struct comparison *with = data;
	struct wire_list wires;

	/* The firmware applies what it can of a faulty line, and keys have no default pins. */
	if (!entry->applies || (entry->fault && !is_keys) || is_keys == line_is_keys(with->line))
		return;

	list_wires(&wires, &entry->line);
	for (long gpio = 0; gpio < HEADER_GPIOS && !with->err; gpio++) {
		const struct wire *ours = wire_on_gpio(&with->wires, gpio);
		const struct wire *theirs = wire_on_gpio(&wires, gpio);

		if (ours && theirs)
			with->err = refuse(with->fault, -EBUSY,
					   "%s is also %s of the %s in %s, line %u",
					   name_of(ours, with->line, our_name),
					   name_of(theirs, &entry->line, their_name),
					   is_keys ? "keys" : "display", entry->path, entry->row);
	}
}

static bool place_has_gpio(const struct place *place, long gpio)
{
	struct gpiochip header = place->chip;

	if ((gpio == GPIO_SDA || gpio == GPIO_SCL) && place->bus >= 0)
		return place->bus == pi_header_bus();

	return place_has_pwm_on(place, gpio) ||
	       ((is_label_of_header(header.label) || pi_header_gpiochip(&header)) &&
		place_has_pin(place, &header, gpio));
}

static void compare_panel(const struct panel *panel, struct comparison *with)
{
	char name[LINE_QUOTE_SIZE];
	struct tree_panel device;
	struct place place;

	if (tree_panel_find(&device, panel))
		tree_panel_place(&place, &device);
	else
		place_of_panel(&place, panel);

	for (long gpio = 0; gpio < HEADER_GPIOS && !with->err; gpio++) {
		const struct wire *ours = wire_on_gpio(&with->wires, gpio);

		if (ours && place_has_gpio(&place, gpio))
			with->err = refuse(with->fault, -EBUSY,
					   "%s is also a pin of the display %s, as that is running now",
					   name_of(ours, with->line, name), panel->node);
	}
}

int check_shared_pins(const struct overlay_line *line, struct fault *fault)
{
	struct comparison with = { .line = line, .fault = fault };
	struct fault ignored;

	list_wires(&with.wires, line);
	if (line_is_keys(line)) {
		config_txt_each(compare_entry, &with, &ignored);
		saved_each(compare_entry, &with, &ignored);
		for (struct panel panel = {}; panel_next(&panel);)
			compare_panel(&panel, &with);
	} else {
		config_txt_each_keys(compare_entry, &with, &ignored);
	}

	return with.err;
}

static void note_gpios(const struct entry *entry, void *gpios)
{
	for (long gpio = 0; gpio < HEADER_GPIOS && entry->applies; gpio++)
		*(uint32_t *)gpios |= line_takes_gpio(&entry->line, gpio) << gpio;
}

bool saved_keys_have(long gpio)
{
	struct fault ignored;
	uint32_t gpios = 0;

	config_txt_each_keys(note_gpios, &gpios, &ignored);

	return gpio < HEADER_GPIOS && gpios >> gpio & 1;
}
