// SPDX-License-Identifier: GPL-2.0-only
/* Reads sysfs and configfs. A GPIO chip's own file would take root, or the group gpio. */
#include "overlay/parameters.h"
#include "system/place.h"
#include "system/running.h"
#include "util/files.h"
#include "util/strings.h"

/* Give the numbers in a file to the parameters from @param on. */
static void read_gpios(struct overlay_line *line, const char *folder, const char *group,
		       enum param param)
{
	struct fault ignored;
	char list[64];
	int count = 1;

	read_line_of(list, sizeof(list), "%s/%s-gpios", folder, group);
	for (const char *c = list; *c; c++)
		count += *c == ' ';

	/* Four data lines are DB4 to DB7. */
	if (param == PARAM_PIN_D0 && count == 4)
		param = PARAM_PIN_D4;
	for (char *rest = list; rest && *rest && param <= PARAM_PIN_BL; param++)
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
	read_gpios(line, folder, "rs", PARAM_PIN_RS);
	read_gpios(line, folder, "rw", PARAM_PIN_RW);
	read_gpios(line, folder, "enable", PARAM_PIN_EN);
	read_gpios(line, folder, "data", PARAM_PIN_D0);
	read_gpios(line, folder, "backlight", PARAM_PIN_BL);

	return true;
}

/* Until the next boot, the GPIO of a dimmed light only switches it. */
static long light_gpio(const struct overlay_line *line)
{
	return line_get(line, line_has(line, PARAM_PIN_PWM) ? PARAM_PIN_PWM : PARAM_PIN_BL);
}

static bool have_same_gpios(const struct overlay_line *running, const struct overlay_line *line)
{
	const char *chip = line_text(line, PARAM_GPIOCHIP);

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_D7; param++)
		if (line_get(running, param) != line_get(line, param))
			return false;

	return light_gpio(running) == light_gpio(line) &&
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
