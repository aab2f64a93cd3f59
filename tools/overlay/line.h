/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A LINE is what follows "dtoverlay=" in config.txt: an overlay's name and its
 * parameters, with commas between them. Nothing here looks at the system.
 */
#ifndef LCDCTL_LINE_H
#define LCDCTL_LINE_H

#include "util/fault.h"

/* The longest value, and room for any LINE that line_print() makes */
#define LINE_VALUE_MAX	255
#define LINE_SIZE	4096
#define LINE_QUOTE_SIZE	(sizeof("display_height=") + LINE_VALUE_MAX)

/* What line_get() gives for a pin that is not wired, and for a number with no default */
#define LINE_NONE	(-1L)

/* An AiP31068 or ST7032 may be here, and a read can hang those until their power is cycled. */
#define WRITE_ONLY_ADDRESS	0x3e

enum overlay {
	OVERLAY_PINS,		/* splc780 */
	OVERLAY_PINS_LCD1,	/* splc780-lcd1 */
	OVERLAY_BACKPACK,	/* splc780-backpack */
	OVERLAY_EXPANDER,	/* splc780-i2c */
	OVERLAY_EXPANDER_LCD1,	/* splc780-i2c-lcd1 */
	OVERLAY_PLATE,		/* splc780-plate */
	OVERLAY_KEYS,		/* splc780-keys, the only one that makes no panel */
};

enum param {
#define PARAMETER(param, ...)	param
#include "overlay/parameter-table.h"
#undef PARAMETER
	PARAM_COUNT
};

/**
 * struct overlay_line - a LINE. It holds no pointers, so assignment copies it.
 * @overlay: its name. With nothing else set, this is a LINE with no parameters.
 * @params: what it says of each parameter
 * @params.given: the LINE has it
 * @params.number: its value, if that is a number or a switch
 * @params.typed: its name and value as the user wrote them
 */
struct overlay_line {
	enum overlay overlay;
	struct {
		bool given;
		long number;
		char typed[LINE_QUOTE_SIZE];
	} params[PARAM_COUNT];
};

/*
 * These return 0, or -EINVAL and a fault that names the first bad parameter as it
 * was typed. The good parameters are taken even then.
 */
int line_parse(struct overlay_line *line, const char *text, struct fault *fault);
/* Add or replace parameters, as in line_set(line, fault, "addr=%#x,read_back", 0x3f). */
__printf(3, 4) int line_set(struct overlay_line *line, struct fault *fault, const char *format,
			    ...);
/* Set one parameter. @value is taken as it is, commas and all, and is NULL for a bare name. */
int line_put(struct overlay_line *line, const char *name, const char *value, struct fault *fault);
/* Check that the parameters agree with each other. Adding and saving check this themselves. */
int line_check(const struct overlay_line *line, struct fault *fault);
/* Refuse the LINE of keys or of the plate, which only a Pi's firmware can carry out. */
int line_check_without_firmware(const struct overlay_line *line, struct fault *fault);
/* Describe what the driver says is wrong, with the parameters in place of its properties. */
void line_blame(const struct overlay_line *line, const char *complaint, struct fault *fault);

void line_unset(struct overlay_line *line, enum param param);
bool line_has(const struct overlay_line *line, enum param param);
bool line_has_any(const struct overlay_line *line, enum param first, enum param last);
bool line_is_i2c(const struct overlay_line *line);
bool line_is_keys(const struct overlay_line *line);
bool line_is_plate(const struct overlay_line *line);
/* A number, a pin or a switch, with the overlay's default if the LINE does not have it */
long line_get(const struct overlay_line *line, enum param param);
/* The same for rom, light_chip, label, gpiochip, adapter and i2c-path; "" if there is no default */
const char *line_text(const struct overlay_line *line, enum param param);
/* The N of /dev/lcdN that the overlay or a parameter fixes, or %LINE_NONE */
long line_number(const struct overlay_line *line);
/* A parameter as it was typed, or else its default in that form, for messages. Returns @text. */
const char *line_quote(const struct overlay_line *line, enum param param,
		       char text[LINE_QUOTE_SIZE]);
/* Returns @text, which line_parse() reads back as the same panel. */
const char *line_print(const struct overlay_line *line, char text[LINE_SIZE]);

#endif
