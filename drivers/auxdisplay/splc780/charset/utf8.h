/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * These helpers decode UTF-8 a byte at a time, and encode it. The kernel's own,
 * in <linux/nls.h>, need CONFIG_NLS and cannot tell an unfinished character from
 * a wrong one.
 */
#ifndef SPLC780_UTF8_H
#define SPLC780_UTF8_H

#include <linux/types.h>

#define SPLC780_UTF8_MAX	4

/**
 * splc780_utf8_length() - get the length of a character from its first byte
 * @first: the byte
 *
 * Return: The length in bytes, or 0 if no character starts with @first.
 */
static inline unsigned int splc780_utf8_length(u8 first)
{
	if (first < 0x80)
		return 1;
	/* 0xDF is ROM A00's degree sign far more often than the start of N'Ko. */
	if (first < 0xc2 || first == 0xdf || first > 0xf4)
		return 0;

	return first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
}

/**
 * splc780_utf8_continues() - check the next byte of a character
 * @start: the bytes of the character so far
 * @count: their number, which is at least 1
 * @next: the byte to check
 *
 * Return: true if @next can follow those bytes.
 */
static inline bool splc780_utf8_continues(const u8 *start, unsigned int count, u8 next)
{
	u8 first = count == 1 ? start[0] : 0;

	/* The second byte rules out overlong forms, surrogates and all past U+10FFFF. */
	return next >= (first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80) &&
	       next <= (first == 0xed ? 0x9f : first == 0xf4 ? 0x8f : 0xbf);
}

/**
 * splc780_utf8_decode() - decode a whole character
 * @bytes: its bytes, which have passed splc780_utf8_continues()
 * @length: their number, from splc780_utf8_length()
 *
 * Return: The character.
 */
static inline u32 splc780_utf8_decode(const u8 *bytes, unsigned int length)
{
	u32 ch = bytes[0] & (0xff >> length);
	unsigned int i;

	for (i = 1; i < length; i++)
		ch = ch << 6 | (bytes[i] & 0x3f);

	return ch;
}

/**
 * splc780_utf8_encode() - encode a character
 * @ch: the character, up to U+10FFFF
 * @bytes: room for %SPLC780_UTF8_MAX bytes
 *
 * Return: The number of bytes stored.
 */
static inline unsigned int splc780_utf8_encode(u32 ch, u8 *bytes)
{
	unsigned int length = ch < 0x80 ? 1 : ch < 0x800 ? 2 : ch < 0x10000 ? 3 : 4;
	unsigned int i;

	for (i = length - 1; i; i--, ch >>= 6)
		bytes[i] = 0x80 | (ch & 0x3f);
	bytes[0] = length == 1 ? ch : (0xff00 >> length) | ch;

	return length;
}

#endif
