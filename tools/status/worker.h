/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a value that may block in a process of its own. */
#ifndef LCDCTL_STATUS_WORKER_H
#define LCDCTL_STATUS_WORKER_H

#include <sys/types.h>

#include "status/kind.h"

#define MAX_WORKERS	32

/**
 * struct history - what one reading leaves to the next, even if that has another worker
 * @next_at: when the next one starts, in milliseconds
 * @retry_ms: the pause after the last failure, or 0 after a success
 * @sample: what the value's kind remembers
 */
struct history {
	s64 next_at;
	s64 retry_ms;
	struct sample sample;
};

/**
 * struct worker - the process that reads one value again and again
 * @pid: its number; 0 before it is started and after it is collected
 * @socket: where its readings arrive; -1 once it has ended or been told to
 * @history: as the last reading has left it
 */
struct worker {
	pid_t pid;
	int socket;
	struct history history;
};

int worker_start(struct worker *worker, const struct kind *kind, const struct request *request);
bool worker_receive(struct worker *worker, const struct kind *kind, const struct request *request,
		    struct reading *reading);
void worker_stop(struct worker *worker);
bool worker_is_gone(struct worker *worker);

#endif
