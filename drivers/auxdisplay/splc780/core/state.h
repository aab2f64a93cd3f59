/* SPDX-License-Identifier: GPL-2.0-only */
/* These are the states of a panel's health, as the worker sees it, and what changes them. */
#ifndef SPLC780_STATE_H
#define SPLC780_STATE_H

#include <linux/types.h>

enum splc780_state {
	SPLC780_STEADY = 1,	/* the chips are believed to be right */
	SPLC780_REFRESHING,	/* they are being initialised, rewritten or read */
	SPLC780_REPAIRING,	/* the same, after a fault was found */
	SPLC780_FAILED,		/* the bus has failed, and is tried again at once */
	SPLC780_LOST,		/* it keeps failing, and is tried now and then */
	SPLC780_SEARCHING,	/* such a try is under way */
};

enum splc780_event {
	SPLC780_BEGUN,		/* a refresh has begun */
	SPLC780_ENDED,		/* it has got through */
	SPLC780_WRONG_BYTE,	/* read-back found one */
	SPLC780_FAILURE,	/* of the bus, or of a check of the address */
	SPLC780_LAST_FAILURE,	/* one failure too many in a row */
	SPLC780_EVENTS
};

/**
 * struct splc780_state_rules - what holds in a state
 * @restart: nothing is known of the chips, so they have to be initialised
 * @refreshing: a refresh is under way
 * @faulty: the glass may be wrong, so fsync() waits for that refresh
 * @lost: fsync() gives EIO
 * @next: the state after each event, or 0 for the same
 */
struct splc780_state_rules {
	bool restart;
	bool refreshing;
	bool faulty;
	bool lost;
	u8 next[SPLC780_EVENTS];
};

static const struct splc780_state_rules splc780_states[] = {
	[SPLC780_STEADY] = {
		.next[SPLC780_BEGUN]		= SPLC780_REFRESHING,
		.next[SPLC780_FAILURE]		= SPLC780_FAILED,
	},
	[SPLC780_REFRESHING] = {
		.refreshing = true,
		.next[SPLC780_ENDED]		= SPLC780_STEADY,
		.next[SPLC780_WRONG_BYTE]	= SPLC780_REPAIRING,
		.next[SPLC780_FAILURE]		= SPLC780_FAILED,
	},
	[SPLC780_REPAIRING] = {
		.refreshing = true, .faulty = true,
		.next[SPLC780_ENDED]		= SPLC780_STEADY,
		.next[SPLC780_FAILURE]		= SPLC780_FAILED,
		.next[SPLC780_LAST_FAILURE]	= SPLC780_LOST,
	},
	[SPLC780_FAILED] = {
		.restart = true, .faulty = true,
		.next[SPLC780_BEGUN]		= SPLC780_REPAIRING,
	},
	[SPLC780_LOST] = {
		.restart = true, .faulty = true, .lost = true,
		.next[SPLC780_BEGUN]		= SPLC780_SEARCHING,
	},
	[SPLC780_SEARCHING] = {
		.refreshing = true, .faulty = true, .lost = true,
		.next[SPLC780_ENDED]		= SPLC780_STEADY,
		.next[SPLC780_LAST_FAILURE]	= SPLC780_LOST,
	},
};

#endif
