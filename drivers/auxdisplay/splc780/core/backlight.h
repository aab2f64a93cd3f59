/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight follows escape sequences, and is forced on during a flash or a notice. */
#ifndef SPLC780_BACKLIGHT_H
#define SPLC780_BACKLIGHT_H

#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "light-device.h"

/**
 * struct splc780_light - the backlight
 * @device: our own or a phandle's, or NULL
 * @output: what our own device acts on
 * @flash_ms: how long a flash lasts; needs no lock
 * @flash_end: ends a flash
 * @lock: protects the fields from @forced to @changes
 * @forced: a flash or a notice has turned the light on
 * @notice: a notice shows
 * @off_after: the power is to go off when the light is forced no longer
 * @zero_after: the brightness is then to go back to 0
 * @changes: counts the changes to the power, the brightness and the colour
 * @update: has the device act on them. It alone changes the fields that follow.
 * @tried: the value of @changes that it has caught up with
 * @failing: its last try has failed, and the log says so
 * @caught_up: woken when @tried moves
 */
struct splc780_light {
	struct backlight_device *device;
	struct splc780_light_output output;
	unsigned int flash_ms;
	struct delayed_work flash_end;

	spinlock_t lock;	/* never held while the device acts */
	bool forced;
	bool notice;
	bool off_after;
	bool zero_after;
	unsigned long changes;

	struct delayed_work update;
	unsigned long tried;
	bool failing;
	wait_queue_head_t caught_up;
};

int splc780_light_probe(struct splc780_light *light, struct device *dev,
			struct splc780_worker *worker);
void splc780_light_ask(struct splc780_light *light, unsigned int asked, u32 color);
int splc780_light_wait(struct splc780_light *light, unsigned int task_state);
void splc780_light_stop(struct splc780_light *light);
bool splc780_light_is_dark(struct splc780_light *light);

#endif
