// SPDX-License-Identifier: GPL-2.0-only
/* Turns the properties of a panel's node back into the parameters that our overlays take. */
#include <stdio.h>
#include <string.h>

#include "overlay/parameters.h"
#include "panel/light.h"
#include "system/tree-line.h"
#include "system/tree-panel.h"
#include "util/files.h"
#include "util/strings.h"

/* A PWM is its controller, its channel, its period and its flags. */
enum { PWM_CHANNEL = 1, PWM_FLAGS = 3 };

/* The expander's port that switches the light, on the plates whose light has one colour */
enum { CLONE_LIGHT = 5, MONO_LIGHT = 6 };

#define MOST_CELLS		(8 * GPIO_CELLS)
/* Up to the Pi 4 there are only this many. */
#define OLD_PWM_CHANNELS	2

/* One cell of a property, or %LINE_NONE if there is no such cell */
static long cell_of(const char *node, const char *property, unsigned int index)
{
	uint32_t cells[MOST_CELLS];

	return tree_read_cells(cells, MOST_CELLS, node, property) > index ? (long)cells[index] :
									    LINE_NONE;
}

static void put_number(struct overlay_line *line, enum param param, long number)
{
	struct fault ignored;

	line_unset(line, param);
	if (number != LINE_NONE)
		line_set(line, &ignored, "%s=%ld", parameters[param].name, number);
	else if (parameters[param].kind == VALUE_PIN)
		/* A port that has a default has to be called none. Any other pin refuses that. */
		line_put(line, parameters[param].name, "none", &ignored);
}

static void read_property(struct overlay_line *line, enum param param, const char *node,
			  const char *property)
{
	const struct parameter *facts = &parameters[param];
	long number = cell_of(node, property, 0);
	char text[LINE_VALUE_MAX + 1];
	struct fault ignored;

	line_unset(line, param);
	if (read_line_of(text, sizeof(text), "%s/%s", node, property) < 0)
		return;

	if (facts->kind == VALUE_TEXT)
		line_put(line, facts->name, text, &ignored);
	else if (facts->kind != VALUE_CHOICE)
		put_number(line, param, facts->kind == VALUE_SWITCH ? 1 : number);
	for (const struct choice *choice = facts->choices; choice && choice->word; choice++)
		if (choice->number == number || !strcmp(choice->word, text))
			line_put(line, facts->name, choice->word, &ignored);
}

static void read_chips(struct overlay_line *line, const char *node)
{
	char name[64];

	read_line_of(name, sizeof(name), "%s/compatible", node);
	for (enum param param = PARAM_MCP23008; param <= PARAM_ST7032; param++)
		put_number(line, param, !!strstr(name, parameters[param].name));

	read_line_of(name, sizeof(name), "%s/sunplus,controller", node);
	put_number(line, PARAM_WS0010, !strcmp(name, "ws0010"));
}

static long pin_at(const struct pin_group *group, const char *node, unsigned int index)
{
	long port = cell_of(node, group->on_backpack, index);

	return port != LINE_NONE ? port :
				   cell_of(node, group->on_chip, index * GPIO_CELLS + GPIO_PIN);
}

static void read_pins(struct overlay_line *line, const char *node)
{
	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_BL; param++)
		line_unset(line, param);

	/* A backpack's node names either all of its ports or none. */
	if (pin_at(pin_groups, node, 0) == LINE_NONE)
		return;

	for (const struct pin_group *group = pin_groups; group->on_chip; group++) {
		enum param first = group->first;

		if (first == PARAM_PIN_D0 && pin_at(group, node, 7) == LINE_NONE)
			first = PARAM_PIN_D4;
		for (enum param param = first; param <= group->last; param++)
			put_number(line, param, pin_at(group, node, param - first));
	}
}

/* @node is the one that has the PWM. A @pin of 0 means that there is none. */
static void read_pwm(struct overlay_line *line, enum param param, const char *node,
		     unsigned int pin)
{
	put_number(line, param, pin ? (long)pin : LINE_NONE);
	if (cell_of(node, "pwms", PWM_CHANNEL) >= OLD_PWM_CHANNELS)
		put_number(line, PARAM_PI5, 1);
}

void line_from_tree(struct overlay_line *line, const struct panel *panel)
{
	char node[PATH_MAX], light[PATH_MAX], dimmer[PATH_MAX] = "";
	long address = line_get(line, PARAM_ADDR);
	struct tree_panel device;
	struct place place;

	if (!tree_panel_find(&device, panel))
		return;
	tree_panel_place(&place, &device);
	snprintf(node, sizeof(node), "%s/device/of_node", panel->sysfs);
	if (place.pwm_pins[PWM_LIGHT] && light_find(panel, light, sizeof(light)))
		append(dimmer, sizeof(dimmer), "%s/device/of_node", light);

	for (enum param param = 0; param < PARAM_COUNT; param++)
		if (parameters[param].property)
			read_property(line, param, node, parameters[param].property);
	read_property(line, PARAM_LIGHT_CHIP, node, "sunplus,light-chip");

	/* Each chip has its own default for the address. */
	put_number(line, PARAM_ADDR, address);
	read_chips(line, node);
	read_pins(line, node);

	line_unset(line, PARAM_PI5);
	read_pwm(line, PARAM_PIN_CONTRAST, node, place.pwm_pins[PWM_CONTRAST]);
	read_pwm(line, PARAM_PIN_PWM, dimmer, place.pwm_pins[PWM_LIGHT]);

	put_number(line, PARAM_CLONE, cell_of(node, "backlight-gpios", GPIO_PIN) == CLONE_LIGHT);
	put_number(line, PARAM_MONO, cell_of(node, "backlight-gpios", GPIO_PIN) == MONO_LIGHT);

	/* Only a backpack has the light's polarity in a property of its own. */
	if (line->overlay != OVERLAY_BACKPACK)
		put_number(line, PARAM_BL_ACTIVE_LOW,
			   cell_of(node, "backlight-gpios", GPIO_FLAGS) > 0 ||
			   cell_of(dimmer, "pwms", PWM_FLAGS) > 0);
}

bool keys_from_tree(struct overlay_line *line)
{
	static const char knob[] = DEVICE_TREE "/" KNOB_NODE;
	char button[PATH_MAX];

	*line = (struct overlay_line){ .overlay = OVERLAY_KEYS };
	for (enum param param = PARAM_PIN_PREV; param <= PARAM_PIN_BACK; param++) {
		snprintf(button, sizeof(button), DEVICE_TREE "/" BUTTONS_NODE "/key-%s",
			 after(parameters[param].name, "pin_"));
		if (tree_is_turned_on(button))
			put_number(line, param, cell_of(button, "gpios", GPIO_PIN));
	}
	put_number(line, PARAM_PIN_A, cell_of(knob, "gpios", GPIO_PIN));
	put_number(line, PARAM_PIN_B, cell_of(knob, "gpios", GPIO_CELLS + GPIO_PIN));
	put_number(line, PARAM_KNOB_STEPS, cell_of(knob, "rotary-encoder,steps-per-period", 0));

	return line_has_any(line, PARAM_PIN_PREV, PARAM_PIN_B);
}
