/* SPDX-License-Identifier: GPL-2.0-only */
/* What the overlays in dt-bindings/overlays/ take, and what each parameter tells the driver. */
#ifndef LCDCTL_PARAMETERS_H
#define LCDCTL_PARAMETERS_H

#include "overlay/line.h"

#define OVERLAY_COUNT	(OVERLAY_KEYS + 1)

#define PLATE_NODE	"auxdisplay-plate"
/* Each of these nodes makes an input device of the same name. */
#define BUTTONS_NODE	"lcd-keys"
#define KNOB_NODE	"lcd-knob"
#define PLATE_KEYS_NODE	"lcd-plate"

enum value_kind {
	VALUE_SWITCH,	/* on by its bare name */
	VALUE_MARK,	/* a switch that cannot be turned off */
	VALUE_NUMBER,
	VALUE_PIN,
	VALUE_CHOICE,
	VALUE_TEXT,
};

/**
 * struct choice - a word that a parameter takes
 * @word: as it is typed
 * @number: what it stands for
 */
struct choice {
	const char *word;
	long number;
};

/**
 * struct parameter - one parameter of a LINE
 * @name: as it is typed
 * @overlays: a bit for each overlay that has it
 * @kind: what it takes
 * @property: the property that takes its value unchanged, or NULL
 * @least: the smallest number
 * @most: the largest number
 * @choices: the words, up to a NULL
 */
struct parameter {
	const char *name;
	unsigned int overlays;
	enum value_kind kind;
	const char *property;
	long least;
	long most;
	const struct choice *choices;
};

/**
 * struct wiring - the default pins, for a LINE that names no others
 * @rs: RS
 * @rw: R/W, or %LINE_NONE
 * @enable: E
 * @light: the backlight's switch, or %LINE_NONE
 * @data: DB4 to DB7
 */
struct wiring {
	long rs;
	long rw;
	long enable;
	long light;
	long data[4];
};

/**
 * struct overlay_facts - one overlay
 * @name: as it is typed
 * @number: the panel's number, or %LINE_NONE for the first that is free
 * @addr: its address on I2C, or %LINE_NONE on pins
 * @wiring: its pins
 * @node: the name of its panel's node at the root of the tree, or NULL if it has none there
 */
struct overlay_facts {
	const char *name;
	long number;
	long addr;
	const struct wiring *wiring;
	const char *node;
};

/**
 * struct pin_group - the pins that make up one property
 * @on_chip: that property for GPIOs. It is NULL in the row after the last.
 * @on_backpack: the same for a backpack's ports
 * @first: the parameter of its first pin
 * @last: that of its last
 */
struct pin_group {
	const char *on_chip;
	const char *on_backpack;
	enum param first;
	enum param last;
};

extern const struct pin_group pin_groups[];
extern const struct parameter parameters[PARAM_COUNT];
extern const struct overlay_facts overlays[OVERLAY_COUNT];
extern const struct wiring mcp23008_wiring;

/* These return -1 if there is none of that name. */
int overlay_by_name(const char *name);
int param_by_name(enum overlay overlay, const char *name);

#endif
