// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl add makes a panel now, and keeps it only if it answers and, if asked, can be saved. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "cli/lock.h"
#include "cli/wiring.h"
#include "cmd/add-keys.h"
#include "cmd/add-pi.h"
#include "saved/removed.h"
#include "saved/shared-pins.h"
#include "system/live.h"
#include "system/tree-panel.h"
#include "util/signals.h"
#include "util/strings.h"

struct request {
	struct overlay_line line;
	bool save;
	bool replace;
};

static int wait_for_answer(const struct live *live, const struct overlay_line *line,
			   struct fault *fault)
{
	char quoted[LINE_QUOTE_SIZE];
	struct place place;
	int err = panel_wait(&live->panel);

	/* Without devtmpfs the panel has no file in /dev, so there is no way to ask it. */
	if (!err || err == -ENOENT)
		return 0;
	if (err != -EIO)
		return refuse(fault, err, "%s: %s", live->panel.node, strerror(-err));
	if (!line_is_i2c(line))
		return refuse(fault, err,
			      "the display does not answer; check its power and wiring");

	place_of_panel(&place, &live->panel);

	/* People copy "27" from i2cdetect, which is not 0x27. */
	line_quote(line, PARAM_ADDR, quoted);
	if (!strcasestr(quoted, "0x"))
		append(quoted, sizeof(quoted), ", which is 0x%02x,", place.addr);

	return refuse(fault, err, "%s at %s on bus %d; \"sudo lcdctl detect\" finds the module",
		      line_get(line, PARAM_READ_BACK) ? "no display with these pins answers" :
							"nothing answers", quoted, place.bus);
}

/* Whether --save could change a panel from the device tree with this LINE */
static bool is_for_tree_panel(const struct overlay_line *line)
{
	struct tree_panel old;
	struct fault ignored;
	struct place place;

	return !place_of_line(&place, line, &ignored) && place.in_overlay && config_txt_path() &&
	       tree_panel_at(&old, line, &place);
}

/* What configfs is to make of the LINE. Unless a PWM is going to be saved, it refuses that. */
static int add_possible(const struct request *request, struct live *live, long number,
			struct fault *fault)
{
	struct overlay_line possible = request->line;

	if (request->save && is_raspberry_pi())
		line_without_pwm(&possible);

	return live_add(live, &possible, number, fault);
}

/* Fills @live in, and @old too if a panel had to make way. */
static int make_panel(struct request *request, struct live *live, struct aside *old,
		      struct fault *fault)
{
	struct overlay_line *line = &request->line;
	int err = add_possible(request, live, first_free_number(line), fault);

	if (request->replace && (err == -EEXIST || err == -EADDRINUSE))
		fix_number(line, live->panel.number);

	/* A panel that was tried first can be saved with the same line. */
	if (err == -EEXIST && (request->save || request->replace))
		return 0;

	if (err == -EADDRINUSE && request->replace)
		err = live_set_aside(old, &live->panel, fault) ?:
		      add_possible(request, live, old->live.panel.number, fault);
	else if (err == -EADDRINUSE)
		describe(fault, "%s; to change the settings of %s, use \"lcdctl add --replace\"",
			 fault->text, live->panel.node);
	else if (err == -EBUSY && !request->save && is_for_tree_panel(line))
		describe(fault,
			 "%s; \"lcdctl add --save --replace\" changes that display at the next boot",
			 fault->text);

	return err ?: wait_for_answer(live, line, fault);
}

/* The text is worth having without the light, and the driver goes on trying. */
static void warn_of_light(const struct overlay_line *line, const struct panel *panel)
{
	unsigned int answers = panel_setting_or(panel, "light_answers", UINT_MAX);
	const char *chip = line_text(line, PARAM_LIGHT_CHIP);

	if (*chip && answers == UINT_MAX)
		warn_user("light_chip=%s has to wait for a reboot, since an older driver runs",
			  chip);
	else if (*chip && !answers)
		warn_user("light_chip=%s does not answer at 0x%02lx; check it and light_addr",
			  chip, line_get(line, PARAM_LIGHT_ADDR));
}

static int save(struct overlay_line *line, const struct panel *panel, const char **path,
		struct fault *fault)
{
	keep_off_saved_numbers(line, panel->number);

	return save_panel(line, NULL, path, fault);
}

