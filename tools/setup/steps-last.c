// SPDX-License-Identifier: GPL-2.0-only
/* Saves the display, offers the status pages, and tells the user what to do next. */
#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "cli/ask.h"
#include "cli/command.h"
#include "cli/lock.h"
#include "saved/removed.h"
#include "setup/booted.h"
#include "setup/steps.h"
#include "setup/trial.h"
#include "system/group.h"
#include "system/live.h"

/* Returns whether the pages have been started. */
static bool offer_status(const struct panel *panel)
{
	char command[64];

	if (access("/run/systemd/system", F_OK)) {
		say("\nTo show this computer's address and the time, run this, and have a boot\n"
		    "script do the same:\n  sudo lcdctl status -d %s &", panel->name);
		return false;
	}

	snprintf(command, sizeof(command), "systemctl enable --now lcdctl-status@%s", panel->name);
	if (!offer("\nShall it show this computer's address and the time from now on?")) {
		say("To have that later, type:\n  sudo %s", command);
		return false;
	}
	fflush(stdout);
	if (system(command)) {
		say("That has failed, but the display is saved. To try again, type:\n  sudo %s",
		    command);
		return false;
	}
	say("They show whenever no other text does. To stop them, type:\n"
	    "  sudo systemctl disable --now lcdctl-status@%s", panel->name);

	return true;
}

/* Whether a shell takes @name as it is */
static bool is_plain(const char *name)
{
	for (const char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c) && (c == name || !strchr("._-", *c)))
			return false;

	return true;
}

/* Ubuntu's first user is not in the group video, which udev gives the display to. */
static void say_who_may_write(void)
{
	const char *user = getenv("SUDO_USER");
	gid_t video;

	if (!user || !*user || !strcmp(user, "root") || !group_by_name(&video, "video") ||
	    group_has_member(video, user))
		say("\nMembers of the group video need no sudo to write to the display.");
	else
		say("\nOnly members of the group video can write to the display without sudo, and\n"
		    "you are not one. To join it, type this, and then log out and in again:\n"
		    "  sudo usermod -aG video %s", is_plain(user) ? user : "\"$USER\"");
}

/* The old place of a display that was changed, unless another panel has that place by now */
static const struct place *moved_from(void)
{
	const struct place *old = trial_old_place();
	struct live there;

	return old && !live_find_at(&there, old) ? old : NULL;
}

static void say_done(const char *path)
{
	say("\nDone. The display is %s, now and after every reboot. Its settings are in %s.",
	    trial_panel()->node, path);
}

static void say_dimming_waits(const struct overlay_line *line)
{
	if (!line_has(line, PARAM_PIN_PWM))
		return;

	say("\nDimming starts with the next boot.%s After it, try this:\n"
	    "  sudo lcdctl show -d %s --light 30%%", line_is_i2c(line) ?
	    " Until then nothing drives the circuit, so the backlight may be dark." : "",
	    trial_panel()->name);
	say_headphones_clash();
}

static int save_added(const struct overlay_line *line)
{
	char text[LINE_SIZE];
	struct fault fault;
	const char *path;

	/* Start it as a boot will. Nobody has written to it then, so the status pages can show. */
	if (trial_add(line, &fault))
		return fail("%s", fault.text);
	panel_wait(trial_panel());

	line = trial_keep();
	if (save_panel(line, moved_from(), &path, &fault)) {
		warn_user("%s", fault.text);
		say("The display works until the next reboot. To keep it, mend that and type:\n"
		    "  sudo lcdctl add --save %s",
		    line_print(line, text));
		return EXIT_FAILURE;
	}
	forget_removal(line);
	say_done(path);
	say_dimming_waits(line);

	return EXIT_SUCCESS;
}

static int save_booted(const struct overlay_line *line)
{
	struct fault fault;
	const char *path;

	if (save_panel(line, trial_old_place(), &path, &fault))
		return fail("%s; nothing was changed", fault.text);
	trial_keep_booted(line);
	if (!needs_reboot(line)) {
		say_done(path);
		return EXIT_SUCCESS;
	}

	say("\nThe new settings are saved in %s. But %s has booted with others, and can take\n"
	    "only a new alphabet at once. So one reboot is needed:\n  sudo reboot",
	    path, trial_panel()->node);
	if (line_get(line, PARAM_PIN_PWM) != line_get(booted_line(), PARAM_PIN_PWM))
		say_dimming_waits(line);

	return EXIT_SUCCESS;
}

/* Returns the exit status. */
int save_and_advise(const struct overlay_line *line)
{
	const struct panel *panel = trial_panel();
	int status;

	wait_for_lock();
	status = booted_line() ? save_booted(line) : save_added(line);
	drop_lock();
	/* The reboot has to be the last word. */
	if (status || needs_reboot(line))
		return status;

	if (offer_status(panel))
		say("\nTo show a message over them for five seconds, type:\n"
		    "  sudo lcdctl show --for 5 -d %s 'Good morning'", panel->name);
	else
		say("\n%s\n  sudo lcdctl show -d %s 'Good morning'", booted_line() ? "Try it:" :
		    "It shows the version of Linux until you write to it. Try that:", panel->name);

	say("\n" HOW_TO_RUN_A_PROGRAM);
	say_who_may_write();

	return EXIT_SUCCESS;
}
