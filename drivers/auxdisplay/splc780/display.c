// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/lockdep.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

/* Feed bytes to the terminal, and act on what they ask for. */
void splc780_display_write(struct splc780_display *display, const u8 *bytes, size_t count)
{
	unsigned int asked;

	lockdep_assert_held(&display->lock);

	asked = splc780_terminal_write(&display->terminal, bytes, count);
	splc780_light_ask(&display->light, asked);
	splc780_worker_kick(&display->worker, asked & SPLC780_ASK_RESTART);
}

void splc780_display_puts(struct splc780_display *display, const char *text)
{
	splc780_display_write(display, text, strlen(text));
}

/* Wait until all that has been written is on the glass. */
int splc780_display_wait(struct splc780_display *display, unsigned int task_state)
{
	int err = splc780_worker_wait(&display->worker, task_state);

	return err == -EIO && READ_ONCE(display->gone) ? -ENODEV : err;
}

static void release(struct kref *ref)
{
	struct splc780_display *display = container_of(ref, struct splc780_display, ref);

	mutex_destroy(&display->lock);
	mutex_destroy(&display->write_lock);
	kfree(display->buffer);
	kfree(display);
}

void splc780_display_put(struct splc780_display *display)
{
	kref_put(&display->ref, release);
}

static void put_action(void *display)
{
	splc780_display_put(display);
}

/* Its worker is stopped, and @dev holds it until unbind. NULL if there is no memory. */
struct splc780_display *splc780_display_create(struct device *dev,
					       const struct splc780_config *config,
					       struct splc780_bus *bus)
{
	struct splc780_display *display = kzalloc(sizeof(*display), GFP_KERNEL);

	if (!display)
		return NULL;

	kref_init(&display->ref);
	mutex_init(&display->write_lock);
	mutex_init(&display->lock);
	if (devm_add_action_or_reset(dev, put_action, display))
		return NULL;

	display->spec = config->spec;
	display->label = config->label;
	splc780_terminal_init(&display->terminal, &display->spec);
	splc780_worker_init(&display->worker, bus, &display->terminal, &display->lock);
	splc780_worker_set_refresh(&display->worker, config->refresh_ms);
	display->buffer = kmalloc(SPLC780_BUFFER_SIZE, GFP_KERNEL);

	return display->buffer ? display : NULL;
}
