// SPDX-License-Identifier: GPL-2.0-only
/* Turns what a value's source says into characters, and finds the numbers in them. */
#include <iconv.h>
#include <langinfo.h>
#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "status/kind.h"
#include "util/strings.h"

#define NO_BREAK_SPACE	0xa0

/* What stands for a value that cannot be had */
const struct text dashes = { (const u32[]){ '-', '-' }, 2 };

/* The characters are left alone, so that their memory is only touched if it is needed. */
void start_reading(struct reading *reading)
{
	reading->state = MISSING;
	*reading->remark.text = '\0';
	*reading->errors = '\0';
	reading->is_lasting = false;
	reading->rest_ms = 0;
	reading->number = NAN;
	reading->length = 0;
}

/* A reading that has used up its time has already been failing for that long. */
void time_out(struct reading *reading, const struct request *request)
{
	describe(&reading->remark, "it gave no result within %u seconds", time_limit(request));
	reading->is_lasting = true;
}

/* They are in the reading already. A tab becomes a blank, so that it cannot change the layout. */
void give_chars(struct reading *reading, size_t length)
{
	reading->length = without_blank_end((struct text){ reading->chars, length }).length;
	for (size_t i = 0; i < reading->length; i++)
		if (reading->chars[i] == '\t')
			reading->chars[i] = ' ';
	reading->state = PRESENT;
}

/* Decode the bytes anew, if the user's locale has a character set of its own and they fit that. */
static void decode_as_locale(struct text *text, u32 *chars, const char *bytes, size_t count)
{
	static iconv_t converter;
	char utf8[4 * MAX_OUTPUT], *from = (char *)bytes, *to = utf8;
	size_t room = sizeof(utf8);

	/* The rest of the tool counts on the letters and the blanks of the locale "C". */
	if (!converter) {
		setlocale(LC_CTYPE, "");
		converter = iconv_open("UTF-8", nl_langinfo(CODESET));
		setlocale(LC_CTYPE, "C");
	}
	if (converter != (iconv_t)-1 && iconv(converter, &from, &count, &to, &room) != (size_t)-1)
		decode_all(text, chars, utf8, to - utf8, NULL);
}

/* Take up to %MAX_OUTPUT bytes. If they were cut there, half a character at the end is no fault. */
void give_bytes(struct reading *reading, const char *bytes, size_t count)
{
	int allowed = count == MAX_OUTPUT ? 1 : 0;
	struct text text;

	if (decode_all(&text, reading->chars, bytes, count, NULL) > allowed)
		decode_as_locale(&text, reading->chars, bytes, count);
	give_chars(reading, text.length);
}

void give_text(struct reading *reading, const char *format, ...)
{
	char text[512];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	give_bytes(reading, text, strlen(text));
}

void give_number(struct reading *reading, double number, int decimals)
{
	char text[64];

	/* printf() rounds 22.5 to the even 22, where people expect 23. It also writes "-0". */
	snprintf(text, sizeof(text), "%.*f", decimals, number + number / 1e15);
	give_text(reading, "%s", text + (*text == '-' && !strpbrk(text, "123456789")));
	reading->number = number;
}

/* Four cells at most: 999B, 1.0K, 9.9K, 10K, 999K, 1.0M. */
void give_size(struct reading *reading, double bytes, bool round_up)
{
	double rounding = round_up ? ALMOST_ONE : 0.5;
	const char *unit = "BKMGTPE";

	reading->number = bytes;
	for (; bytes + rounding >= 1000 && unit[1]; unit++)
		bytes /= 1024;

	if (*unit != 'B' && bytes * 10 + rounding < 100)
		give_text(reading, "%.1f%c", (int)(bytes * 10 + rounding) / 10.0, *unit);
	else
		give_text(reading, "%d%c", (int)(bytes + rounding), *unit);
}

/*
 * @to is empty, or from an earlier call. The caller frees its characters in the end. Short texts
 * all get the same room, since libc keeps a spare block of each small size that was ever freed.
 */
bool copy_chars(struct text *to, const struct reading *reading)
{
	size_t room = max_t(size_t, reading->length, 64);
	u32 *chars = realloc((void *)to->chars, room * sizeof(*chars));

	if (!chars)
		return false;
	memcpy(chars, reading->chars, reading->length * sizeof(*chars));
	*to = (struct text){ chars, reading->length };

	return true;
}

/* On many keyboards a brace needs the key that also makes the space after it a no-break one. */
bool is_space(u32 ch)
{
	return is_blank(ch) || ch == NO_BREAK_SPACE;
}

struct text first_line(struct text text)
{
	size_t length = 0;

	while (length < text.length && text.chars[length] != '\n')
		length++;

	return (struct text){ text.chars, length };
}

/*
 * The number that is alone in @line, or NAN. A @percentage is read as "lcdctl show --bar" reads it.
 * Anything else has to be plain, since 1,234 may be over a thousand and 12e4 may be a name.
 */
double number_in(struct text line, bool percentage)
{
	char ascii[32] = "";
	double number;

	line = without_blank_end(line);
	if (line.length >= sizeof(ascii))
		return NAN;
	for (size_t i = 0; i < line.length; i++)
		ascii[i] = min(line.chars[i], 0x7fU);
	if (!percentage && strpbrk(ascii, ",eE"))
		return NAN;

	return parse_decimal(ascii, percentage ? "%" : "", &number) ? number : NAN;
}
