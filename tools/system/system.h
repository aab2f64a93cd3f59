/* SPDX-License-Identifier: GPL-2.0-only */
/* What the running system has: I2C adapters, GPIO chips, and a Raspberry Pi's header. */
#ifndef LCDCTL_SYSTEM_H
#define LCDCTL_SYSTEM_H

#include "system/kernel.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define I2C_DEVICES	"/sys/bus/i2c/devices"

#define MAX_ADAPTERS	256
#define MAX_GPIOCHIPS	64
#define MODEL_SIZE	128
#define OWNER_SIZE	96

/**
 * struct adapter - an I2C bus
 * @number: the N of bus=N and of /dev/i2c-N, which may change at a boot
 * @name: what its driver calls it
 */
struct adapter {
	unsigned int number;
	char name[48];
};

/**
 * struct gpiochip - a GPIO controller
 * @number: the N of /dev/gpiochipN
 * @lines: how many pins it has
 * @label: what gpiochip= takes
 */
struct gpiochip {
	unsigned int number;
	unsigned int lines;
	char label[32];
};

/* These return how many there are, in the order of their numbers. Only root sees GPIO chips. */
size_t adapter_list(struct adapter adapters[MAX_ADAPTERS]);
size_t gpiochip_list(struct gpiochip chips[MAX_GPIOCHIPS]);

/* The number of the adapter that a device tree path or alias names, or -1 */
int adapter_by_node(const char *path);
/* The reverse, with an alias wherever the tree has one. Returns false if it has no node. */
bool adapter_node(unsigned int number, char path[PATH_MAX]);
/* Whether the device tree has a node with this path or alias */
bool tree_has_node(const char *path);

/* Name an adapter in a way that holds after a reboot. Returns false if nothing sets it apart. */
bool adapter_identify(unsigned int number, char *id, size_t size);
/* The number of the adapter with such a name; -ENODEV for none, and -ENOTUNIQ for several */
int adapter_by_id(const char *id);

/* Whether a pin is in use. @user then names who has it. */
bool gpiochip_pin_is_taken(const struct gpiochip *chip, unsigned int pin, char user[32]);

/* The computer's name for itself, such as "Raspberry Pi 4 Model B Rev 1.4", or else "unknown" */
const char *board_model(char model[MODEL_SIZE]);

bool is_raspberry_pi(void);
/* The board as its tree names it, such as "4-model-b". Returns false if this is no Pi. */
bool pi_model(char model[32]);
/* The number of the bus on header pins 3 and 5, or -1 if that is off or this is no Pi */
int pi_header_bus(void);
/* Returns false if this is no Pi, or its header has no driver. */
bool pi_header_gpiochip(struct gpiochip *chip);
/*
 * Whether I2S, the UART, I2C, SPI or the like has a pin of the header's @chip. A Pi lets a panel
 * take such a pin without an error, and the owner then stops working until the next boot. @owner
 * gets words such as "I2S sound (fe203000.i2s)". Only root can see this, and only in debugfs.
 */
bool pi_pin_has_owner(const struct gpiochip *chip, unsigned int pin, char owner[OWNER_SIZE]);

#endif
