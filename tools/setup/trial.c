// SPDX-License-Identifier: GPL-2.0-only
/*
 * The changes that setup makes while it asks. However the program exits, they are
 * undone, unless trial_keep() has been called. Each change takes the lock anew, so
 * other commands can run while a question waits for its answer.
 */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/lock.h"
#include "overlay/parameters.h"
#include "panel/pattern.h"
#include "saved/shared-pins.h"
#include "setup/booted.h"
#include "setup/trial.h"
#include "system/gpio-hold.h"
#include "system/live.h"

/**
 * struct trial - what there is to undo, in that order
 * @live: the panel on trial. It has no folder while the one from the boot stands in for it.
 * @line: what it stands for, with any PWM that it lacks
 * @held_gpio: the GPIO of a backpack's dimmer, which we hold high, or %LINE_NONE
 * @held_fd: what holds it
 * @borrowed: an expander whose outputs were changed, and which may not be a display's
 * @light_site: a light chip that was given another colour than white, or NULL
 * @light_bus: its bus
 * @old: the panel that the user wants to change
 * @old_place: where that was
 * @kept: nothing is to be undone
 */
static struct trial {
	struct live live;
	struct overlay_line line;
	long held_gpio;
	int held_fd;
	struct backpack borrowed;
	const struct light_site *light_site;
	unsigned int light_bus;
	struct aside old;
	struct place old_place;
	bool kept;
} trial = { .held_gpio = LINE_NONE };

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

/* A backpack's dimmer may be dark until its GPIO is high, and no trial can give that a PWM. */
static int hold_dimmer(long gpio, struct fault *fault)
{
	struct gpiochip header;

	if (gpio == trial.held_gpio)
		return 0;
	if (trial.held_gpio != LINE_NONE)
		close(trial.held_fd);
	trial.held_gpio = LINE_NONE;
	if (gpio == LINE_NONE || booted_has_gpio(gpio) || !pi_header_gpiochip(&header))
		return 0;

	trial.held_fd = gpio_hold_high(&header, gpio, fault);
	if (trial.held_fd < 0)
		return trial.held_fd;
	trial.held_gpio = gpio;

	return 0;
}

static void restart_booted(const struct overlay_line *line)
{
	struct fault fault;

	live_remove(&trial.live);
	if (booted_restart(line, &trial.live.panel, &fault))
		warn_user("the display did not come back: %s; try sudo lcdctl restore",
			  fault.text);
	else
		panel_wait(trial_panel());
}

static void undo(void)
{
	const struct panel old = trial.old.live.panel;
	struct fault fault;

	if (trial.kept)
		return;

	/* A second Ctrl-C ends the wait, and it is then better to go on than to leave a mess. */
	if (*trial.live.folder || trial_old_place())
		take_lock();
	trial_remove();
	if (trial.light_site)
		light_site_shine(trial.light_site, trial.light_bus, SPLC780_WHITE, &fault);
	if (booted_line())
		restart_booted(booted_line());
	else if (live_bring_back(&trial.old, &fault))
		warn_user("%s did not come back: %s", old.node, fault.text);
	else if (trial.old.live.panel.number != old.number)
		warn_user("another display has taken %s, so yours is back as %s", old.node,
			  trial.old.live.panel.node);
}

void trial_begin(void)
{
	atexit(undo);
}

/* Like take_lock(), but a signal during the wait ends the program. */
void wait_for_lock(void)
{
	if (!take_lock())
		exit(fail("stopped; nothing was saved"));
}

/* Note an expander that may turn out to be a relay board's. */
void trial_borrow(const struct backpack *backpack)
{
	trial.borrowed = *backpack;
}

/* Give a light chip this colour. If setup is stopped before it is white again, it is made so. */
int trial_shine(const struct light_site *site, unsigned int bus, u32 color, struct fault *fault)
{
	int err;

	wait_for_lock();
	err = light_site_shine(site, bus, color, fault);
	drop_lock();
	trial.light_site = color == SPLC780_WHITE ? NULL : site;
	trial.light_bus = bus;

	return err;
}

/* Take a panel away for now. Those on trial get its number and label. Returns 0 or -errno. */
int trial_replace(const struct panel *old, struct fault *fault)
{
	struct panel now;
	int err;

	wait_for_lock();
	place_of_panel(&trial.old_place, old);
	if (panel_by_number(&now, old->number) && now.identity == old->identity)
		err = live_set_aside(&trial.old, old, fault);
	else
		err = panel_refuse(old, old->node, -ENODEV, fault);
	drop_lock();

	return err;
}

