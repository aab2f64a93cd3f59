/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a panel is on this system: its bus and address, or its GPIO chip and pins. */
#ifndef LCDCTL_PLACE_H
#define LCDCTL_PLACE_H

#include <stdint.h>

#include "overlay/gpios.h"
#include "panel/panel.h"
#include "system/adapter.h"
#include "system/pi.h"

#define CONFIGFS	"/sys/kernel/config"
#define PANEL_FOLDERS	CONFIGFS "/splc780"
#define FOLDER_SIZE	(sizeof(PANEL_FOLDERS "/") + NAME_MAX)

#define PLACE_PINS	(PARAM_PIN_BL - PARAM_PIN_RS + 1)
#define PLACE_TEXT_SIZE	64

enum pwm_use { PWM_LIGHT, PWM_CONTRAST, PWM_USES };

/**
 * struct place - the things that a panel takes, which no other panel can then have
 * @bus: its I2C adapter, or -1
 * @off_bus: in place of that, the inode of a bus's node that an overlay would turn on; or 0
 * @addr: its address there
 * @light_addr: that of the chip that runs its light, or 0
 * @chip: its GPIO chip, whose label is empty on I2C
 * @pins: the pins of that chip
 * @pin_count: how many there are
 * @pwm_pins: the GPIO of a Pi's header that has its PWM for each use, or 0
 * @number: the N of /dev/lcdN that it must have, or %LINE_NONE
 * @in_overlay: this is a Raspberry Pi, and an overlay can reach the place
 */
struct place {
	int bus;
	ino_t off_bus;
	unsigned int addr;
	unsigned int light_addr;
	struct gpiochip chip;
	unsigned int pins[PLACE_PINS];
	size_t pin_count;
	unsigned int pwm_pins[PWM_USES];
	long number;
	bool in_overlay;
};

/*
 * Returns 0, or -ENODEV if the adapter or GPIO chip is not there, or else -EINVAL. A place with
 * @off_bus gives -ENODEV too, but is filled in.
 */
int place_of_line(struct place *place, const struct overlay_line *line, struct fault *fault);
/* Fill in only the bus and the address. @name starts as an I2C client's does, with "1-0027". */
void place_of_client(struct place *place, const char *name);
/* The same for the I2C expander, if any, whose GPIOs the panel with this node is on. */
void place_of_expander(struct place *place, const char *node);
/* The pins of a panel from a device tree are not known, so its place is only its number. */
void place_of_panel(struct place *place, const struct panel *panel);
/* Find the folder in configfs that a panel was made from. Returns false if it has none. */
bool folder_of_panel(char folder[FOLDER_SIZE], const struct panel *panel);

bool place_has_pin(const struct place *place, const struct gpiochip *chip, unsigned int pin);
bool place_has_pwm_on(const struct place *place, unsigned int pin);
bool place_has_address(const struct place *place, unsigned int addr);
/* What two places both take, in words such as "one of these pins", or NULL if nothing */
const char *places_clash(const struct place *one, const struct place *other);
/* Whether they are one panel's: the address is the same, or most of the pins are. */
bool places_are_same(const struct place *one, const struct place *other);
/* Find the panel that has taken a place. Returns false if the place is free. */
bool panel_at(struct panel *panel, const struct place *place);
/* The driver keeps a number for the panel that has it as its alias, even while that is unbound. */
bool is_kept_for_tree(unsigned int number);
/* The lowest number that the driver could give a new panel, less those with a bit in @reserved */
long lowest_free_number(uint64_t reserved);
/* Such as "bus=1,addr=0x27" or "gpiochip=pinctrl-rp1". Returns @text. */
const char *place_print(const struct place *place, char text[PLACE_TEXT_SIZE]);

#endif
