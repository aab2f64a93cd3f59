// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl detect prints a LINE for each I2C display that it finds. Standard output
 * gets nothing else, and no address gets a byte unless the user agrees.
 */
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/ask-i2c.h"
#include "cli/ask.h"
#include "cli/command.h"
#include "cli/lock.h"
#include "system/backpack.h"
#include "util/strings.h"

#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

static void say_what_is_known(const struct backpack *backpack)
{
	const char *site = backpack->site.name;

	if (backpack->chip == CHIP_CONTROLLER)
		say("%s cannot be read, so aip31068 is a guess. Put st7032 in its place for that\n"
		    "chip, or aip31068=off for a PCF8574A backpack.",
		    site);
	else if (backpack->chip == CHIP_MCP23008)
		say("%s is an MCP23008. Its pin map is left at the default, Adafruit's.", site);
	else if (!backpack->map)
		say("%s is a PCF8574, but no display answers through it: either R/W is grounded,\n"
		    "or something else is wired to it. Its pin map is left at the default.",
		    site);
	else
		say("%s is a PCF8574 backpack, wired %s.%s", site, backpack->map->name,
		    backpack->map->light ? " The backlight's polarity is a guess." : "");

	say("The size and the ROM cannot be read, and are left at the default. \"lcdctl setup\"\n"
	    "finds the rest by asking.");
	if (backpack->chip == CHIP_CONTROLLER)
		say_light_may_be_another_chip();
}

/* Returns whether a LINE was printed. */
static bool detect_at(const struct site *site, bool agreed)
{
	char text[LINE_SIZE];
	struct backpack backpack;
	struct fault fault;
	struct overlay_line line;
	bool named_pcf8574;
	int err;

	if (!agreed && !ask_permission_to_write(site))
		return false;
	named_pcf8574 = !agreed && ask_whether_pcf8574(site);

	/* Two commands that probed one chip at the same time would both misread it. */
	if (!take_lock())
		exit(EXIT_FAILURE);
	err = backpack_identify(&backpack, site, named_pcf8574, &fault);
	drop_lock();
	if (err) {
		warn_user("%s", fault.text);
		return false;
	}

	say_what_is_known(&backpack);
	backpack_line(&backpack, backpack.map, &line);
	puts(line_print(&line, text));
	fflush(stdout);

	return true;
}

static void list_sites(const struct scan *scan, enum site_state state, const char *remark)
{
	for (size_t i = 0; i < scan->count; i++)
		if (scan->sites[i].state == state)
			warn_user("%s %s", scan->sites[i].name, remark);
}

static int detect(struct scan *scan, bool yes)
{
	bool answers = scan_count(scan, SITE_ANSWERS), asks = !yes && isatty(STDIN_FILENO);
	bool found = false;

	list_sites(scan, SITE_TAKEN, "is in use by a driver, and is left alone");
	if (answers || !(yes || asks))
		list_sites(scan, SITE_UNCHECKED,
			   "can be checked only by writing to it; try --addr 0x3e");
	scan_keep(scan, answers ? SITE_ANSWERS : SITE_UNCHECKED);

	if (!scan->buses)
		return fail("there is no I2C bus; \"lcdctl setup\" helps with that");
	if (!scan->count)
		return fail("no free address answers; check the power, SDA and SCL");
	if (!asks && (!yes || scan->count > 1)) {
		list_sites(scan, SITE_ANSWERS, "answers");
		return fail("nothing was written; %s",
			    yes ? "--yes agrees for one address, so pick it with --addr" :
				  "to agree to that, use a terminal, or --yes with --bus");
	}

	for (size_t i = 0; i < scan->count; i++)
		found |= detect_at(&scan->sites[i], yes);

	return found ? EXIT_SUCCESS : fail("found no display");
}

static long number_option(const char *name, unsigned long min, unsigned long max, const char *form)
{
	unsigned long value;

	if (!parse_number(optarg, max, &value) || value < min)
		usage_error("%s takes %s, not \"%s\"", name, form, optarg);

	return value;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = {
		{ "bus", required_argument, NULL, 'b' }, { "addr", required_argument, NULL, 'a' },
		{ "yes", no_argument, NULL, 'y' }, { "help", no_argument, NULL, 'h' }, { }
	};
	long bus = SCAN_ANY, address = SCAN_ANY;
	static struct scan scan;
	struct fault fault;
	bool yes = false;
	int option;

	while ((option = next_option(argc, argv, ":h", options)) != -1) {
		if (option == 'b')
			bus = number_option("--bus", 0, INT_MAX, "the number of an I2C bus");
		else if (option == 'a')
			address = number_option("--addr", FIRST_ADDRESS, LAST_ADDRESS,
						"an address from 0x08 to 0x77");
		else
			yes = true;
	}
	if (optind < argc)
		usage_error("detect takes no argument such as \"%s\"", argv[optind]);
	if (yes && bus == SCAN_ANY)
		usage_error("--yes needs --bus");

	ask_begin(stderr);
	if (!take_lock())
		return EXIT_FAILURE;
	if (scan_buses(&scan, bus, address, &fault))
		return fail("%s", fault.text);
	/* Other commands must not have to wait for the user's answers. */
	if (!yes)
		drop_lock();
	warn_of_stuck_buses(&scan);

	return detect(&scan, yes);
}

const struct command detect_command = {
	.name = "detect",
	.arguments = "[--bus N] [--addr A] [--yes]",
	.summary = "Find I2C displays, and print a LINE for each",
	.help = "Find I2C displays, and print for each a LINE that \"lcdctl add\" takes.\n"
		"\n"
		"  --bus N   look only on this I2C bus\n"
		"  --addr A  look only at this address, such as 0x27\n"
		"  --yes     do not ask before writing to the one address that answers;\n"
		"            needs --bus, and --addr too if several answer\n"
		"\n"
		"A write can switch a relay, so detect asks first. With no terminal and no\n"
		"--yes it only says which addresses answer. It cannot read the size or the\n"
		"ROM; \"lcdctl setup\" finds those too.\n",
	.run = run,
};