/* The same for a panel that the boot has made from the line @saved. It stays for now. */
void trial_change_booted(const struct tree_panel *device, const struct panel *old,
			 const struct overlay_line *saved)
{
	struct fault ignored;

	place_of_line(&trial.old_place, saved, &ignored);
	trial.live.panel = *old;
	booted_note(device, old, saved);
}

/* Where the panel that is being changed was, or NULL if the display is a new one */
const struct place *trial_old_place(void)
{
	return *trial.old.live.folder || booted_line() ? &trial.old_place : NULL;
}

/* On a Pi's header, the overlay's name decides the number, and each has its own default pins. */
static int pick_overlay(struct overlay_line *line, long number, struct fault *fault)
{
	struct gpiochip header;

	if (line->overlay != OVERLAY_PINS || !number || line_has(line, PARAM_GPIOCHIP) ||
	    !pi_header_gpiochip(&header))
		return 0;
	if (number != 1)
		return refuse(fault, -EBUSY,
			      "a display on a Raspberry Pi's pins has to be lcd or lcd1, and other displays have both names");

	for (enum param param = PARAM_PIN_RS; param <= PARAM_PIN_D7; param++)
		if (line_get(line, param) != LINE_NONE)
			amend(line, "%s=%ld", parameters[param].name, line_get(line, param));
	line->overlay = OVERLAY_PINS_LCD1;

	return 0;
}

static int add_afresh(struct fault *fault)
{
	const struct panel *old = &trial.old.live.panel;
	struct overlay_line at_once;
	struct panel newcomer;
	long number;
	int err;

	if (*old->label && !line_has(&trial.line, PARAM_LABEL))
		line_put(&trial.line, "label", old->label, fault);
	number = trial_old_place() && !panel_by_number(&newcomer, old->number) ?
		 (long)old->number : first_free_number(&trial.line);
	err = pick_overlay(&trial.line, number, fault);

	at_once = trial.line;
	line_without_pwm(&at_once);

	return err ?: live_add(&trial.live, &at_once, number, fault);
}

static int add_for_booted(struct fault *fault)
{
	struct overlay_line at_once = trial.line;

	if (!needs_reboot(&trial.line) || !can_be_tried(&trial.line))
		return booted_stand_in(&trial.line, &trial.live.panel, fault);

	line_without_pwm(&at_once);

	return booted_make_way(&at_once, fault) ?:
	       live_add(&trial.live, &at_once, LINE_NONE, fault);
}

/* Put a panel on trial, in place of the one before. Returns 0, or -errno and a fault. */
int trial_add(const struct overlay_line *line, struct fault *fault)
{
	int err;

	trial.line = *line;

	wait_for_lock();
	live_remove(&trial.live);
	err = line_check(line, fault) ?: check_shared_pins(line, fault) ?:
	      hold_dimmer(line_is_i2c(line) ? line_get(line, PARAM_PIN_PWM) : LINE_NONE, fault) ?:
	      (booted_line() ? add_for_booted(fault) : add_afresh(fault));
	drop_lock();

	return err;
}

/* Take the panel on trial away, and leave a borrowed expander as it was found. */
void trial_remove(void)
{
	struct fault ignored;

	live_remove(&trial.live);
	hold_dimmer(LINE_NONE, &ignored);
	if (trial.borrowed.chip != CHIP_OTHER)
		backpack_put_back(&trial.borrowed);
	trial.borrowed.chip = CHIP_OTHER;
}

const struct panel *trial_panel(void)
{
	return &trial.live.panel;
}

/* This ends the program if the panel does not answer, or if another command has removed it. */
void trial_show(const char *text)
{
	struct fault fault;
	int err = pattern_show(trial_panel(), text, &fault);

	if (err == -EIO)
		exit(fail("the display has stopped answering; check its wires and try again"));
	if (err)
		exit(fail("%s", fault.text));
}

/* Let the panel on trial stay. Returns the line to save for it. */
const struct overlay_line *trial_keep(void)
{
	trial.kept = true;
	fix_number(&trial.line, trial_panel()->number);

	return &trial.line;
}

/* @line has been saved for the panel from the boot, which now gets as much of it as it can. */
void trial_keep_booted(const struct overlay_line *line)
{
	trial.kept = true;
	restart_booted(line);
}
