// SPDX-License-Identifier: GPL-2.0-only
/* Builds a write to a panel. Each caller bounds its own size, so running out of room is a bug. */
#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

#include "charset/utf8.h"
#include "panel/bytes.h"

void add_byte(struct bytes *bytes, u8 byte)
{
	assert(bytes->length < sizeof(bytes->data));
	bytes->data[bytes->length++] = byte;
}

void add_utf8(struct bytes *bytes, u32 ch)
{
	u8 encoded[SPLC780_UTF8_MAX] = {};
	unsigned int length = splc780_utf8_encode(ch, encoded);

	for (unsigned int i = 0; i < length; i++)
		add_byte(bytes, encoded[i]);
}

void add_format(struct bytes *bytes, const char *format, ...)
{
	size_t room = sizeof(bytes->data) - bytes->length, length;
	va_list args;

	va_start(args, format);
	length = vsnprintf((char *)bytes->data + bytes->length, room, format, args);
	va_end(args);
	assert(length < room);
	bytes->length += length;
}

/* The sequence that defines a custom glyph */
void add_glyph(struct bytes *bytes, unsigned int number, const u8 rows[SPLC780_SLOT_ROWS])
{
	add_format(bytes, "\033[LG%u", number);
	for (unsigned int y = 0; y < SPLC780_SLOT_ROWS; y++)
		add_format(bytes, "%02x", rows[y]);
	add_byte(bytes, ';');
}
