/* SPDX-License-Identifier: GPL-2.0-only */
/* Lets one command at a time change panels, or the files that they are saved in. */
#ifndef LCDCTL_LOCK_H
#define LCDCTL_LOCK_H

#include <stdbool.h>

/*
 * Wait until no other lcdctl has the lock, and say so on standard error if that takes a while.
 * A command takes the lock before it looks at what it is going to change, because the functions
 * in system/ and saved/ lock nothing themselves. It must not keep the lock during a question.
 *
 * Signals get through during the wait, even if the caller holds them back. The result is false
 * if the handler of one has run, and the command then has no lock.
 */
bool take_lock(void);

/* Each take_lock() that succeeded needs one, and they may nest. Exiting drops the lock too. */
void drop_lock(void);

#endif
