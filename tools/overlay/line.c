// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads and prints a LINE. Values mean what they do to a Raspberry Pi's firmware,
 * so 010 is eight. But the firmware takes some mistakes for numbers, such as pin_rs
 * with no value for pin 1, and those are refused here.
 *
 * Blanks around a name or a value do not count. In a value, \xHH stands for that
 * byte, so that a label can hold a comma. Any other backslash stands for itself.
 */
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip/light-chip.h"
#include "overlay/parameters.h"
#include "util/strings.h"

#define LAST_PORT	7
#define LAST_PIN	65534
/* What a bare pin_bl, pin_pwm or pin_contrast means on a Pi's header */
#define USUAL_LIGHT_PIN	12

static const struct choice truths[] = {
	{ "y", 1 }, { "yes", 1 }, { "on", 1 }, { "true", 1 },
	{ "n", 0 }, { "no", 0 }, { "off", 0 }, { "false", 0 }, { }
};

static bool read_choice(const struct choice *choice, const char *value, long *number)
{
	while (choice->word && strcmp(choice->word, value))
		choice++;
	*number = choice->number;

	return choice->word;
}

/* The limit on length keeps every LINE within LINE_SIZE. */
static bool read_number(const char *value, long least, long most, long *number)
{
	char *end;

	errno = 0;
	*number = strtol(value, &end, 0);

	return isdigit((unsigned char)*value) && !*end && !errno && strlen(value) <= 16 &&
	       *number >= least && *number <= most;
}

static bool read_word_or_number(const char *value, long least, long most, long *number)
{
	if (read_choice(truths, value, number))
		return *number >= least && *number <= most;

	return read_number(value, least, most, number);
}

/* To the firmware, a name with no value is the same as one with these words. */
static bool is_bare(const char *value)
{
	return !value || !strcmp(value, "on") || !strcmp(value, "true");
}

static int read_pin(const struct overlay_line *line, enum param param, const char *value,
		    long *number, struct fault *wanted)
{
	bool optional = param == PARAM_PIN_RW || param == PARAM_PIN_BL;

	/* A PWM is on the header even where the other pins are a backpack's. */
	if (!line_is_i2c(line) || param == PARAM_PIN_PWM) {
		*number = USUAL_LIGHT_PIN;
		if (is_bare(value) ? param >= PARAM_PIN_BL && param <= PARAM_PIN_CONTRAST :
				     read_number(value, 0, LAST_PIN, number))
			return 0;
		return refuse(wanted, -EINVAL, "a pin's number%s",
			      optional ? "; leave it out if it is not wired" : "");
	}

	*number = LINE_NONE;
	if (value && ((optional && !strcmp(value, "none")) ||
		      read_number(value, 0, LAST_PORT, number)))
		return 0;

	return refuse(wanted, -EINVAL, "a port from 0 to %d%s", LAST_PORT,
		      optional ? ", or none" : "");
}

static bool is_address(enum param param)
{
	return param == PARAM_ADDR || param == PARAM_LIGHT_ADDR;
}

/* If the value is bad, @wanted describes a good one. */
static int read_value(const struct overlay_line *line, enum param param, const char *value,
		      long *number, struct fault *wanted)
{
	const struct parameter *facts = &parameters[param];

	*number = 1;
	switch (facts->kind) {
	case VALUE_SWITCH:
		if (value && !read_word_or_number(value, 0, INT_MAX, number))
			return refuse(wanted, -EINVAL, "on or off");
		*number = !!*number;
		return 0;
	case VALUE_MARK:
		return is_bare(value) ? 0 : refuse(wanted, -EINVAL, "a bare name, with no value");
	case VALUE_NUMBER:
		if (!is_bare(value) &&
		    read_word_or_number(value, facts->least, facts->most, number))
			return 0;
		if (is_address(param))
			return refuse(wanted, -EINVAL, "an address from 0x%02lx to 0x%02lx",
				      facts->least, facts->most);
		return refuse(wanted, -EINVAL, "a number from %ld to %ld",
			      facts->least, facts->most);
	case VALUE_PIN:
		return read_pin(line, param, value, number, wanted);
	case VALUE_CHOICE:
		if (value && read_choice(facts->choices, value, number))
			return 0;
		describe(wanted, "one of %s", facts->choices->word);
		for (const struct choice *choice = facts->choices + 1; choice->word; choice++)
			append(wanted->text, sizeof(wanted->text), ", %s", choice->word);
		return -EINVAL;
	default:
		if (value && (*value || param == PARAM_LABEL) && strlen(value) <= LINE_VALUE_MAX)
			return 0;
		return refuse(wanted, -EINVAL, "a text of 1 to %d bytes", LINE_VALUE_MAX);
	}
}

