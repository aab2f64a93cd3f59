// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl add makes a panel now, and keeps it only if it answers and, if asked, can be saved. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "saved/save.h"
#include "system/live.h"
#include "system/place.h"
#include "util/signals.h"
#include "util/strings.h"

static int wait_for_glass(const struct live *live, const struct overlay_line *line,
			  struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE];
	struct place place;
	int err = panel_wait(&live->panel);

	/* Without a /dev that the kernel fills, the panel is there and cannot be asked. */
	if (!err || err == -ENOENT)
		return 0;
	if (err != -EIO)
		return refuse(fault, err, "%s: %s", live->panel.node, strerror(-err));
	if (!line_is_i2c(line))
		return refuse(fault, err, "the panel does not answer; check its power and wiring");

	place_of_panel(&place, &live->panel);

	/* People copy "27" from i2cdetect, which is not 0x27. */
	line_quote(line, PARAM_ADDR, quoted);
	if (!strcasestr(quoted, "0x"))
		append(quoted, sizeof(quoted), ", which is 0x%02x,", place.addr);

	return refuse(fault, err, "%s at %s on bus %d; \"sudo lcdctl detect\" finds the module",
		      line_get(line, PARAM_READ_BACK) ? "no panel with these pins answers" :
							"nothing answers", quoted, place.bus);
}

static int add(const char *text, bool save, struct fault *fault)
{
	const char *path = NULL;
	struct live live = {};
	struct overlay_line line;
	int err;

	err = line_parse(&line, text, fault) ?: live_add(&live, &line, fault);

	/* A panel that was tried first can be saved with the same line. */
	if (err == -EEXIST && save)
		err = 0;
	else if (!err)
		err = wait_for_glass(&live, &line, fault);
	if (!err && save)
		err = save_panel(&line, &path, fault);
	if (err) {
		live_remove(&live);
		return err;
	}

	if (strcmp(live.panel.rom, line_text(&line, PARAM_ROM)))
		warn_user("rom=%s: this chip cannot show that ROM as it is wired, so it uses %s",
			  line_text(&line, PARAM_ROM), live.panel.rom);
	printf("The panel is %s.\n", live.panel.node);
	if (path)
		printf("It is saved in %s.\n", path);

	return 0;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = {
		{ "save", no_argument, NULL, 's' }, { "help", no_argument, NULL, 'h' }, { }
	};
	struct fault fault;
	bool save = false;
	sigset_t signals;
	int err;

	while (next_option(argc, argv, ":h", options) != -1)
		save = true;
	if (argc - optind != 1)
		usage_error("give one LINE, with commas and no spaces between its parameters");

	hold_signals(&signals);
	err = add(argv[optind], save, &fault);
	release_signals(&signals);

	return err ? fail("%s", fault.text) : EXIT_SUCCESS;
}

const struct command add_command = {
	.name = "add",
	.arguments = "[--save] LINE",
	.summary = "Make a panel now, with no device tree and no reboot",
	.help = "Make a panel now. LINE is what follows dtoverlay= in a Pi's config.txt:\n"
		"\n"
		"  splc780-backpack,bus=1,addr=0x3f,display_width=20,display_height=4\n"
		"  splc780,gpiochip=LABEL,pin_rs=1,pin_en=2,pin_d4=3,pin_d5=4,pin_d6=5,pin_d7=6\n"
		"\n"
		"  --save   Keep it for the next boot, in config.txt or in /etc/splc780/\n"
		"\n"
		"Place:  bus=N addr=A i2c-path=P, or gpiochip=LABEL; on a Pi, the header's\n"
		"Chip:   mcp23008 aip31068 st7032 supply=3.3|5 slots=0|6|8 ws0010\n"
		"Glass:  display_width=N display_height=N lines=1|2 buffer_width=N font_5x10\n"
		"        rom=a00|a02|cyrillic|european|st7032|ascii|raw\n"
		"Pins:   pin_rs=N pin_rw pin_en pin_en2 pin_d0 to pin_d7 pin_bl bl_active_low\n"
		"Timing: read_back exec_us=N clear_us=N refresh_ms=N\n"
		"Name:   label=TEXT; lcd0 to lcd7 fix the number of an I2C panel\n",
	.run = run,
};
