/* SPDX-License-Identifier: GPL-2.0-only */
/* The sysfs file "message" keeps its text, since the next write may add to it. */
#ifndef SPLC780_MESSAGE_H
#define SPLC780_MESSAGE_H

#include <linux/types.h>

#include "../text/terminal.h"

struct file;

/**
 * struct splc780_message - the last message, under the terminal's lock
 * @bytes: whole lines, and then the pieces of a line that has not ended; NULL
 *	before the first write
 * @count: their number
 * @shown: where the text that shows starts in @bytes: at the last piece, or at 0
 * @begun: when the first line came, in jiffies
 * @line_begun: when the first piece of the last line did
 * @file: the open file that wrote last. It may be closed, and is only compared.
 * @end: its position after that write
 */
struct splc780_message {
	u8 *bytes;
	size_t count;
	size_t shown;
	unsigned long begun;
	unsigned long line_begun;
	const struct file *file;
	loff_t end;
};

int splc780_message_write(struct splc780_message *message, struct splc780_terminal *term,
			  const struct file *file, const char *buf, loff_t pos, size_t count);
size_t splc780_message_read(const struct splc780_message *message, char *buf, loff_t pos,
			    size_t count);
void splc780_message_free(struct splc780_message *message);

#endif
