// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/lockdep.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

/* Have the glass follow the terminal, which has @asked for these SPLC780_ASK_ flags. */
void splc780_display_changed(struct splc780_display *display, unsigned int asked)
{
	if (asked & SPLC780_ASK_HOLD)
		splc780_worker_hold(&display->worker);
	splc780_ticker_update(&display->ticker);
	splc780_worker_kick(&display->worker, asked & SPLC780_ASK_RESTART);
}

/* Once for each panel, since a program may well mean ROM codes. */
void splc780_display_warn_not_utf8(struct splc780_display *display)
{
	lockdep_assert_held(&display->lock);

	if (!display->warned && !display->gone)
		dev_warn(display->dev,
			 "bytes that are not UTF-8 show as ROM codes: convert Latin-1 text with \"iconv -f latin1\", or send ESC %% @ if ROM codes are meant\n");
	display->warned = true;
}

/* Feed bytes to the terminal, and act on what they ask for. */
void splc780_display_write(struct splc780_display *display, const u8 *bytes, size_t count)
{
	unsigned int asked;

	lockdep_assert_held(&display->lock);

	asked = splc780_terminal_write(display->terminal, bytes, count);
	if (asked & SPLC780_ASK_NOT_UTF8)
		splc780_display_warn_not_utf8(display);
	splc780_light_ask(&display->light, asked);
	splc780_display_changed(display, asked);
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
	splc780_message_free(&display->message);
	kfree(display->terminal);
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
struct splc780_display *splc780_display_create(struct device *dev, const struct splc780_spec *spec,
					       struct splc780_bus *bus)
{
	struct splc780_display *display = kzalloc(sizeof(*display), GFP_KERNEL);

	if (!display)
		return NULL;

	kref_init(&display->ref);
	mutex_init(&display->lock);
	if (devm_add_action_or_reset(dev, put_action, display))
		return NULL;

	display->terminal = kmalloc(sizeof(*display->terminal), GFP_KERNEL);
	if (!display->terminal)
		return NULL;

	display->dev = dev;
	display->spec = *spec;
	splc780_terminal_init(display->terminal, &display->spec);
	splc780_worker_init(&display->worker, bus, display->terminal, &display->lock);
	splc780_ticker_init(&display->ticker, &display->terminal->screen, &display->lock,
			    &display->worker);

	return display;
}
