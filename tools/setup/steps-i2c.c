// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that find a module on I2C. The user picks an address, what can be
 * read there is read, and what cannot is tried in turn until text shows.
 */
#include "cli/ask-i2c.h"
#include "cli/ask.h"
#include "cli/command.h"
#include "saved/save.h"
#include "setup/steps.h"
#include "setup/trial.h"
#include "system/backpack.h"

/* Without the booster first: a glass that needs it stays blank, and 5 V with it is too much. */
static const char * const controllers[] = { "aip31068", "st7032,supply=5", "st7032" };

static bool try_controllers(struct guess *guess, const struct backpack *backpack)
{
	say_light_may_be_another_chip();
	backpack_blank_st7032(backpack);
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++) {
		backpack_line(backpack, NULL, &guess->line);
		line_unset(&guess->line, PARAM_AIP31068);
		amend(&guess->line, "%s", controllers[i]);
		try_guess(guess);
		if (text_is_readable(guess))
			return true;
	}

	return false;
}

static bool try_map(struct guess *guess, const struct backpack *backpack, const struct pin_map *map)
{
	backpack_line(backpack, map, &guess->line);
	guess->rw_port_is_spare = !backpack->map && map == pin_maps;
	try_guess(guess);
	/* With an MCP23008 the pin map settles the light's polarity too. */
	if (backpack->chip == CHIP_MCP23008)
		settle_oled(guess);
	else
		settle_light(guess);

	return text_is_readable(guess);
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

static bool try_site(struct guess *guess, const struct site *site)
{
	struct backpack backpack;
	struct fault fault;
	bool found;

	*guess = (struct guess){ };
	if (backpack_identify(&backpack, site, ask_whether_pcf8574(site), &fault)) {
		say("%s.", fault.text);
		return false;
	}
	if (backpack.chip == CHIP_MCP23008)
		backpack_read_mcp23008(&backpack);

	if (backpack.map) {
		say("Found a display.");
		if (try_map(guess, &backpack, backpack.map))
			return true;
		exit(fail("the display answers, but shows no text; most need 5 V on VCC"));
	}

	trial_borrow(&backpack);
	found = backpack.chip == CHIP_CONTROLLER ? try_controllers(guess, &backpack) :
						   try_unread_maps(guess, &backpack);
	if (found) {
		trial_borrow(NULL);
	} else {
		trial_give_back();
		say("\nGiving up on address %#x.", site->address);
	}

	return found;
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

/* Offer the sites that are in @state, until one has the display or the user wants none. */
bool find_on_i2c(struct guess *guess, enum site_state state)
{
	static struct scan scan;
	struct fault fault;

	/* A panel on pins must not be held up by this. */
	if (scan_buses(&scan, SCAN_ANY, SCAN_ANY, &fault))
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

/* Returns if the bus is on now, or the user wants it left off, as for a USB adapter. */
void offer_pi_i2c(void)
{
	struct fault fault;

	say("\nThose wires need I2C, and this Raspberry Pi has I2C turned off.");
	if (!ask_yes("Turn I2C on?") || trial_turn_i2c_on())
		return;

	if (config_txt_add("dtparam=i2c_arm=on", &fault))
		exit(fail("%s", fault.text));
	say("\nI2C will be on after a reboot. To go on, type:\n"
	    "  sudo reboot\nand then:\n  sudo lcdctl setup");
	exit(EXIT_SUCCESS);
}
