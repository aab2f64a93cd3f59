/* SPDX-License-Identifier: GPL-2.0-only */
/* The values that the pages ask for, and what each of them is at present. */
#ifndef LCDCTL_STATUS_VALUE_H
#define LCDCTL_STATUS_VALUE_H

#include <poll.h>

#include "status/log.h"
#include "status/worker.h"

/**
 * struct value - one value, shared by all places that ask for it with the same words
 * @next: in the list of all values
 * @users: how many places those are
 * @kind: what its name stands for
 * @request: what its words ask for
 * @state: whether @text holds anything
 * @text: the last good reading's characters
 * @number: the last good reading's number
 * @failing_since: when the first reading after that one failed, in milliseconds; or 0
 * @due_at: when it is next read, if it has no worker
 * @sample: what its kind remembers, if it has no worker
 * @worker: for a value that may block
 * @log: what the user has been told of trouble with it
 * @words: what follows its name; and behind that, a copy for @request to point into
 */
struct value {
	struct value *next;
	unsigned int users;
	const struct kind *kind;
	struct request request;
	enum state state;
	struct text text;
	double number;
	s64 failing_since;
	s64 due_at;
	struct sample sample;
	struct worker worker;
	struct log log;
	char words[];
};

struct value *value_get(const char *name, const char *words, struct fault *fault);
void value_put(struct value *value);

bool values_update(void);
unsigned int values_to_poll(struct pollfd fds[MAX_WORKERS]);
void values_end(void);

#endif
