/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a value that may block in a process of its own. */
#ifndef LCDCTL_STATUS_WORKER_H
#define LCDCTL_STATUS_WORKER_H

#include <sys/types.h>

#include "status/kind.h"

#define MAX_WORKERS	32

/**
 * struct worker - the process that reads one value again and again
 * @pid: its number; 0 before it is started and after it is collected
 * @socket: where its readings arrive; -1 once it has ended or been told to
 * @overdue_at: when its next reading will be late, in milliseconds
 * @has_run: it is not the value's first worker
 */
struct worker {
	pid_t pid;
	int socket;
	s64 overdue_at;
	bool has_run;
};

int worker_start(struct worker *worker, const struct kind *kind, const struct request *request);
bool worker_receive(struct worker *worker, const struct request *request, struct reading *reading);
void worker_stop(struct worker *worker);
bool worker_is_gone(struct worker *worker);

#endif
