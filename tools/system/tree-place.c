// SPDX-License-Identifier: GPL-2.0-only
/* Reads from a panel's node in the device tree which address and which pins it takes. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "system/tree-panel.h"
#include "util/files.h"
#include "util/strings.h"

/* A GPIO is its controller, its number and its flags, with nearly every controller. */
#define GPIO_CELLS	3

/* Returns 0 if the node lacks the property. That is no phandle, and no pin with a PWM. */
static uint32_t first_cell(const char *node, const char *property)
{
	uint32_t cell = 0;

	tree_read_cells(&cell, 1, node, property);

	return cell;
}

/* Find the node with this phandle, among those that match a shell pattern. */
static bool find_node(char node[PATH_MAX], const char *pattern, uint32_t phandle)
{
	glob_t nodes = {};

	*node = '\0';
	if (phandle)
		glob(pattern, 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc && !*node; i++)
		if (first_cell(nodes.gl_pathv[i], "phandle") == phandle)
			strscpy(node, nodes.gl_pathv[i], PATH_MAX);
	globfree(&nodes);

	return *node;
}

/* @name starts as that of an I2C client does, with "1-0027". */
static void read_client(struct place *place, const char *name)
{
	char *dash;

	place->bus = strtoul(name, &dash, 10);
	place->addr = *dash ? strtoul(dash + 1, NULL, 16) : 0;
}

static void read_pins(struct place *place, const char *node, uint32_t controller)
{
	static const char * const lists[] = {
		"rs-gpios", "rw-gpios", "enable-gpios", "data-gpios", "backlight-gpios",
	};
	uint32_t cells[PLACE_PINS * GPIO_CELLS];

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		size_t count = tree_read_cells(cells, ARRAY_SIZE(cells), node, lists[i]);

		for (size_t at = 0; at + GPIO_CELLS <= count; at += GPIO_CELLS)
			if (cells[at] == controller && place->pin_count < PLACE_PINS)
				place->pins[place->pin_count++] = cells[at + 1];
	}
}

static void read_gpios(struct place *place, const char *node)
{
	uint32_t controller = first_cell(node, "enable-gpios");
	struct gpiochip chips[MAX_GPIOCHIPS];
	size_t count = gpiochip_list(chips);
	char theirs[PATH_MAX];

	if (find_node(theirs, I2C_DEVICES "/[0-9]*/of_node", controller))
		read_client(place, theirs + strlen(I2C_DEVICES "/"));

	for (size_t i = 0; i < count; i++) {
		snprintf(theirs, sizeof(theirs), "/sys/bus/gpio/devices/gpiochip%u/of_node",
			 chips[i].number);
		if (first_cell(theirs, "phandle") == controller && !place->pin_count) {
			place->chip = chips[i];
			read_pins(place, node, controller);
		}
	}
}

/* The GPIO that a node has a Pi's pin controller switch to the PWM, or 0 */
static unsigned int pwm_pin_of(const char *node)
{
	char setting[PATH_MAX];

	if (!first_cell(node, "pwms") ||
	    !find_node(setting, "/sys/bus/gpio/devices/*/of_node/*", first_cell(node, "pinctrl-0")))
		return 0;

	return first_cell(setting, "brcm,pins");
}

void tree_panel_place(struct place *place, const struct tree_panel *panel)
{
	char node[PATH_MAX], light[PATH_MAX];

	*place = (struct place){ .bus = -1, .number = LINE_NONE };
	if (!resolve_path(node, TREE_PANEL_FOLDER "/of_node", panel->bus, panel->device))
		return;

	if (!strcmp(panel->bus, "i2c"))
		read_client(place, panel->device);
	else
		read_gpios(place, node);

	if (find_node(light, "/sys/class/backlight/*/device/of_node",
		      first_cell(node, "backlight")))
		place->pwm_pins[PWM_LIGHT] = pwm_pin_of(light);
	place->pwm_pins[PWM_CONTRAST] = pwm_pin_of(node);
}
