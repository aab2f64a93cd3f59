// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions about an I2C display from the boot that shows no text. No other settings
 * can be tried at its address, but the pin map of most backpacks can be read.
 */
#include "cli/ask.h"
#include "cli/lock.h"
#include "setup/booted.h"
#include "setup/steps.h"
#include "setup/trial.h"

/* Returns whether the display at @place has answered through a pin map, which @line then has. */
static bool read_pin_map(const struct place *place, struct overlay_line *line)
{
	struct backpack backpack = {};
	static struct scan scan;
	struct fault fault;
	int err;

	/* A PCF8574A at this address could not be told from a chip that a read would hang. */
	if (place->addr == WRITE_ONLY_ADDRESS ||
	    !ask_yes("\nMay lcdctl send it test data, to see how its backpack is wired?"))
		return false;

	wait_for_lock();
	err = booted_unbind(&fault) ?: scan_buses(&scan, place->bus, place->addr, &fault);
	if (!err && scan.count)
		err = backpack_identify(&backpack, scan.sites, false, &fault);
	if (!err && backpack.chip == CHIP_MCP23008)
		backpack_read_mcp23008(&backpack);
	drop_lock();

	if (err)
		say("%s.", fault.text);
	if (err || !backpack.map)
		return false;
	backpack_line(&backpack, backpack.map, line);

	return true;
}

/* The light does not count, since what is read of that is only a guess. */
static bool carries_text_alike(const struct overlay_line *one, const struct overlay_line *other)
{
	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_D7; param++)
		if (line_get(one, param) != line_get(other, param))
			return false;

	return line_get(one, PARAM_MCP23008) == line_get(other, PARAM_MCP23008);
}

/* Take the chip, its address and its ports from @found, and leave the rest. */
static void take_wiring(struct overlay_line *line, const struct overlay_line *found)
{
	for (enum param param = 0; param < PARAM_COUNT; param++)
		if (param == PARAM_MCP23008 || param == PARAM_ADDR ||
		    (param >= PARAM_PIN_RS && param <= PARAM_BL_ACTIVE_LOW))
			line->params[param] = found->params[param];
}

void mend_booted_module(struct guess *guess)
{
	struct overlay_line found;

	show_greeting(guess);
	guess->contrast_was_tried = false;
	if (text_is_readable(guess))
		return;

	/* A 40x4 has no port for R/W, so it cannot answer. */
	if (guess->line.overlay == OVERLAY_BACKPACK && !has_own_i2c(guess) &&
	    !line_has(&guess->line, PARAM_PIN_EN2) && read_pin_map(trial_old_place(), &found)) {
		if (carries_text_alike(booted_line(), &found)) {
			say("\nThe display answers, but shows no text; most need 5 V on VCC.");
			return;
		}
		say("\nIts backpack is wired in another way than the boot was told.");
		take_wiring(&guess->line, &found);
		return;
	}

	say("\nNo other settings can be tried while this display comes from config.txt. To search\n"
	    "for them, press Ctrl-C, and type these one after another:\n"
	    "  sudo lcdctl remove --save %s\n  sudo reboot\n  sudo lcdctl setup",
	    trial_panel()->name);
}
