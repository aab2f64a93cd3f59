/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes the commands that change panels, or the files that they are saved in, take turns. */
#ifndef LCDCTL_TURN_H
#define LCDCTL_TURN_H

#include <stdbool.h>

/*
 * Wait until no other lcdctl has its turn, and say so on standard error if that takes a while.
 * A command takes its turn before it looks at what it is going to change, because the functions
 * in system/ and saved/ lock nothing themselves. It must not keep its turn during a question.
 *
 * Signals get through during the wait, even if the caller holds them back. The result is false
 * if the handler of one has run, and the command then has no turn.
 */
bool take_turn(void);

/* Each take_turn() that succeeded needs one, and they may nest. Exiting ends the turn too. */
void end_turn(void);

#endif
