/* SPDX-License-Identifier: GPL-2.0-only */
/* What lcdctl add does only on a Raspberry Pi, where the next boot can do what it cannot. */
#ifndef LCDCTL_ADD_PI_H
#define LCDCTL_ADD_PI_H

#include "overlay/line.h"

/* What pi_prepare_saving() returns if there is nothing more to do */
#define LINE_IS_SAVED	1

void warn_of_owners(const struct overlay_line *line);

/*
 * Fit a LINE to the board, and check the part of it that has to wait for the boot. If all of it
 * has to wait, this saves it and says so. It returns 0 if the caller is to make the panel and
 * save it, or -errno and a fault.
 */
int pi_prepare_saving(struct overlay_line *line, bool replace, struct fault *fault);

/* Tell the user about the PWM of a panel that has been made without it, and saved with it. */
void say_what_waits(const struct overlay_line *line);

#endif
