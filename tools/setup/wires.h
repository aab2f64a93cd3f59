/* SPDX-License-Identifier: GPL-2.0-only */
/* Settles with the user which GPIO a wire goes to. */
#ifndef LCDCTL_WIRES_H
#define LCDCTL_WIRES_H

#include <linux/bits.h>

#include "system/place.h"

/* The first six are in every wiring, and in the order in which they are asked for. */
enum wire_name {
	WIRE_RS, WIRE_E, WIRE_D4, WIRE_D5, WIRE_D6, WIRE_D7,
	WIRE_D0, WIRE_D1, WIRE_D2, WIRE_D3, WIRE_LIGHT, WIRE_COUNT
};

/* Sets of wires, with a bit for each */
#define BASIC_WIRES	(BIT(WIRE_D0) - BIT(WIRE_RS))
#define LOW_DATA_WIRES	(BIT(WIRE_LIGHT) - BIT(WIRE_D0))
#define LIGHT_WIRE	BIT(WIRE_LIGHT)

/**
 * struct signal - what a wire carries
 * @name: as it is printed on the display
 * @param: the parameter that gets its GPIO
 * @display_pin: its number on the display, or 0 if it goes to a transistor
 * @pi_gpio: the GPIO that is usual on a Pi, unless the overlay has a default
 */
struct signal {
	const char *name;
	enum param param;
	unsigned int display_pin;
	unsigned int pi_gpio;
};

extern const struct signal signals[WIRE_COUNT];

/**
 * struct wires - where the user's wires go
 * @line: gets their GPIOs
 * @chip: the chip that has those
 * @most_pins: how many GPIOs the user can choose from
 * @on_pi: the chip is a Raspberry Pi's header
 */
struct wires {
	struct overlay_line *line;
	struct gpiochip chip;
	unsigned int most_pins;
	bool on_pi;
};

bool gpio_can_dim(long gpio);
unsigned int ask_gpio(const struct wires *wires, const char *what);
void ask_wires(const struct wires *wires, unsigned int wanted);
bool offer_wires(const struct wires *wires, unsigned int wanted);

#endif
