// SPDX-License-Identifier: GPL-2.0-only
/* What setup and detect both say and ask about an I2C address, before they write to it. */
#include "cli/ask-i2c.h"
#include "cli/ask.h"
#include "cli/command.h"
#include "system/backpack.h"

void warn_of_stuck_buses(const struct scan *scan)
{
	for (size_t i = 0; i < scan->stuck_count; i++)
		warn_user("I2C bus %u (%s) is left out, since every address answers there",
			  scan->stuck[i].number, scan->stuck[i].name);
}

bool ask_permission_to_write(const struct site *site)
{
	if (site->state == SITE_UNCHECKED)
		say("\nThe display may be at address %s, but only sending data there can tell.",
		    site->name);
	else
		say("\nSomething answers at address %s. That address is %s.", site->name,
		    site_hint(site));
	say("Test data does no harm to a display. But if this is another device, such as a relay\n"
	    "board, the data could switch it.");

	return ask_yes("May lcdctl send it test data, to see whether it is your display?");
}

/* A read can hang an AiP31068 or ST7032, so at their address the user has to name the chip. */
bool ask_whether_pcf8574(const struct site *site)
{
	if (site->address != WRITE_ONLY_ADDRESS)
		return false;

	say("\nLook at the back of the display. Some have a second, smaller board there, with a\n"
	    "chip whose print starts with PCF8574. Grove, Waveshare and AQM modules have none.");

	return ask_yes("Do you see a chip with PCF8574 on it?");
}

void say_light_may_be_another_chip(void)
{
	say("\nIf the display stays dark, its backlight may have a chip of its own, as on the\n"
	    "RGB displays from Grove, Waveshare and DFRobot. On a terminal,\n"
	    "\"lcdctl setup\" looks for that chip once the text shows. Until then, read the\n"
	    "display under a lamp. See \"Lights that are another chip\" in " I2C_MANUAL ".");
}
