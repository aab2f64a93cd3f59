/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display is the part of a panel that user space acts on: its screens and controls,
 * whatever the bus. Open files keep it alive after unbind. Once it is marked as gone, they
 * must not touch any device.
 *
 * Locks are taken in this order: the display's lock; the light's lock or the contrast's;
 * the worker's lock; shares_lock in bus/share.c. No bus is ever waited for under the display's
 * lock, since open() takes that lock while it holds up every other misc device.
 */
#ifndef SPLC780_DISPLAY_H
#define SPLC780_DISPLAY_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../text/stack.h"
#include "backlight.h"
#include "contrast.h"
#include "message.h"
#include "worker.h"

/**
 * struct splc780_display - a panel's screen and controls
 * @ref: held by the bound device and by each open file
 * @dev: for the log, until @gone
 * @spec: the kind of panel
 * @label: the user's name for it, or NULL
 * @going: wakes those who poll, once the display is gone
 * @lock: protects the fields from @gone to @message
 * @gone: the device is unbound or shut down
 * @banner: the screen still shows the banner
 * @writers: files that are open for writing, and have no purpose of their own
 * @warned: the log has its line about text that is not UTF-8
 * @stack: all the text. It is allocated apart, which wastes less memory.
 * @message: what was last written to the file of that name
 * @alarm: runs when the screens are due to change by themselves
 * @light: the backlight
 * @contrast: the contrast
 * @worker: takes the screen that is on top to the glass
 */
struct splc780_display {
	struct kref ref;
	struct device *dev;
	struct splc780_spec spec;
	const char *label;
	wait_queue_head_t going;

	struct mutex lock;		/* never held across user memory */
	bool gone;
	bool banner;
	unsigned int writers;
	bool warned;
	struct splc780_stack *stack;
	struct splc780_message message;

	struct delayed_work alarm;
	struct splc780_light light;
	struct splc780_contrast contrast;
	struct splc780_worker worker;
};

struct splc780_display *splc780_display_create(struct device *dev, const struct splc780_spec *spec,
					       struct splc780_bus *bus);
void splc780_display_put(struct splc780_display *display);
void splc780_display_act(struct splc780_display *display, unsigned int asked);
void splc780_display_changed(struct splc780_display *display, unsigned int asked);
void splc780_display_puts(struct splc780_display *display, const char *text);
int splc780_display_wait(struct splc780_display *display, unsigned int task_state);

#endif
