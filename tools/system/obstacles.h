/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds what would keep a LINE from becoming a panel, and says it in the words of that LINE. */
#ifndef LCDCTL_OBSTACLES_H
#define LCDCTL_OBSTACLES_H

#include "system/place.h"

/* Returns -EINVAL for a LINE that is wrong. */
int check_for_overlay(const struct overlay_line *line, struct fault *fault);
/* The same, and also for one that only a device tree can carry out */
int check_for_configfs(const struct overlay_line *line, struct fault *fault);

/* Returns -EBUSY if something else has an address, a pin or the number. */
int check_place_is_free(const struct overlay_line *line, const struct place *place,
			struct fault *fault);
/* The same for the next boot, when what is in @own, the place of the old panel, has come free */
int check_place_will_be_free(const struct overlay_line *line, const struct place *place,
			     const struct place *own, struct fault *fault);
/* The same for the pins of a PWM alone. @own may be NULL. */
int check_pwm_pins(const struct overlay_line *line, const struct place *own, struct fault *fault);

#endif
