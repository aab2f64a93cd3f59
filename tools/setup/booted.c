// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display from the device tree has its settings until the next boot, except for its ROM,
 * which sysfs can change. One on pins can be unbound, so that another has the pins for a trial.
 * One on I2C keeps its address even then, so it has to stand in for every trial itself.
 * Unless setup is killed outright, the display is bound again, under its own name.
 */
#include <errno.h>
#include <string.h>

#include "overlay/parameters.h"
#include "panel/light.h"
#include "panel/pattern.h"
#include "saved/save.h"
#include "setup/booted.h"
#include "system/tree-line.h"
#include "util/files.h"

/**
 * struct booted - the display
 * @is_there: the display that is being changed is such a one
 * @is_unbound: setup has unbound it
 * @device: its device
 * @panel: what the driver last made of that
 * @line: what it has booted with, and the ROM that it had when setup began
 * @contrast: its contrast at that time, or empty
 * @dimmer: the folder of its light, which outlasts the panel if that has a PWM
 */
static struct booted {
	bool is_there;
	bool is_unbound;
	struct tree_panel device;
	struct panel panel;
	struct overlay_line line;
	char contrast[8];
	char dimmer[PATH_MAX];
} booted;

/* This changes nothing yet. @saved is the display's line in config.txt. */
void booted_note(const struct tree_panel *device, const struct panel *panel,
		 const struct overlay_line *saved)
{
	char light[PATH_MAX];
	struct fault ignored;

	booted = (struct booted){ .is_there = true, .device = *device, .panel = *panel,
				  .line = *saved };
	line_from_tree(&booted.line, panel);
	line_put(&booted.line, "rom", panel->rom, &ignored);
	read_line_of(booted.contrast, sizeof(booted.contrast), "%s/contrast", panel->sysfs);
	if (light_find(panel, light, sizeof(light)))
		resolve_path(booted.dimmer, "%s", light);
}

const struct overlay_line *booted_line(void)
{
	return booted.is_there ? &booted.line : NULL;
}

/* Such a GPIO looks taken, but is the owner's to give. */
bool booted_has_gpio(long gpio)
{
	return booted.is_there && line_takes_gpio(&booted.line, gpio);
}

/* Whether a parameter of @line has any bearing on the node that its overlay makes */
static bool shapes_node(const struct overlay_line *line, enum param param)
{
	bool is_dimmed = line_has(line, PARAM_PIN_PWM);

	switch (param) {
	case PARAM_PIN_BL:
		return line_is_i2c(line) || !is_dimmed;
	case PARAM_BL_ACTIVE_LOW:
		return is_dimmed || line_get(line, PARAM_PIN_BL) != LINE_NONE;
	case PARAM_PI5:
		return line_depends_on_board(line);
	default:
		return true;
	}
}

/* Whether @line differs from what the display has booted with, in more than its ROM */
bool needs_reboot(const struct overlay_line *line)
{
	if (!booted.is_there)
		return false;

	for (enum param param = 0; param < PARAM_COUNT; param++)
		if (param != PARAM_ROM && shapes_node(line, param) &&
		    line_get(line, param) != line_get(&booted.line, param))
			return true;

	return strcmp(line_text(line, PARAM_LABEL), line_text(&booted.line, PARAM_LABEL));
}

/* Whether a display can be made from @line before the next boot */
bool can_be_tried(const struct overlay_line *line)
{
	long dimmer_pin = line_get(&booted.line, PARAM_PIN_PWM);

	if (!booted.is_there)
		return true;
	/* The PWM for the contrast stops with the display, and nothing can be read without it. */
	if (line_is_i2c(line) || line_has(&booted.line, PARAM_PIN_CONTRAST))
		return false;

	/* The dimmer would not get its pin back from a trial that used it for something else. */
	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_D7; param++)
		if (dimmer_pin != LINE_NONE && line_get(line, param) == dimmer_pin)
			return false;

	return true;
}

/* To switch a light off is to give it the level that the other polarity calls on. */
static bool has_other_polarity(const struct overlay_line *line)
{
	/* On a backpack the polarity is that of its port, which stays on beside a dimmer. */
	if (line_is_i2c(line) && line_has(&booted.line, PARAM_PIN_PWM))
		return false;

	return line_get(line, PARAM_BL_ACTIVE_LOW) != line_get(&booted.line, PARAM_BL_ACTIVE_LOW);
}

static int bind_again(struct fault *fault)
{
	int err = booted.is_unbound ? tree_panel_bind(&booted.device, &booted.panel, fault) : 0;

	if (err)
		return err;
	booted.is_unbound = false;

	return *booted.contrast ? panel_set(&booted.panel, "contrast", booted.contrast, fault) : 0;
}

/* Make the display as much like @line as it can be made now. @panel gets it. */
int booted_stand_in(const struct overlay_line *line, struct panel *panel, struct fault *fault)
{
	bool is_dark = has_other_polarity(line);
	int err = bind_again(fault) ?:
		  panel_set(&booted.panel, "rom", line_text(line, PARAM_ROM), fault);

	/* Any write would end the start-up message. */
	if (!err && panel_setting_or(&booted.panel, "dark", !is_dark) != is_dark)
		err = switch_light(&booted.panel, is_dark ? LIGHT_OFF : LIGHT_ON, fault);

	/* The driver puts another ROM in place of one that the controller lacks. */
	if (!err)
		read_line_of(booted.panel.rom, sizeof(booted.panel.rom), "%s/rom",
			     booted.panel.sysfs);
	*panel = booted.panel;

	return err;
}

int booted_unbind(struct fault *fault)
{
	/* Even if we have unbound it, "lcdctl restore" may have bound it since. */
	int err = tree_panel_unbind(&booted.device, fault);

	if (err && !(err == -ENODEV && booted.is_unbound))
		return err;
	booted.is_unbound = true;

	return 0;
}

/* Free the pins, and fit @trial, which has no PWM, around what the device tree still holds. */
int booted_make_way(struct overlay_line *trial, struct fault *fault)
{
	long number = first_free_number(trial), dimmer_pin = line_get(&booted.line, PARAM_PIN_PWM);
	int err;

	if (number == LINE_NONE || number > PARAM_LCD7 - PARAM_LCD0)
		return refuse(fault, -EBUSY, "a trial needs a free name from lcd to lcd7");
	err = booted_unbind(fault);
	if (err)
		return err;

	/*
	 * The tree keeps the display's number for it. No overlay for pins takes another as a
	 * parameter, but configfs does, and this line is never saved.
	 */
	trial->params[PARAM_LCD0 + number].given = true;

	/* The dimmer keeps its pin, so it is the one to light the trial. */
	if (dimmer_pin != LINE_NONE) {
		bool is_wanted = line_get(trial, PARAM_PIN_BL) == dimmer_pin;

		write_to(is_wanted && !has_other_polarity(trial) ? "0" : "4", "%s/bl_power",
			 booted.dimmer);
		if (is_wanted) {
			line_unset(trial, PARAM_PIN_BL);
			line_unset(trial, PARAM_BL_ACTIVE_LOW);
		}
	}

	return 0;
}

/* Start the display as a boot does, so that none of setup's text stays on it. */
int booted_restart(const struct overlay_line *line, struct panel *panel, struct fault *fault)
{
	/* One that has no fixed number would come back with the lowest that is free. */
	bool must_stay = !booted.is_unbound && line_number(&booted.line) == LINE_NONE &&
			 lowest_free_number(0) < (long)booted.panel.number;
	int err = must_stay ? pattern_show(&booted.panel, "", fault) : booted_unbind(fault);

	return err ?: booted_stand_in(line, panel, fault);
}
