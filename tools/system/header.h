/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's 40-pin header, and the wires between it and the display or the keys of a LINE */
#ifndef LCDCTL_HEADER_H
#define LCDCTL_HEADER_H

#include "overlay/line.h"

#define HEADER_PINS	40
#define HEADER_GPIOS	28
#define MAX_WIRES	24

#define GPIO_SDA	2
#define GPIO_SCL	3

/**
 * struct wire - one connection that a display needs
 * @signal: the name on the display, or on the part that the wire goes to
 * @mark: what stands at its pin in a picture of the header, in at most three letters
 * @param: the parameter that names its GPIO, or %PARAM_COUNT
 * @gpio: that GPIO, or %LINE_NONE
 * @pin: its place on the header, from 1, or 0 if it has none
 * @note: what else the owner has to know, or ""
 */
struct wire {
	const char *signal;
	const char *mark;
	enum param param;
	long gpio;
	unsigned int pin;
	const char *note;
};

/**
 * struct wire_list - all the wires of one display
 * @count: how many there are
 * @wires: each of them
 */
struct wire_list {
	size_t count;
	struct wire wires[MAX_WIRES];
};

/* A GPIO's place on the header, from 1, or 0 if it is not there */
unsigned int header_pin_of(unsigned int gpio);
/* Whether a LINE has bus, adapter or gpiochip, which no overlay takes */
bool line_is_for_lcdctl(const struct overlay_line *line);
/*
 * Whether a LINE means the header's GPIOs, or the bus on its pins 3 and 5. One that names
 * no chip and no bus does, also on a computer that is no Pi.
 */
bool line_is_on_header(const struct overlay_line *line);
void list_wires(struct wire_list *list, const struct overlay_line *line);
/* The wire that goes to this GPIO of the header, or NULL */
const struct wire *wire_on_gpio(const struct wire_list *list, long gpio);
/* Returns -EINVAL for a GPIO that the header lacks, or for a default pin anywhere else. */
int check_gpios(const struct overlay_line *line, struct fault *fault);

#endif
