/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight follows escape sequences, and is forced on during a flash or a notice. */
#ifndef SPLC780_BACKLIGHT_H
#define SPLC780_BACKLIGHT_H

#include <linux/types.h>
#include <linux/workqueue.h>

struct device;
struct splc780_worker;

/**
 * struct splc780_light - the backlight, under its device's ops_lock
 * @device: our own or a phandle's, or NULL
 * @flash_ms: how long a flash lasts; needs no lock
 * @flash_end: ends a flash
 * @forced: a flash or a notice has turned the light on
 * @notice: a notice shows
 * @off_after: the power is to go off when the light is forced no longer
 * @zero_after: the brightness is then to go back to 0
 */
struct splc780_light {
	struct backlight_device *device;
	unsigned int flash_ms;
	struct delayed_work flash_end;
	bool forced;
	bool notice;
	bool off_after;
	bool zero_after;
};

int splc780_light_probe(struct splc780_light *light, struct device *dev,
			struct splc780_worker *worker);
void splc780_light_ask(struct splc780_light *light, unsigned int asked);
void splc780_light_end_flash(struct splc780_light *light);
bool splc780_light_is_dark(struct splc780_light *light);

#endif
