/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells the user of trouble with a value, without ever filling the log. */
#ifndef LCDCTL_STATUS_LOG_H
#define LCDCTL_STATUS_LOG_H

#include "status/kind.h"

/**
 * struct log - what has been said about one value; zeroed at first
 * @remark: from the last reading that was logged
 * @errors: likewise
 * @told_at: when that was, in milliseconds
 * @busy_until: when the messages so far would have ended, had they come at the steady rate
 * @has_read: the value's first reading is over
 */
struct log {
	struct fault remark;
	char errors[MAX_ERRORS + 1];
	s64 told_at;
	s64 busy_until;
	bool has_read;
};

void log_reading(struct log *log, const char *name, const char *words,
		 const struct reading *reading, s64 missing_since, s64 now);

#endif
