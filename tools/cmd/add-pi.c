// SPDX-License-Identifier: GPL-2.0-only
/*
 * Four things are beyond configfs, and wait for the firmware to apply the saved line: a PWM,
 * the plate, a bus that is off, and any change to a panel that came from the device tree.
 */
#include <errno.h>
#include <stdio.h>

#include "cli/command.h"
#include "cmd/add-pi.h"
#include "overlay/parameters.h"
#include "saved/save.h"
#include "system/kernel.h"
#include "system/key-drivers.h"
#include "system/live.h"
#include "system/obstacles.h"
#include "system/tree-panel.h"

void warn_of_owners(const struct overlay_line *line)
{
	char quoted[LINE_QUOTE_SIZE], owner[OWNER_SIZE];
	struct place place, own = {};
	struct gpiochip header;
	struct tree_panel old;
	struct fault ignored;

	if (place_of_line(&place, line, &ignored) || !place.in_overlay ||
	    !pi_header_gpiochip(&header))
		return;
	if (tree_panel_at(&old, line, &place))
		tree_panel_place(&own, &old);

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_CONTRAST; param++) {
		long pin = line_gpio(line, param);

		if (pin != LINE_NONE && !place_has_pwm_on(&own, pin) &&
		    pi_pin_has_owner(&header, pin, owner))
			warn_user("%s belongs to %s, which stops working if a display takes it",
				  line_quote(line, param, quoted), owner);
	}
}

static void warn_of_board(const struct overlay_line *line)
{
	struct fault fault;

	if (check_key_drivers(line, &fault))
		warn_user("%s", fault.text);
	if (line_depends_on_board(line) && line_get(line, PARAM_PI5) && !pi_is_5())
		warn_user("pi5 is for a Pi 5; on this board the display will not start with it");
	if (line_has_pwm(line) && headphones_take_pwm())
		warn_user("the headphone socket has this PWM too; dtparam=audio=off frees it");
}

/* The text of a number does not count, nor whether a default is spelt out. */
static bool has_same_settings(const struct overlay_line *line, const struct overlay_line *saved)
{
	for (enum param param = 0; param < PARAM_COUNT; param++) {
		if (param >= PARAM_BUS && param <= PARAM_GPIOCHIP)
			continue;
		/* Saving may have added the panel's number. */
		if (param >= PARAM_LCD0 && param <= PARAM_LCD7 && line_number(line) == LINE_NONE)
			continue;
		if (param == PARAM_ROM || param == PARAM_LABEL ?
		    strcmp(line_text(line, param), line_text(saved, param)) :
		    line_get(line, param) != line_get(saved, param))
			return false;
	}

	return line->overlay == saved->overlay;
}

/* The line is the panel's own, so a panel that was removed comes back. */
static int save_again(const struct overlay_line *line, const struct tree_panel *old,
		      struct fault *fault)
{
	const char *path = NULL;
	struct panel panel;
	int err = save_panel(line, NULL, &path, fault);

	if (!err && tree_panel_is_unbound(old))
		err = tree_panel_bind(old, &panel, fault);
	if (err)
		return err;

	if (tree_panel_find_bound(&panel, old))
		printf("The display is %s.\n", panel.node);
	else
		puts("The display did not start at this boot. \"sudo lcdctl doctor\" says why.");
	printf("It is saved in %s.\n", path);
	if (has_changed_since_boot(path))
		printf("What has changed in that file since the boot comes with the next boot.\n");

	return LINE_IS_SAVED;
}

