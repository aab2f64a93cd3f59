// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that find a display on I2C. The user picks an address. We read what
 * the chip there can tell us, and try the other settings in turn until text shows.
 */
#include <stdlib.h>
#include <unistd.h>

#include "cli/ask-i2c.h"
#include "cli/ask.h"
#include "cli/command.h"
#include "cli/lock.h"
#include "saved/save.h"
#include "setup/steps.h"
#include "setup/trial.h"

/*
 * An ST7032's voltage booster comes last. A display that needs it only stays blank
 * without it, while a 5 V display would get too much with it.
 */
static const char * const controllers[] = { "aip31068", "st7032,supply=5", "st7032" };

static void name_controller(struct guess *guess, const struct backpack *backpack, const char *name)
{
	backpack_line(backpack, NULL, &guess->line);
	line_unset(&guess->line, PARAM_AIP31068);
	amend(&guess->line, "%s", name);
}

static bool try_controllers(struct guess *guess, const struct backpack *backpack)
{
	say_light_may_be_another_chip();
	backpack_blank_st7032(backpack);
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++) {
		name_controller(guess, backpack, controllers[i]);
		show_greeting(guess);
		if (text_is_readable(guess)) {
			ask_light_chip(guess);
			return true;
		}
	}

	/* It is no ST7032, then. But white text on blue cannot be read without the light. */
	name_controller(guess, backpack, "aip31068");

	return ask_light_chip(guess) && text_is_readable(guess);
}

static bool try_map(struct guess *guess, const struct backpack *backpack, const struct pin_map *map)
{
	backpack_line(backpack, map, &guess->line);
	guess->rw_port_is_spare = !backpack->map && map == pin_maps;
	recall_dimmer(guess);
	show_greeting(guess);
	/* With an MCP23008 the pin map settles the light's polarity too. */
	if (backpack->chip == CHIP_MCP23008)
		ask_oled(guess);
	else
		settle_light(guess);
	if (text_is_readable(guess))
		return true;

	/* Nobody has asked about an MCP23008's light, so it may be dark for want of its dimmer. */
	return backpack->chip == CHIP_MCP23008 && ask_dimmer(guess) && text_is_readable(guess);
}

static bool try_unread_maps(struct guess *guess, const struct backpack *backpack)
{
	say("\nThe chip there is %s. Displays have that chip, but so do relay boards, and lcdctl\n"
	    "cannot tell which this is. Test text would switch relays on and off many times.",
	    backpack->chip == CHIP_PCF8574 ? "a PCF8574" : "an MCP23008");
	if (!ask_yes("Send test text to it?"))
		return false;

	for (const struct pin_map *map = pin_maps; map->name; map++)
		if (map->chip == backpack->chip && try_map(guess, backpack, map))
			return true;

	return false;
}

/* The panel has answered through this pin map, so no other is worth a try. */
static void try_known_map(struct guess *guess, const struct backpack *backpack)
{
	say("Found a display.");
	while (!try_map(guess, backpack, backpack->map)) {
		say("\nThe display answers, but shows no text; most need 5 V on VCC.");
		if (!ask_yes("Try again?"))
			exit(fail("no display was set up"));
		*guess = (struct guess){ };
	}
}

static bool try_site(struct guess *guess, const struct site *site)
{
	bool named_pcf8574 = ask_whether_pcf8574(site);
	struct backpack backpack;
	struct fault fault;
	int err;

	*guess = (struct guess){ };
	wait_for_lock();
	err = backpack_identify(&backpack, site, named_pcf8574, &fault);
	if (!err && backpack.chip == CHIP_MCP23008)
		backpack_read_mcp23008(&backpack);
	drop_lock();
	if (plate_can_be_asked(&backpack)) {
		offer_plate(site);
		return false;
	}
	if (err) {
		say("%s.", fault.text);
		if (named_pcf8574)
			say("A display with no PCF8574 hangs when lcdctl looks for one. Cut its\n"
			    "power for a moment before you try again.");
		return false;
	}
	if (backpack.map) {
		try_known_map(guess, &backpack);
		return true;
	}

	trial_borrow(&backpack);
	if (backpack.chip == CHIP_CONTROLLER ? try_controllers(guess, &backpack) :
					       try_unread_maps(guess, &backpack))
		return true;

	trial_remove();
	say("\nGiving up on address %#x.", site->address);

	return false;
}

/* Returns the index of a site that the user agrees to, or else the number of sites. */
static size_t pick_site(const struct scan *scan)
{
	if (scan->count == 1)
		return !ask_permission_to_write(scan->sites);

	say("\nThe display may be at one of these addresses:");
	for (size_t i = 0; i < scan->count; i++)
		say("  %zu) %s,\n     %s", i + 1, scan->sites[i].name,
		    site_hint(&scan->sites[i]));
	say("  %zu) None of these", scan->count + 1);
	say("lcdctl sends data to the one that you pick. That does no harm to a display, but\n"
	    "could switch another device, such as a relay. If in doubt, run setup once without\n"
	    "the display, and see which address is missing.");

	return ask_number("Which one is your display?", 1, scan->count + 1) - 1;
}

/*
 * Offer the sites that are in @state, until one has the display or the user wants none.
 * @bus and @address may be SCAN_ANY.
 */
bool find_on_i2c(struct guess *guess, enum site_state state, long bus, long address)
{
	static struct scan scan;
	struct fault fault;

	/* Go on after a failure, since the display may be on pins. */
	if (scan_buses(&scan, bus, address, &fault))
		warn_user("%s", fault.text);
	warn_of_stuck_buses(&scan);
	scan_keep(&scan, state);

	while (scan.count) {
		size_t picked = pick_site(&scan);

		if (picked == scan.count)
			break;
		if (try_site(guess, &scan.sites[picked]))
			return true;
		scan_drop(&scan, picked);
	}

	return false;
}

/*
 * Raspberry Pi OS can do this with no reboot. Returns whether the bus is there now. It is not
 * turned off again, because other programs may have begun to use it.
 */
static bool turn_i2c_on(void)
{
	if (system("dtparam i2c_arm=on >/dev/null 2>&1"))
		return pi_header_bus() >= 0;

	/* udev has to load the adapter's driver. */
	for (int tenths = 0; tenths < 30 && pi_header_bus() < 0; tenths++)
		usleep(100000);

	return pi_header_bus() >= 0;
}

/* This returns once the bus is on, or if the user wants it left off, as for a USB adapter. */
void offer_pi_i2c(void)
{
	struct fault fault;

	say("\nThose wires need I2C, and this Raspberry Pi has I2C turned off.");
	if (!ask_yes("Turn I2C on?") || turn_i2c_on())
		return;

	wait_for_lock();
	if (config_txt_add("dtparam=i2c_arm=on", &fault))
		exit(fail("%s", fault.text));
	say("\nI2C will be on after a reboot. To go on, type:\n"
	    "  sudo reboot\nand then:\n  sudo lcdctl setup");
	exit(EXIT_SUCCESS);
}
