// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file decides what a write to the sysfs file "message" shows. Normally each write
 * replaces the screen, so that a program can keep the file open and send a new title now and
 * then. But bash writes each line separately, and Python may write each word separately. So
 * writes that follow each other within GATHER_MS, in one open file, are put together by two
 * rules:
 *
 * - A write of a single line is added below the lines before it.
 * - A write with no newline is shown by itself, but is remembered in case it is part of a
 *   line. When the newline comes, the pieces are joined if that newline is a write of its
 *   own, or if the piece before it ends in a blank. Those are the two ways in which print()
 *   cuts a line up. Otherwise the pieces are taken for separate messages.
 */
#include <linux/jiffies.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../text/plain.h"
#include "message.h"

#define GATHER_MS	100

static bool is_recent(unsigned long time)
{
	return time_in_range(jiffies, time, time + msecs_to_jiffies(GATHER_MS));
}

/* Whether a write from the file that wrote last adds to what that has written */
static bool adds_to(const struct splc780_message *message, const char *buf, size_t count)
{
	const char *newline = memchr(buf, '\n', count);
	u8 last = message->bytes[message->count - 1];

	if (newline ? newline != buf + count - 1 : message->count + count > SPLC780_MAX_PLAIN)
		return false;
	if (last == '\n')
		return is_recent(message->begun);

	return is_recent(message->line_begun) &&
	       (!newline || newline == buf + (*buf == '\r') || last == ' ' || last == '\t');
}

/**
 * splc780_message_write() - show a new message, or add to the last one
 * @message: the last message
 * @term: the terminal to show it on
 * @file: the open file that writes
 * @buf: the bytes
 * @pos: the file's position
 * @count: the number of bytes, at least one
 *
 * Context: Process context. The caller holds the display's lock.
 * Return: The ``SPLC780_ASK_*`` flags, or -EFBIG, -EILSEQ or -ENOMEM, which change
 * nothing.
 */
int splc780_message_write(struct splc780_message *message, struct splc780_terminal *term,
			  const struct file *file, const char *buf, loff_t pos, size_t count)
{
	bool same_writer = message->count && file == message->file && pos == message->end;
	size_t kept = same_writer && adds_to(message, buf, count) ? message->count : 0;
	u8 *bytes;

	if (kept + count > SPLC780_MAX_PLAIN)
		return -EFBIG;
	if (!splc780_plain_is_valid(buf, count))
		return -EILSEQ;

	bytes = krealloc(message->bytes, kept + count, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;
	memcpy(bytes + kept, buf, count);

	if (!kept)
		message->begun = jiffies;
	if (!kept || bytes[kept - 1] == '\n')
		message->line_begun = jiffies;
	message->bytes = bytes;
	message->count = kept + count;
	message->shown = memchr(buf, '\n', count) ? 0 : kept;
	message->file = file;
	message->end = pos + count;

	return splc780_terminal_message(term, bytes + message->shown,
					message->count - message->shown, !kept);
}

/**
 * splc780_message_read() - read back the text that shows, with one newline after it
 * @message: the last message
 * @buf: receives the bytes
 * @pos: where to start
 * @count: the room in @buf
 *
 * Context: Process context. The caller holds the display's lock.
 * Return: The number of bytes.
 */
size_t splc780_message_read(const struct splc780_message *message, char *buf, loff_t pos,
			    size_t count)
{
	const u8 *text = message->bytes + message->shown;
	size_t length = splc780_plain_trim(&text, message->count - message->shown), done;

	for (done = 0; done < count && pos <= length; done++, pos++)
		buf[done] = pos < length ? text[pos] : '\n';

	return done;
}

void splc780_message_free(struct splc780_message *message)
{
	kfree(message->bytes);
}
