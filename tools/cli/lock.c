// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lock is on a file that only root can open. Anyone who can open a file
 * can lock it, and so could keep root waiting for ever. The kernel drops the lock
 * when its holder ends, even by SIGKILL, so the file is never deleted.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/lock.h"

#define LOCK_FILE	"/run/lcdctl.lock"
#define RETRY_NS	20000000
/* An ordinary command is done within these two seconds, which are not worth a message. */
#define SILENT_RETRIES	100

static int lock = -1;
static unsigned int depth;

bool take_lock(void)
{
	const struct timespec pause = { .tv_nsec = RETRY_NS };
	sigset_t none;

	if (depth++)
		return true;

	/* Any user may look at what the holder makes, as "lcdctl doctor" does at saved lines. */
	umask(022);

	/* If the file cannot be opened, this is not root, or nobody else can lock it either. */
	mkdir("/run", 0755);
	lock = open(LOCK_FILE, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);

	/* Unlike a flock() that waits, ppoll() cannot miss a signal that was held back. */
	sigemptyset(&none);
	for (unsigned int tries = 0; flock(lock, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK;) {
		if (++tries == SILENT_RETRIES)
			warn_user("waiting for another lcdctl, which has locked " LOCK_FILE);
		if (ppoll(NULL, 0, &pause, &none) < 0) {
			drop_lock();
			return false;
		}
	}

	return true;
}

void drop_lock(void)
{
	if (!--depth && lock >= 0)
		close(lock);
}
