/* SPDX-License-Identifier: GPL-2.0-only */
/* Which Raspberry Pi this is, and what is behind its header */
#ifndef LCDCTL_PI_H
#define LCDCTL_PI_H

#include <stdint.h>

#include "system/gpiochip.h"

#define OWNER_SIZE	96

/* The board as its tree names it, such as "4-model-b", or NULL if this is no Pi */
const char *pi_model(void);
#define is_raspberry_pi()	(!!pi_model())
/* Whether this is a Pi 5, or another board with its chip, such as a Pi 500 or a CM5 */
bool pi_is_5(void);
/* Whether the board has a headphone socket on the header's PWM channels */
bool pi_headphones_share_pwm(void);
/* Whether the sound driver has that socket at this boot */
bool pi_headphones_are_on(void);
/* The revision code, and the last eight digits of the serial number; 0 if the tree lacks them */
uint32_t pi_revision(void);
uint32_t pi_serial(void);
/* The number of the bus on header pins 3 and 5, or -1 if that is off or this is no Pi */
int pi_header_bus(void);
/* The path of its node in the device tree, whether it is on or off */
bool pi_header_bus_path(char *path, size_t size);
/* Whether the driver of some Pi gives the header's GPIO chip this label */
bool is_label_of_header(const char *label);
/* Returns false if this is no Pi, or its header has no driver. */
bool pi_header_gpiochip(struct gpiochip *chip);
/*
 * Whether I2S, the UART, I2C, SPI or the like has a pin of the header's @chip. A Pi lets a panel
 * take such a pin without an error, and the owner then stops working until the next boot. @owner
 * gets words such as "I2S sound (fe203000.i2s)". Only root can see this, and only in debugfs.
 */
bool pi_pin_has_owner(const struct gpiochip *chip, unsigned int pin, char owner[OWNER_SIZE]);

#endif
