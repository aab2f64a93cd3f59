/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIOs that a LINE takes, and the PWM channels that a Raspberry Pi has on some of them */
#ifndef LCDCTL_GPIOS_H
#define LCDCTL_GPIOS_H

#include "overlay/line.h"

/* The GPIO that a parameter takes; %LINE_NONE if it takes none, or a backpack's port */
long line_gpio(const struct overlay_line *line, enum param param);
bool line_takes_gpio(const struct overlay_line *line, long gpio);
/* The GPIO that switches or dims the light, or %LINE_NONE */
long line_light_gpio(const struct overlay_line *line);

/* Returns -1 for a GPIO that has none. */
int pwm_channel(long gpio, bool on_pi5);
/* Whether it has pin_pwm or pin_contrast, which only a device tree can carry out */
bool line_has_pwm(const struct overlay_line *line);
/* Whether one of those has another channel on a Pi 5, so that the LINE has to name the board */
bool line_depends_on_board(const struct overlay_line *line);
/* Leave only what configfs can make. On pins, a dimmed light becomes one that is switched. */
void line_without_pwm(struct overlay_line *line);

#endif
