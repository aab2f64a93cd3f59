// SPDX-License-Identifier: GPL-2.0-only
/*
 * The changes that setup makes while it asks: the panel on trial, an expander's
 * outputs and a Raspberry Pi's I2C bus. However the program
 * exits, they are undone in that order, unless trial_keep() has been called.
 */
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/command.h"
#include "panel/pattern.h"
#include "setup/trial.h"
#include "system/backpack.h"
#include "system/live.h"

static struct {
	bool kept;
	struct live live;
	struct backpack borrowed;
	bool turned_i2c_on;
} trial;

/* Add parameters that the program has made up itself. It ends if they are refused. */
void amend(struct overlay_line *line, const char *format, ...)
{
	char text[LINE_SIZE];
	struct fault fault;
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	if (line_set(line, &fault, "%s", text))
		exit(fail("%s", fault.text));
}

static void undo(void)
{
	if (trial.kept)
		return;

	trial_give_back();
	/* With no name, this takes back the last change. */
	if (trial.turned_i2c_on && system("dtparam -r"))
		warn_user("I2C stays on until the next reboot");
}

void trial_begin(void)
{
	atexit(undo);
}

void trial_keep(void)
{
	trial.kept = true;
}

/* Raspberry Pi OS can do this with no reboot. Returns whether the bus is there now. */
bool trial_turn_i2c_on(void)
{
	if (!trial.turned_i2c_on)
		trial.turned_i2c_on = !system("dtparam i2c_arm=on >/dev/null 2>&1");

	/* udev has to load the adapter's driver. */
	for (int tenths = 0; tenths < 30 && trial.turned_i2c_on && pi_header_bus() < 0; tenths++)
		usleep(100000);

	return pi_header_bus() >= 0;
}

/* Note an expander that may turn out not to be a display's, or NULL once it is known to be. */
void trial_borrow(const struct backpack *backpack)
{
	trial.borrowed = backpack ? *backpack : (struct backpack){ };
}

/* Take the panel on trial away, and leave a borrowed expander as it was found. */
void trial_give_back(void)
{
	live_remove(&trial.live);
	if (trial.borrowed.chip != CHIP_OTHER)
		backpack_put_back(&trial.borrowed);
	trial_borrow(NULL);
}

/* Put a panel on trial, in place of the one before. Returns 0, or -errno and a fault. */
int trial_add(const struct overlay_line *line, struct fault *fault)
{
	live_remove(&trial.live);

	return live_add(&trial.live, line, LINE_NONE, fault);
}

/* The same while the size is unknown. A 40x2 has all of a chip's memory, whatever shows of it. */
int trial_add_sizeless(const struct overlay_line *line, struct fault *fault)
{
	struct overlay_line widest = *line;

	amend(&widest, "display_width=%d,display_height=2", LINE_CELLS);

	return trial_add(&widest, fault);
}

const struct panel *trial_panel(void)
{
	return &trial.live.panel;
}

/* Ends the program if the panel does not answer. */
void trial_show(const char *text)
{
	if (pattern_show(trial_panel(), text))
		exit(fail("the display has stopped answering; check its wires and try again"));
}
