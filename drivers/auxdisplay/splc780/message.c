// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each write replaces the screen, so that a program can keep the file open and
 * send a title now and then. But bash's echo and printf make a write of each line,
 * so a single line that follows at once in an open file belongs to the message.
 */
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "message.h"
#include "text/plain.h"

#define GATHER_MS	100

static bool goes_on(const struct splc780_message *message, const char *buf, loff_t pos,
		    size_t count)
{
	bool one_line = !count || !memchr(buf, '\n', count - 1);

	return one_line && message->count && pos == message->end &&
	       message->bytes[message->count - 1] == '\n' &&
	       time_in_range(jiffies, message->begun, message->begun + msecs_to_jiffies(GATHER_MS));
}

/* An error changes nothing. */
int splc780_message_write(struct splc780_message *message, struct splc780_terminal *term,
			  const char *buf, loff_t pos, size_t count)
{
	size_t kept = goes_on(message, buf, pos, count) ? message->count : 0;
	u8 *bytes;

	if (kept + count > SPLC780_MAX_MESSAGE)
		return -EFBIG;

	bytes = kmalloc(kept + count, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;
	if (kept)
		memcpy(bytes, message->bytes, kept);
	memcpy(bytes + kept, buf, count);

	if (!splc780_terminal_message(term, bytes, kept + count)) {
		kfree(bytes);
		return -EILSEQ;
	}

	kfree(message->bytes);
	message->bytes = bytes;
	message->count = kept + count;
	message->end = pos + count;
	if (!kept)
		message->begun = jiffies;

	return 0;
}

/* The file holds the text that counts, and one newline. */
size_t splc780_message_read(const struct splc780_message *message, char *buf, loff_t pos,
			    size_t count)
{
	const u8 *text = message->bytes;
	size_t length = splc780_plain_trim(&text, message->count), done;

	for (done = 0; done < count && pos <= length; done++, pos++)
		buf[done] = pos < length ? text[pos] : '\n';

	return done;
}

void splc780_message_free(struct splc780_message *message)
{
	kfree(message->bytes);
}
