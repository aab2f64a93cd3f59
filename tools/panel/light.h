/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's backlight, as a device in /sys/class/backlight. */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "panel/panel.h"

/* These are for a program that has the shared screen, and sends them along with its text. */
#define LIGHT_ON_SEQUENCE	"\033[L+"
#define LIGHT_OFF_SEQUENCE	"\033[L-"

/* A colour is 0xRRGGBB. Black is none, since a colour does not switch the light off. */
#define COLOR_AS_IT_IS		0

enum light_switch { LIGHT_AS_IT_IS, LIGHT_ON, LIGHT_OFF, LIGHT_FLASH };

/**
 * struct light_chip - a chip of its own that runs a panel's light
 * @name: its kind, as light_chip has it in a line
 * @addr: its I2C address, such as "0x62"
 * @answers: it did so at the driver's last try, which panel_wait() repeats
 */
struct light_chip {
	char name[24];
	char addr[8];
	bool answers;
};

bool light_find_chip(const struct panel *panel, struct light_chip *chip);
bool light_find(const struct panel *panel, char *path, size_t size);
bool light_is_dark(const char *path);
bool light_is_forced(const struct panel *panel, const char *path);
int switch_light(const struct panel *panel, enum light_switch how, struct fault *fault);
int dim_light(const struct panel *panel, double percent, struct fault *fault);

int parse_color(const char *text, u32 *color, struct fault *fault);
const char *color_name(u32 color);
u32 light_color(const struct panel *panel);
int color_light(const struct panel *panel, u32 color, struct fault *fault);

#endif