static int refuse_name(const struct overlay_line *line, const char *name, struct fault *fault)
{
	const char *ours = overlays[line->overlay].name;

	for (int other = 0; other < OVERLAY_COUNT; other++)
		if (param_by_name(other, name) >= 0)
			return refuse(fault, -EINVAL, "%s is a parameter of %s, and not of %s",
				      name, overlays[other].name, ours);

	return refuse(fault, -EINVAL,
		      "%s has no parameter \"%.64s\"; \"lcdctl add --help\" names them",
		      ours, name);
}

int line_put(struct overlay_line *line, const char *name, const char *value, struct fault *fault)
{
	int param = param_by_name(line->overlay, name);
	char typed[LINE_QUOTE_SIZE];
	struct fault wanted;
	long number;

	if (param < 0)
		return refuse_name(line, name, fault);

	snprintf(typed, sizeof(typed), "%s%s%s", name, value ? "=" : "", value ?: "");
	if (read_value(line, param, value, &number, &wanted))
		return refuse(fault, -EINVAL, "%.64s: %s must be %s", typed, name, wanted.text);

	line->params[param].given = true;
	line->params[param].number = number;
	strscpy(line->params[param].typed, typed, LINE_QUOTE_SIZE);

	return 0;
}

static char *unescape(char *text)
{
	char *out = text;

	for (const char *in = text; *in; out++) {
		if (after(in, "\\x") && isxdigit((unsigned char)in[2]) &&
		    isxdigit((unsigned char)in[3]) && !after(in, "\\x00")) {
			*out = strtoul((char []){ in[2], in[3], '\0' }, NULL, 16);
			in += 4;
		} else {
			*out = *in++;
		}
	}
	*out = '\0';

	return text;
}

/* Set each parameter of a list with commas. This overwrites @list. */
static int put_all(struct overlay_line *line, char *list, struct fault *fault)
{
	struct fault later;
	int err = 0;

	while (list) {
		char *value = strsep(&list, ",");
		char *name = trim(strsep(&value, "="));

		if (value)
			value = unescape(trim(value));
		if ((*name || value) && line_put(line, name, value, err ? &later : fault))
			err = -EINVAL;
	}

	return err;
}

int line_set(struct overlay_line *line, struct fault *fault, const char *format, ...)
{
	char list[LINE_SIZE];
	va_list args;
	int length;

	va_start(args, format);
	length = vsnprintf(list, sizeof(list), format, args);
	va_end(args);
	if (length >= LINE_SIZE)
		return refuse(fault, -EINVAL, "a LINE can have %d bytes at most", LINE_SIZE - 1);

	return put_all(line, list, fault);
}

int line_parse(struct overlay_line *line, const char *text, struct fault *fault)
{
	char copy[64], *name;
	size_t length;
	int overlay;

	memset(line, 0, sizeof(*line));
	text += strspn(text, " \t");
	if (after(text, "dtoverlay")) {
		text += strlen("dtoverlay");
		text += strspn(text, " \t=");
	}
	length = strcspn(text, ",:");
	snprintf(copy, sizeof(copy), "%.*s", (int)min(length, sizeof(copy) - 1), text);
	name = trim(copy);

	overlay = overlay_by_name(name);
	if (overlay < 0)
		return refuse(fault, -EINVAL,
			      "there is no overlay \"%s\"; start with splc780-backpack for I2C, or splc780 for pins, or splc780-keys for buttons and a knob",
			      name);
	line->overlay = overlay;

	return text[length] ? line_set(line, fault, "%s", text + length + 1) : 0;
}

void line_unset(struct overlay_line *line, enum param param)
{
	memset(&line->params[param], 0, sizeof(line->params[param]));
}

bool line_has(const struct overlay_line *line, enum param param)
{
	return line->params[param].given;
}

bool line_has_any(const struct overlay_line *line, enum param first, enum param last)
{
	for (enum param param = first; param <= last; param++)
		if (line_has(line, param))
			return true;

	return false;
}

bool line_is_i2c(const struct overlay_line *line)
{
	return overlays[line->overlay].addr != LINE_NONE;
}

