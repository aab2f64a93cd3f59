/* SPDX-License-Identifier: GPL-2.0-only */
/* The file "message" in sysfs: what was written to it, and what the next write means. */
#ifndef SPLC780_MESSAGE_H
#define SPLC780_MESSAGE_H

#include <linux/types.h>

#include "text/terminal.h"

/* sysfs cuts a write at a page without a word, so a full one may be part of more. */
#define SPLC780_MAX_MESSAGE	4095

/**
 * struct splc780_message - the last message, under the terminal's lock
 * @bytes: as written; NULL before the first
 * @count: their number
 * @begun: when its first line came, in jiffies
 * @end: the writer's position in the file after it
 */
struct splc780_message {
	u8 *bytes;
	size_t count;
	unsigned long begun;
	loff_t end;
};

int splc780_message_write(struct splc780_message *message, struct splc780_terminal *term,
			  const char *buf, loff_t pos, size_t count);
size_t splc780_message_read(const struct splc780_message *message, char *buf, loff_t pos,
			    size_t count);
void splc780_message_free(struct splc780_message *message);

#endif
