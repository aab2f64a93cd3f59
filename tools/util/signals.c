// SPDX-License-Identifier: GPL-2.0-only
/* Keeps signals back while a change is half made or until a loop reads them, or tidies up first. */
#include <linux/kernel.h>
#include <stdlib.h>
#include <sys/signalfd.h>

#include "util/signals.h"

/* The terminal's picture and its modes are all that has to be undone. */
static void (*undo_list[2])(void);
static size_t undo_count;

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

/* A signal that is ignored, or that the command handles itself, stays so. */
void handle_if_default(int number, void (*handler)(int))
{
	const struct sigaction ours = { .sa_handler = handler, .sa_flags = SA_RESTART };
	struct sigaction old;

	if (!sigaction(number, NULL, &old) && old.sa_handler == SIG_DFL)
		sigaction(number, &ours, NULL);
}

static void undo_and_die(int number)
{
	for (size_t i = 0; i < undo_count; i++)
		undo_list[i]();
	signal(number, SIG_DFL);
	raise(number);
}

/* Have @undo called when the command exits, and when a signal ends it. */
void at_any_end(void (*undo)(void))
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };

	if (undo_count < ARRAY_SIZE(undo_list))
		undo_list[undo_count++] = undo;
	atexit(undo);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		handle_if_default(numbers[i], undo_and_die);
}
