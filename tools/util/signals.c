// SPDX-License-Identifier: GPL-2.0-only
/* Keeps signals back: while a change is half made, or until a main loop reads them. */
#include <stddef.h>
#include <sys/signalfd.h>

#include "util/signals.h"

/* Keep Ctrl-C and its like waiting, while the system is between two good states. */
void defer_signals(sigset_t *old)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, old);
}

void release_signals(const sigset_t *old)
{
	sigprocmask(SIG_SETMASK, old, NULL);
}

/*
 * From now on the signals that stop a command, and @other unless that is 0, only make the
 * returned descriptor readable. Returns -1 and sets errno if it cannot be made.
 */
int catch_stop_signals(int other)
{
	struct sigaction hangup;
	sigset_t caught;

	sigemptyset(&caught);
	sigaddset(&caught, SIGINT);
	sigaddset(&caught, SIGTERM);
	/* A blocked signal arrives even if it is ignored, as this one is under nohup. */
	if (!sigaction(SIGHUP, NULL, &hangup) && hangup.sa_handler != SIG_IGN)
		sigaddset(&caught, SIGHUP);
	if (other)
		sigaddset(&caught, other);
	sigprocmask(SIG_BLOCK, &caught, NULL);

	return signalfd(-1, &caught, SFD_CLOEXEC);
}
