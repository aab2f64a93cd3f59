// SPDX-License-Identifier: GPL-2.0-only
/* Holds signals back while a change is half made. */
#include <stddef.h>

#include "util/signals.h"

/* Keep Ctrl-C and its like waiting, while the system is between two good states. */
void hold_signals(sigset_t *old)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, old);
}

void release_signals(const sigset_t *old)
{
	sigprocmask(SIG_SETMASK, old, NULL);
}
