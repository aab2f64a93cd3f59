/* SPDX-License-Identifier: GPL-2.0-only */
/* The input devices that the LINE of keys or of the plate makes, and the drivers behind them */
#ifndef LCDCTL_KEY_DRIVERS_H
#define LCDCTL_KEY_DRIVERS_H

#include "overlay/line.h"

/* The name of the device with this index among those of @line, or NULL after the last */
const char *key_device_of(const struct overlay_line *line, size_t index);
/* Returns -ENOENT if the running kernel lacks drivers that @line needs. @fault names them. */
int check_key_drivers(const struct overlay_line *line, struct fault *fault);

#endif
