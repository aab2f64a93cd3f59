// SPDX-License-Identifier: GPL-2.0-only
/* Reads sysfs and configfs. A GPIO chip's own file would take root, or the group gpio. */
#include "overlay/parameters.h"
#include "system/place.h"
#include "system/running.h"
#include "util/files.h"
#include "util/strings.h"

void read_pin_group(struct overlay_line *line, const char *folder, const struct pin_group *group)
{
	enum param param = group->first;
	struct fault ignored;
	char list[64];
	int count = 1;

	read_line_of(list, sizeof(list), "%s/%s", folder,
		     line_is_i2c(line) ? group->on_backpack : group->on_chip);
	for (const char *c = list; *c; c++)
		count += *c == ' ';

	/* Four data lines are DB4 to DB7. */
	if (param == PARAM_PIN_D0 && count == 4)
		param = PARAM_PIN_D4;
	for (char *rest = list; rest && *rest && param <= group->last; param++)
		line_put(line, parameters[param].name, strsep(&rest, " "), &ignored);
}

static void read_module(struct overlay_line *line, const char *folder, const struct place *place)
{
	struct fault ignored;
	char value[32];

	line->overlay = OVERLAY_BACKPACK;
	line_set(line, &ignored, "bus=%d", place->bus);
	read_line_of(value, sizeof(value), "%s/compatible", folder);
	if (!strcmp(value, "sitronix,st7032"))
		line_set(line, &ignored, "st7032");
	read_line_of(value, sizeof(value), "%s/%s", folder, parameters[PARAM_SUPPLY].property);
	if (!strcmp(value, "5000000"))
		line_set(line, &ignored, "supply=5");
}

bool running_wiring(struct overlay_line *line, const struct panel *panel)
{
	char folder[FOLDER_SIZE];
	struct fault ignored;
	struct place place;

	if (!folder_of_panel(folder, panel))
		return false;

	*line = (struct overlay_line){ .overlay = OVERLAY_PINS };
	place_of_panel(&place, panel);
	if (place.bus >= 0) {
		read_module(line, folder, &place);
		return true;
	}

	line_put(line, "gpiochip", place.chip.label, &ignored);
	for (const struct pin_group *group = pin_groups; group->on_chip; group++)
		read_pin_group(line, folder, group);

	return true;
}

static bool have_same_gpios(const struct overlay_line *running, const struct overlay_line *line)
{
	const char *chip = line_text(line, PARAM_GPIOCHIP);

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_D7; param++)
		if (line_get(running, param) != line_get(line, param))
			return false;

	/* Until the next boot, the GPIO of a dimmed light only switches it. */
	return line_light_gpio(running) == line_light_gpio(line) &&
	       (!*chip || !strcmp(chip, line_text(running, PARAM_GPIOCHIP)));
}

bool running_is_wired_as(const struct panel *panel, const struct overlay_line *line)
{
	struct overlay_line running;
	struct place ours, theirs;
	struct fault ignored;

	place_of_panel(&ours, panel);
	if (ours.bus >= 0)
		return !place_of_line(&theirs, line, &ignored) && places_are_same(&ours, &theirs);
	if (running_wiring(&running, panel))
		return !line_is_i2c(line) && have_same_gpios(&running, line);

	/* The other overlays make a node whose pins are not known, but whose number is. */
	return ours.number != LINE_NONE && ours.number == overlays[line->overlay].number;
}
