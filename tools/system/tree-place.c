// SPDX-License-Identifier: GPL-2.0-only
/* Reads from a panel's node in the device tree which address and which pins it takes. */
#include <glob.h>
#include <stdio.h>

#include "overlay/parameters.h"
#include "system/tree-panel.h"
#include "util/files.h"
#include "util/strings.h"

static void read_pins(struct place *place, const char *node, uint32_t controller)
{
	uint32_t cells[PLACE_PINS * GPIO_CELLS];

	for (const struct pin_group *group = pin_groups; group->on_chip; group++) {
		size_t count = tree_read_cells(cells, ARRAY_SIZE(cells), node, group->on_chip);

		for (size_t at = 0; at + GPIO_CELLS <= count; at += GPIO_CELLS)
			if (cells[at] == controller && place->pin_count < PLACE_PINS)
				place->pins[place->pin_count++] = cells[at + GPIO_PIN];
	}
}

static void read_gpios(struct place *place, const char *node)
{
	uint32_t controller = tree_cell(node, "enable-gpios");
	struct gpiochip chips[MAX_GPIOCHIPS];
	size_t count = gpiochip_list(chips);
	char theirs[PATH_MAX];

	place_of_expander(place, node);
	for (size_t i = 0; i < count; i++) {
		snprintf(theirs, sizeof(theirs), "/sys/bus/gpio/devices/gpiochip%u/of_node",
			 chips[i].number);
		if (tree_cell(theirs, "phandle") == controller && !place->pin_count &&
		    tree_cell(theirs, "#gpio-cells") == GPIO_CELLS - 1) {
			place->chip = chips[i];
			read_pins(place, node, controller);
		}
	}
}

/* The GPIO that a node has a Pi's pin controller switch to the PWM, or 0 */
static unsigned int pwm_pin_of(const char *node)
{
	char setting[PATH_MAX];

	if (!tree_cell(node, "pwms") ||
	    !tree_find_phandle(setting, "/sys/bus/gpio/devices/*/of_node/*",
			       tree_cell(node, "pinctrl-0")))
		return 0;

	return tree_cell(setting, "brcm,pins");
}

void tree_panel_place(struct place *place, const struct tree_panel *panel)
{
	char node[PATH_MAX], light[PATH_MAX];

	*place = (struct place){ .bus = -1, .number = LINE_NONE };
	if (!resolve_path(node, TREE_PANEL_FOLDER "/of_node", panel->bus, panel->device))
		return;

	if (!strcmp(panel->bus, "i2c"))
		place_of_client(place, panel->device);
	else
		read_gpios(place, node);

	if (tree_find_phandle(light, "/sys/class/backlight/*/device/of_node",
			      tree_cell(node, "backlight")))
		place->pwm_pins[PWM_LIGHT] = pwm_pin_of(light);
	place->pwm_pins[PWM_CONTRAST] = pwm_pin_of(node);
}

/* Two overlays make /auxdisplay, and two /auxdisplay1: one on pins, and one on an expander. */
static bool is_from_overlay(const struct tree_panel *panel, const struct place *theirs,
			    const struct overlay_line *line)
{
	const char *node = overlays[line->overlay].node;

	return node && line_is_i2c(line) == (theirs->bus >= 0) && !strcmp(panel->device, node);
}

/* @path is as in /sys/bus/i2c/devices/1-0027/of_node. This overwrites it. */
static void read_path(struct tree_panel *panel, char *path)
{
	path += strlen("/sys/bus/");
	strscpy(panel->bus, strsep(&path, "/"), sizeof(panel->bus));
	path += strlen("devices/");
	strscpy(panel->device, strsep(&path, "/"), sizeof(panel->device));
}

bool tree_panel_at(struct tree_panel *found, const struct overlay_line *line,
		   const struct place *place)
{
	glob_t sizes = {};

	*found = (struct tree_panel){};
	glob("/sys/bus/platform/devices/*/of_node/display-width-chars", 0, NULL, &sizes);
	glob(I2C_DEVICES "/*/of_node/display-width-chars", GLOB_APPEND, NULL, &sizes);
	for (size_t i = 0; i < sizes.gl_pathc; i++) {
		struct tree_panel panel = {};
		struct place theirs;

		read_path(&panel, sizes.gl_pathv[i]);
		tree_panel_place(&theirs, &panel);
		if ((place->in_overlay && is_from_overlay(&panel, &theirs, line)) ||
		    (!*found->device && places_are_same(place, &theirs)))
			*found = panel;
	}
	globfree(&sizes);

	return *found->device;
}

bool tree_panel_has_backlight(const struct tree_panel *panel)
{
	char path[PATH_MAX];

	return resolve_path(path, TREE_PANEL_FOLDER "/of_node/backlight", panel->bus,
			    panel->device);
}

bool tree_panel_is_stock(const struct tree_panel *panel)
{
	char compatible[32];

	read_line_of(compatible, sizeof(compatible), TREE_PANEL_FOLDER "/of_node/compatible",
		     panel->bus, panel->device);

	return !strcmp(compatible, "hit,hd44780");
}
