// SPDX-License-Identifier: GPL-2.0-only
/* Draws the header, with a number and a name at each pin that has a wire. */
#include "cli/ask.h"
#include "cli/command.h"
#include "cli/wiring.h"
#include "util/strings.h"

/* Print the even or the odd pins, or the names at them. @marks has a name for each wired pin. */
static void say_row(const char * const *marks, unsigned int first, bool names)
{
	char row[2 * HEADER_PINS + 1] = "";
	size_t length;

	for (unsigned int pin = first; pin <= HEADER_PINS; pin += 2) {
		/* Pins 1 and 2 have short names, and so the picture fits 78 columns. */
		int width = pin == first ? 2 : 4;

		if (names)
			append(row, sizeof(row), "%*s", width, marks[pin] ?: "");
		else if (marks[pin])
			append(row, sizeof(row), "%*u", width, pin);
		else
			append(row, sizeof(row), "%*s", width, ".");
	}

	for (length = strlen(row); length && row[length - 1] == ' ';)
		length--;
	say("%.*s", (int)length, row);
}

void say_header(const struct overlay_line *line)
{
	const char *marks[HEADER_PINS + 1] = {};
	struct wire_list list;
	bool is_used = false;

	list_wires(&list, line);
	for (size_t i = 0; i < list.count; i++) {
		marks[list.wires[i].pin] = list.wires[i].mark;
		is_used |= list.wires[i].pin > 0;
	}
	if (!is_used)
		return;

	say("The header from above. Pin 1 is at the lower left, away from the USB sockets.");
	say_row(marks, 2, true);
	say_row(marks, 2, false);
	say_row(marks, 1, false);
	say_row(marks, 1, true);
}

void warn_of_rw_on_header(const struct overlay_line *line)
{
	if (!line_is_i2c(line) && line_has(line, PARAM_PIN_RW) && line_is_on_header(line))
		warn_user("%s is only for a 3.3 V display. A 5 V one can damage the Pi, so %s",
			  line->params[PARAM_PIN_RW].typed,
			  "wire its R/W to ground and leave pin_rw out");
}