bool line_is_keys(const struct overlay_line *line)
{
	return line->overlay == OVERLAY_KEYS;
}

bool line_is_plate(const struct overlay_line *line)
{
	return line->overlay == OVERLAY_PLATE;
}

static bool is_on(const struct overlay_line *line, enum param param)
{
	return line->params[param].number;
}

long line_get(const struct overlay_line *line, enum param param)
{
	const struct wiring *wiring = is_on(line, PARAM_MCP23008) ? &mcp23008_wiring :
								    overlays[line->overlay].wiring;

	if (line_has(line, param))
		return line->params[param].number;

	switch (param) {
	case PARAM_ADDR:
		if (is_on(line, PARAM_AIP31068) || is_on(line, PARAM_ST7032))
			return WRITE_ONLY_ADDRESS;
		return is_on(line, PARAM_MCP23008) ? 0x20 : overlays[line->overlay].addr;
	case PARAM_LIGHT_ADDR:
		if (!line_has(line, PARAM_LIGHT_CHIP))
			return LINE_NONE;
		return splc780_light_chips[line->params[PARAM_LIGHT_CHIP].number].address;
	case PARAM_WIDTH:
		return 16;
	case PARAM_HEIGHT:
		return 2;
	case PARAM_PIN_RS:
		return wiring->rs;
	case PARAM_PIN_RW:
		return wiring->rw;
	case PARAM_PIN_EN:
		return wiring->enable;
	case PARAM_PIN_BL:
		return wiring->light;
	case PARAM_PIN_D4 ... PARAM_PIN_D7:
		return wiring->data[param - PARAM_PIN_D4];
	default:
		return parameters[param].kind <= VALUE_MARK ? 0 : LINE_NONE;
	}
}

const char *line_text(const struct overlay_line *line, enum param param)
{
	const char *equals = strchr(line->params[param].typed, '=');

	if (equals)
		return equals + 1;
	if (param == PARAM_ROM)
		return is_on(line, PARAM_ST7032) ? "st7032" : "a00";

	return "";
}

long line_number(const struct overlay_line *line)
{
	for (enum param param = PARAM_LCD0; param <= PARAM_LCD7; param++)
		if (line_has(line, param))
			return param - PARAM_LCD0;

	return overlays[line->overlay].number;
}

const char *line_quote(const struct overlay_line *line, enum param param,
		       char text[LINE_QUOTE_SIZE])
{
	long number = line_get(line, param);

	strscpy(text, line_has(line, param) ? line->params[param].typed : parameters[param].name,
		LINE_QUOTE_SIZE);
	if (line_has(line, param) || number == LINE_NONE || parameters[param].kind <= VALUE_MARK)
		return text;

	append(text, LINE_QUOTE_SIZE,
	       is_address(param) ? "=0x%02lx (the default)" : "=%ld (the default)", number);

	return text;
}

/* Escape whatever would end the value or its row in a file, or be trimmed off. */
static void append_escaped(char text[LINE_SIZE], const char *typed)
{
	for (const char *c = typed; *c; c++) {
		bool at_edge = c == typed + strcspn(typed, "=") + 1 || !c[1];

		if (iscntrl((unsigned char)*c) || strchr(",\\#", *c) || (*c == ' ' && at_edge))
			append(text, LINE_SIZE, "\\x%02x", *c);
		else
			append(text, LINE_SIZE, "%c", *c);
	}
}

const char *line_print(const struct overlay_line *line, char text[LINE_SIZE])
{
	bool names_chip = is_on(line, PARAM_MCP23008) || is_on(line, PARAM_AIP31068) ||
			  is_on(line, PARAM_ST7032);

	strscpy(text, overlays[line->overlay].name, LINE_SIZE);
	for (enum param param = 0; param < PARAM_COUNT; param++) {
		const char *name = parameters[param].name;

		if (!line_has(line, param))
			continue;

		if (parameters[param].kind > VALUE_MARK) {
			append(text, LINE_SIZE, ",");
			append_escaped(text, line->params[param].typed);
		} else if (is_on(line, param)) {
			/* For a chip, the overlay refuses most other ways to say "on". */
			append(text, LINE_SIZE, ",%s", name);
		} else if (param > PARAM_ST7032 || !names_chip) {
			/*
			 * Once a chip is named, the other chips are left out. In the
			 * overlay, "st7032,mcp23008=off" would name the node after 0x27.
			 */
			append(text, LINE_SIZE, ",%s=off", name);
		}
	}

	return text;
}
