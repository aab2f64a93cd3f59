// SPDX-License-Identifier: GPL-2.0-only
/* Finds a panel's backlight, and switches, dims and colours it. */
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "panel/light.h"
#include "text/openings.h"
#include "text/stack.h"
#include "util/files.h"
#include "util/strings.h"

static const struct {
	const char *name;
	u32 color;
} colors[] = {
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff }, { "yellow", 0xffff00 },
	{ "cyan", 0x00ffff }, { "magenta", 0xff00ff }, { "orange", 0xff8000 },
	{ "white", SPLC780_WHITE },
};

/* Returns 0, which no node has, if @property of @device is absent. */
static u32 read_phandle(const char *device, const char *property)
{
	char path[PATH_MAX];
	u32 phandle;
	FILE *file;

	snprintf(path, sizeof(path), "%s/device/of_node/%s", device, property);
	file = fopen(path, "re");
	if (!file)
		return 0;
	if (fread(&phandle, sizeof(phandle), 1, file) != 1)
		phandle = 0;
	fclose(file);

	return phandle;
}

/* An older driver has no link. Its light is a child of the device, or named by a phandle. */
static bool find_without_link(const struct panel *panel, char *path, size_t size)
{
	u32 phandle = read_phandle(panel->sysfs, "backlight");
	char pattern[64] = "/sys/class/backlight/*";
	glob_t lights;

	*path = '\0';
	if (!phandle)
		snprintf(pattern, sizeof(pattern), "%s/device/backlight/*", panel->sysfs);
	if (glob(pattern, 0, NULL, &lights))
		return false;

	for (size_t i = 0; i < lights.gl_pathc; i++)
		if (!phandle || read_phandle(lights.gl_pathv[i], "phandle") == phandle)
			snprintf(path, size, "%s", lights.gl_pathv[i]);
	globfree(&lights);

	return *path;
}

/* Stores the light's folder in @path, and returns false if the driver has no light to switch. */
bool light_find(const struct panel *panel, char *path, size_t size)
{
	snprintf(path, size, "%s/backlight", panel->sysfs);

	return !access(path, F_OK) || find_without_link(panel, path, size);
}

/* Returns false if the panel's light is no chip of its own. */
bool light_find_chip(const struct panel *panel, struct light_chip *chip)
{
	read_line_of(chip->name, sizeof(chip->name), "%s/light_chip", panel->sysfs);
	read_line_of(chip->addr, sizeof(chip->addr), "%s/light_addr", panel->sysfs);
	chip->answers = panel_setting(panel, "light_answers");

	return *chip->name;
}

/* @path is a folder that light_find() has given. */
bool light_is_dark(const char *path)
{
	char level[16], power[16];

	read_line_of(level, sizeof(level), "%s/brightness", path);
	read_line_of(power, sizeof(power), "%s/bl_power", path);

	return !strcmp(level, "0") || strcmp(power, "0");
}

/* Whether the light at @path is on only for a flash or a notice, and will go off after it */
bool light_is_forced(const struct panel *panel, const char *path)
{
	return panel_setting(panel, "dark") && !light_is_dark(path);
}

/*
 * The opening disturbs no other writer, and the driver refuses what follows it. An older
 * driver ignores the opening instead, and acts on what follows. So this need not ask which it is.
 */
int switch_light(const struct panel *panel, enum light_switch how, struct fault *fault)
{
	static const char *const writes[][2] = {
		[LIGHT_ON] = { SPLC780_OPEN_LIGHT_ON, LIGHT_ON_SEQUENCE },
		[LIGHT_OFF] = { SPLC780_OPEN_LIGHT_OFF, LIGHT_OFF_SEQUENCE },
		[LIGHT_FLASH] = { SPLC780_OPEN_FLASH, "\033[L*" },
	};
	struct panel_file file;
	int err;

	if (how == LIGHT_AS_IT_IS)
		return 0;

	err = panel_open(&file, panel, fault);
	if (err)
		return err;
	err = panel_write(&file, writes[how][0], strlen(writes[how][0]), fault) ?:
	      panel_write(&file, writes[how][1], strlen(writes[how][1]), fault);
	panel_close(&file);

	return err == -EINVAL ? 0 : err;
}

/* Any @percent above 0 gives some light, even where there are only two levels. */
int dim_light(const struct panel *panel, double percent, struct fault *fault)
{
	char folder[PATH_MAX], path[PATH_MAX + 16], number[16];
	int level, err;

	if (!*panel->sysfs || !light_find(panel, folder, sizeof(folder)))
		return refuse(fault, -ENOENT, "the brightness needs /sys; try --light on or off");

	/* Unlike a brightness of 0, the sequence lets the notice keep its light. */
	if (!percent && panel_is_showing(panel, "notice"))
		return switch_light(panel, LIGHT_OFF, fault);

	read_line_of(number, sizeof(number), "%s/max_brightness", folder);
	level = atoi(number) * percent / 100 + 0.5;
	snprintf(number, sizeof(number), "%d", percent > 0 ? max(level, 1) : 0);
	snprintf(path, sizeof(path), "%s/brightness", folder);
	err = panel_refuse(panel, path, write_to(number, "%s", path), fault);

	return err ?: switch_light(panel, percent > 0 ? LIGHT_ON : LIGHT_AS_IT_IS, fault);
}

/* Takes a name, or RRGGBB with or without a '#'. Black gives -ERANGE, and other text -EINVAL. */
int parse_color(const char *text, u32 *color, struct fault *fault)
{
	char copy[64] = "", *word, *digits;

	if (strlen(text) < sizeof(copy))
		strscpy(copy, text, sizeof(copy));
	word = trim(copy);
	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		*color = colors[i].color;
		if (!strcasecmp(word, colors[i].name))
			return 0;
	}

	digits = word + (*word == '#');
	if (strspn(digits, "0123456789abcdefABCDEF") == SPLC780_COLOR_DIGITS &&
	    !digits[SPLC780_COLOR_DIGITS]) {
		*color = strtoul(digits, NULL, 16);
		if (*color)
			return 0;
	} else if (strcasecmp(word, "black") && strcasecmp(word, "off")) {
		describe(fault, "there is no colour \"%.64s\"; there are ", text);
		for (size_t i = 0; i < ARRAY_SIZE(colors); i++)
			append(fault->text, sizeof(fault->text), "%s, ", colors[i].name);
		append(fault->text, sizeof(fault->text), "and RRGGBB in hexadecimal");
		return -EINVAL;
	}

	return refuse(fault, -ERANGE, "a colour cannot switch the light off");
}

/* Returns NULL for a colour that has no name. */
const char *color_name(u32 color)
{
	for (size_t i = 0; i < ARRAY_SIZE(colors); i++)
		if (colors[i].color == color)
			return colors[i].name;

	return NULL;
}

/* The light's colour beneath any notice, or %COLOR_AS_IT_IS if sysfs tells of none */
u32 light_color(const struct panel *panel)
{
	char digits[16];

	read_line_of(digits, sizeof(digits), "%s/color", panel->sysfs);

	return strtoul(digits, NULL, 16);
}

/*
 * A light that is known to have no colours gets nothing. It may be that of an older driver, where
 * the opening could land inside another writer's sequence.
 */
int color_light(const struct panel *panel, u32 color, struct fault *fault)
{
	char opening[32];
	int err;

	if (color == COLOR_AS_IT_IS || (*panel->sysfs && !light_color(panel)))
		return 0;

	snprintf(opening, sizeof(opening), SPLC780_OPEN_COLOR, color);
	err = panel_send(panel, opening, strlen(opening), fault);

	return err == -EINVAL ? 0 : err;
}
