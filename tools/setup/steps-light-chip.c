// SPDX-License-Identifier: GPL-2.0-only
/*
 * The questions that find the second chip of a module with an AiP31068, which runs its light.
 * Other devices use the same addresses, so only a light that obeys proves which chip it is.
 * No script expects these questions.
 */
#include "cli/ask.h"
#include "cli/command.h"
#include "cli/lock.h"
#include "setup/booted.h"
#include "setup/steps.h"
#include "setup/trial.h"

#define RED	0xff0000

enum look { LOOKS_RED = 1, LOOKS_DARK, LOOKS_OTHERWISE };

/* Returns the index of a site that the user agrees to, or else the number of sites. */
static size_t pick_site(const struct light_scan *scan)
{
	const struct light_site *first = scan->sites[0];

	if (scan->count == 1 && scan->state == SITE_ANSWERS) {
		say("\nSomething answers at address %#x too. That is where the backlight's chip\n"
		    "is on %s. But it could also be %s, which the data could disturb.",
		    first->address, first->modules, first->others);
		return !ask_yes("May lcdctl send data there, to see whether that lights it?");
	}

	say("\nThe backlight may have a chip of its own, at one of these addresses:");
	for (size_t i = 0; i < scan->count; i++)
		say("  %zu) %#x, as on %s.\n     It could also be %s.", i + 1,
		    scan->sites[i]->address, scan->sites[i]->modules, scan->sites[i]->others);
	say("  %zu) None of these", scan->count + 1);
	say("lcdctl sends data to the one that you pick, which could disturb another device.");

	return ask_number("Which one is the backlight's?", 1, scan->count + 1) - 1;
}

static bool shine(const struct light_site *site, unsigned int bus, u32 color)
{
	struct fault fault;
	int err = trial_shine(site, bus, color, &fault);

	if (err)
		say("%s.", fault.text);

	return !err;
}

/* Returns the kind of chip, or -1 if the light does not obey the one at @site. */
static int identify(const struct light_site *site, unsigned int bus)
{
	bool may_have_colors = splc780_light_chips[site->kind].channels == SPLC780_PRIMARIES;
	bool may_have_none = splc780_light_chips[site->mono_kind].channels == 1;
	enum look look;

	if (!shine(site, bus, SPLC780_WHITE) || !ask_yes("Is the backlight on now?") ||
	    !shine(site, bus, may_have_colors ? RED : 0))
		return -1;

	/* Pure red leaves a light of one colour dark, since that is on the output for blue. */
	say("\nlcdctl has tried to change the backlight:\n"
	    "  1) It is red now\n  2) It is dark now\n  3) It is still lit, and not red");
	look = ask_number("Which of these do you see?", LOOKS_RED, LOOKS_OTHERWISE);
	shine(site, bus, SPLC780_WHITE);

	if (look == LOOKS_RED && may_have_colors)
		return site->kind;

	return look == LOOKS_DARK && may_have_none ? (int)site->mono_kind : -1;
}

static bool try_sites(struct guess *guess, struct light_scan *scan, unsigned int bus)
{
	while (scan->count) {
		size_t picked = pick_site(scan);
		const struct light_site *site;
		int kind;

		if (picked == scan->count)
			break;
		site = scan->sites[picked];
		kind = identify(site, bus);
		if (kind >= 0) {
			amend(&guess->line, "light_chip=%s", splc780_light_chips[kind].name);
			if (site->address != splc780_light_chips[kind].address)
				amend(&guess->line, "light_addr=%#x", site->address);
			return true;
		}

		say("So the backlight's chip is not at %#x.", site->address);
		light_scan_drop(scan, picked);
	}

	return false;
}

/* The driver has to let go of a chip that the line names, or nobody else could try it. */
static void forget_light_chip(struct guess *guess)
{
	struct fault fault;
	int err = 0;

	line_unset(&guess->line, PARAM_LIGHT_CHIP);
	line_unset(&guess->line, PARAM_LIGHT_ADDR);
	show_greeting(guess);

	wait_for_lock();
	if (booted_line() && line_has(booted_line(), PARAM_LIGHT_CHIP))
		err = booted_unbind(&fault);
	drop_lock();
	if (err)
		exit(fail("%s", fault.text));
}

bool light_chip_can_be_asked(const struct guess *guess)
{
	return person_answers() && line_get(&guess->line, PARAM_AIP31068) &&
	       !line_has(&guess->line, PARAM_PIN_PWM);
}

/* Returns whether a chip was found. If none answers, the user is asked nothing. */
bool ask_light_chip(struct guess *guess)
{
	struct light_scan scan;
	struct fault fault;
	struct place place;
	bool found;
	int err;

	if (!light_chip_can_be_asked(guess))
		return false;

	forget_light_chip(guess);
	wait_for_lock();
	err = place_of_line(&place, &guess->line, &fault) ?: light_scan(&scan, place.bus, &fault);
	drop_lock();
	if (err)
		exit(fail("%s", fault.text));

	found = try_sites(guess, &scan, place.bus);
	if (!found && scan.taken)
		say("\nAnother driver has the address %#x, which may be that of the backlight's\n"
		    "chip. It is left to that driver.", scan.taken->address);
	show_greeting(guess);

	return found;
}
