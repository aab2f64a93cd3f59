// SPDX-License-Identifier: GPL-2.0-only
/* Tells the user of trouble with a value, without ever filling the log. */
#include <stdio.h>

#include "cli/command.h"
#include "status/log.h"

/* A value may have this many messages in quick succession, and after those one a minute. */
#define BURST		10
#define INTERVAL_MS	60000

/*
 * A cause is not repeated, unless the value has gone missing since it was told. A command that
 * succeeds is heard only on its first run. @missing_since is 0 while the value shows. A cause that
 * has to wait is not lost, since the next reading brings it again if it still holds.
 */
void log_reading(struct log *log, const char *name, const char *words,
		 const struct reading *reading, s64 missing_since, s64 now)
{
	const char *remark = reading->remark.text, *errors = reading->errors;
	bool has_news = *remark || (*errors && !log->has_read);
	struct fault line;

	log->has_read = true;
	if (!has_news || log->busy_until - now > (BURST - 1) * INTERVAL_MS)
		return;
	if (log->told_at >= missing_since && !strcmp(remark, log->remark.text) &&
	    !strcmp(errors, log->errors))
		return;

	strscpy(log->remark.text, remark, sizeof(log->remark.text));
	strscpy(log->errors, errors, sizeof(log->errors));
	log->told_at = now;
	log->busy_until = max(log->busy_until, now) + INTERVAL_MS;

	if (*errors)
		fprintf(stderr, "%s%s", errors, errors[strlen(errors) - 1] == '\n' ? "" : "\n");
	if (*remark) {
		describe(&line, "{%s%s%.200s}: %s", name, *words ? " " : "", words, remark);
		warn_user("%s", line.text);
	}
}