static int change_tree_panel(struct overlay_line *line, const struct place *place,
			     const struct tree_panel *old, bool replace, struct fault *fault)
{
	const char *path = NULL, *name = "the display that is there";
	struct overlay_line saved;
	struct place own, running;
	bool is_saved = saved_line_at(&saved, place);
	struct panel panel;
	int err;

	if (is_saved && has_same_settings(line, &saved))
		return save_again(&saved, old, fault);

	tree_panel_place(&own, old);
	own.number = is_saved ? line_number(&saved) : LINE_NONE;
	if (tree_panel_find_bound(&panel, old)) {
		name = panel.node;
		place_of_panel(&running, &panel);
		own.light_addr = running.light_addr;
		own.number = panel.number;
	}
	if (tree_panel_is_stock(old))
		return refuse(fault, -EBUSY,
			      "%s comes from an overlay that is not ours, such as hd44780-lcd; take that out of config.txt and reboot first",
			      name);
	if (!replace)
		return refuse(fault, -EADDRINUSE,
			      "%s comes from the device tree; to give it this line at the next boot, use \"lcdctl add --save --replace\"",
			      name);

	if (own.number != LINE_NONE)
		fix_number(line, own.number);
	err = check_place_will_be_free(line, place, &own, fault) ?:
	      save_panel(line, NULL, &path, fault);
	if (err)
		return err;

	printf("The line is saved in %s.\n"
	       "The change comes with the next boot, since the display is from the device tree.\n",
	       path);

	return LINE_IS_SAVED;
}

static int save_for_next_boot(struct overlay_line *line, const struct place *place, bool replace,
			      struct fault *fault)
{
	struct overlay_line saved;
	bool is_saved = saved_line_at(&saved, place);
	const char *path = NULL;
	int err;

	if (is_saved && !replace && !has_same_settings(line, &saved))
		return refuse(fault, -EADDRINUSE,
			      "another line is saved for this address; to change it, use \"lcdctl add --save --replace\"");
	if (is_saved && line_number(&saved) != LINE_NONE)
		fix_number(line, line_number(&saved));

	err = place->off_bus ? check_pwm_pins(line, NULL, fault) :
			       check_place_is_free(line, place, fault);
	err = err ?: save_panel(line, NULL, &path, fault);
	if (err)
		return err;

	printf("The line is saved in %s.\n%s\n", path, place->off_bus ?
	       "Its I2C bus is off. The next boot turns that on, and makes the display." :
	       "The plate starts with the next boot.");

	return LINE_IS_SAVED;
}

static int choose_way(struct overlay_line *line, bool replace, struct fault *fault)
{
	struct place place, own = { .bus = -1 };
	struct tree_panel old;
	struct live live;
	int err = check_for_overlay(line, fault) ?: live_prepare(fault);

	if (err)
		return err;

	err = place_of_line(&place, line, fault);
	if (place.off_bus)
		return save_for_next_boot(line, &place, replace, fault);
	if (err)
		return err;

	if (live_find_at(&live, &place))
		place_of_panel(&own, &live.panel);
	else if (place.in_overlay && config_txt_path() && tree_panel_at(&old, line, &place))
		return change_tree_panel(line, &place, &old, replace, fault);

	if (line_is_plate(line))
		return save_for_next_boot(line, &place, replace, fault);
	if (!line_has_pwm(line))
		return 0;

	return save_check(line, fault) ?: check_pwm_pins(line, &own, fault);
}

int pi_prepare_saving(struct overlay_line *line, bool replace, struct fault *fault)
{
	bool lacks_pi5 = pi_is_5() && line_depends_on_board(line) && !line_get(line, PARAM_PI5);
	int result;

	if (lacks_pi5)
		line_put(line, "pi5", NULL, fault);

	result = choose_way(line, replace, fault);
	if (result < 0)
		return result;

	if (lacks_pi5)
		printf("The line gets pi5, which a PWM on GPIO 18 or 19 needs on this board.\n");
	warn_of_board(line);

	return result;
}

void say_what_waits(const struct overlay_line *line)
{
	if (line_has(line, PARAM_PIN_PWM))
		printf("Dimming starts with the next boot. Until then the light %s.\n",
		       line_is_i2c(line) ? "may stay dark" : "is either on or off");
	if (line_has(line, PARAM_PIN_CONTRAST))
		printf("The contrast starts with the next boot. Until then no text may show.\n");
}
