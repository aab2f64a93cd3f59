// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file joins the parts of a display. A write edits the screen, tells the
 * backlight, the marquee's timer and the worker, and returns without waiting for the
 * bus.
 */
#include <linux/device.h>
#include <linux/lockdep.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

/**
 * splc780_display_changed() - have the glass follow a change to the screen
 * @display: the display
 * @asked: the ``SPLC780_ASK_*`` flags that the terminal returned, or 0
 *
 * Context: Process context. The caller holds the display's lock.
 */
void splc780_display_changed(struct splc780_display *display, unsigned int asked)
{
	if (asked & SPLC780_ASK_HOLD)
		splc780_worker_hold(&display->worker);
	splc780_ticker_update(&display->ticker);
	splc780_worker_kick(&display->worker, asked & SPLC780_ASK_RESTART);
}

/**
 * splc780_display_warn_not_utf8() - log that text was not UTF-8
 * @display: the display
 *
 * A program may well mean ROM codes, so this is said only once for each panel.
 *
 * Context: Process context. The caller holds the display's lock.
 */
void splc780_display_warn_not_utf8(struct splc780_display *display)
{
	lockdep_assert_held(&display->lock);

	if (!display->warned && !display->gone)
		dev_warn(display->dev,
			 "bytes that are not UTF-8 show as ROM codes: convert Latin-1 text with \"iconv -f latin1\", or send ESC %% @ if ROM codes are meant\n");
	display->warned = true;
}

/**
 * splc780_display_write() - feed bytes to the terminal, and act on what they ask for
 * @display: the display
 * @bytes: text and escape sequences
 * @count: their number
 *
 * Context: Process context. The caller holds the display's lock.
 */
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

/**
 * splc780_display_puts() - do as splc780_display_write() does, for a string
 * @display: the display
 * @text: text and escape sequences
 *
 * Context: Process context. The caller holds the display's lock.
 */
void splc780_display_puts(struct splc780_display *display, const char *text)
{
	splc780_display_write(display, text, strlen(text));
}

/**
 * splc780_display_wait() - wait until all that has been written is on the glass
 * @display: the display
 * @task_state: how to sleep, such as %TASK_INTERRUPTIBLE
 *
 * Context: Process context. The caller must not hold the display's lock.
 * Return: 0, -EIO if the panel does not answer, -ENODEV if it is gone, or -ERESTARTSYS.
 */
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

/**
 * splc780_display_put() - drop a reference, and free the display with the last
 * @display: the display
 *
 * Context: Process context. The caller must not hold the display's lock.
 */
void splc780_display_put(struct splc780_display *display)
{
	kref_put(&display->ref, release);
}

static void put_action(void *display)
{
	splc780_display_put(display);
}

/**
 * splc780_display_create() - make a display, with its worker stopped
 * @dev: the panel's device, which holds a reference until unbind
 * @spec: the kind of panel, which is copied
 * @bus: the bus for the worker
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: The display, or NULL if there is no memory.
 */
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