static int add(struct request *request)
{
	const char *path = NULL, *rom = line_text(&request->line, PARAM_ROM);
	struct fault fault, second;
	struct aside old = {};
	struct live live = {};
	int result = 0;

	if (line_is_keys(&request->line))
		return add_keys(&request->line);
	if (check_shared_pins(&request->line, &fault))
		return fail("%s", fault.text);

	if (request->save && is_raspberry_pi())
		result = pi_prepare_saving(&request->line, request->replace, &fault);
	if (result)
		return result == LINE_IS_SAVED ? EXIT_SUCCESS : fail("%s", fault.text);

	if (make_panel(request, &live, &old, &fault) ||
	    (request->save && save(&request->line, &live.panel, &path, &fault))) {
		live_remove(&live);
		if (live_bring_back(&old, &second))
			return fail("%s; and the old display did not come back: %s", fault.text,
				    second.text);
		return fail("%s", fault.text);
	}

	forget_removal(&request->line);
	warn_of_light(&request->line, &live.panel);
	if (strcmp(live.panel.rom, rom))
		warn_user("rom=%s: this chip cannot show that ROM as it is wired, so it uses %s",
			  rom, live.panel.rom);
	printf("The display is %s.\n", live.panel.node);
	if (path)
		printf("It is saved in %s.\n", path);
	say_what_waits(&request->line);

	return EXIT_SUCCESS;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = {
		{ "save", no_argument, NULL, 's' }, { "replace", no_argument, NULL, 'r' },
		{ "help", no_argument, NULL, 'h' }, { }
	};
	struct request request = {};
	struct fault fault;
	sigset_t signals;
	int status;

	for (int option; (option = next_option(argc, argv, ":h", options)) != -1;) {
		request.save |= option == 's';
		request.replace |= option == 'r';
	}
	if (argc - optind != 1)
		usage_error("give one LINE, with commas and no spaces between its parameters");

	if (line_parse(&request.line, argv[optind], &fault))
		return fail("%s", fault.text);
	if (!(request.save && is_raspberry_pi()) &&
	    line_check_without_firmware(&request.line, &fault))
		return fail("%s%s", fault.text, is_raspberry_pi() ? "" :
			    ". This computer needs a device tree instead; see " TREE_MANUAL);
	if (!take_lock())
		return EXIT_FAILURE;

	warn_of_rw_on_header(&request.line);
	warn_of_owners(&request.line);
	defer_signals(&signals);
	status = add(&request);
	release_signals(&signals);

	return status;
}

const struct command add_command = {
	.name = "add",
	.arguments = "[--save] [--replace] LINE",
	.summary = "Add a display now, with no device tree and no reboot",
	.help = "Add a display now. LINE is what follows dtoverlay= in a Pi's config.txt:\n"
		"  splc780-backpack,bus=1,addr=0x3f,display_width=20,display_height=4\n"
		"  splc780,gpiochip=LABEL,pin_rs=1,pin_en=2,pin_d4=3,pin_d5=4,pin_d6=5,pin_d7=6\n"
		"\n"
		"  --save      Keep it for the next boot, in config.txt or in /etc/splc780/\n"
		"  --replace   Change the display that is at this address or on these pins\n"
		"\n"
		"Place:  bus=N addr=A i2c-path=P, or gpiochip=LABEL; on a Pi, the header's\n"
		"Chip:   mcp23008 aip31068 st7032 supply=3.3|5 slots=0|6|8 ws0010\n"
		"Screen: display_width=N display_height=N lines=1|2 buffer_width=N font_5x10\n"
		"        rom=a00|a02|cyrillic|european|st7032|ascii|raw\n"
		"Pins:   pin_rs=N pin_rw pin_en pin_en2 pin_d0 to pin_d7 pin_bl bl_active_low\n"
		"Light:  light_chip=pca9633|pca9633-mono|sgm31323|sn3193|dfr0464 light_addr=A\n"
		"PWM:    pin_pwm=N pin_contrast=N pi5; on a Pi with --save, from the next boot\n"
		"Timing: read_back exec_us=N clear_us=N refresh_ms=N\n"
		"Name:   label=TEXT; lcd0 to lcd7 fix the number of an I2C display\n"
		"\n"
		"These two are only for a Pi, with --save, and hold from the next boot:\n"
		"  splc780-keys   pin_prev pin_next pin_ok pin_back pin_a pin_b knob_steps=1|2|4\n"
		"  splc780-plate  clone mono\n",
	.run = run,
};
