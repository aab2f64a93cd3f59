// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file joins the parts of a display. A write edits a screen, tells the backlight,
 * the alarm and the worker, and returns without waiting for the bus. The alarm does the
 * same when a long row moves or a notice ends, so a slow bus only skips positions.
 */
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

/*
 * A kernel timer may be late by an eighth of its length, which is too much for the end of a
 * notice. So the alarm rings after three quarters of that time, and is then set again.
 *
 * The workqueue is frozen during suspend, and ktime_get_ns() leaves that time out as well.
 */
static void set_alarm(struct splc780_display *display)
{
	const struct splc780_stack *stack = display->stack;
	s64 now = ktime_get_ns(), left = stack->change_at - now;

	if (splc780_stack_next(stack) == SPLC780_NEVER) {
		cancel_delayed_work(&display->alarm);
		return;
	}

	left = min(left - left / 4, stack->step_at - now);
	mod_delayed_work(system_freezable_wq, &display->alarm,
			 nsecs_to_jiffies(max(left, 0LL)) + 1);
}

/**
 * splc780_display_act() - do what a call on the stack has asked for
 * @display: the display
 * @asked: the ``SPLC780_ASK_*`` flags that the call has returned
 *
 * Context: Process context. The caller holds the display's lock.
 */
void splc780_display_act(struct splc780_display *display, unsigned int asked)
{
	lockdep_assert_held(&display->lock);

	/* A program may well mean ROM codes, so this is said only once for each panel. */
	if (asked & SPLC780_ASK_NOT_UTF8 && !display->warned && !display->gone) {
		dev_warn(display->dev,
			 "bytes that are not UTF-8 show as ROM codes: convert Latin-1 text with \"iconv -f latin1\", or send ESC %% @ if ROM codes are meant\n");
		display->warned = true;
	}

	splc780_light_ask(&display->light, asked, splc780_stack_color(display->stack));
	if (asked & SPLC780_ASK_ALARM)
		set_alarm(display);
	if (asked & SPLC780_ASK_DRAW)
		splc780_worker_kick(&display->worker, asked & SPLC780_ASK_RESTART);
}

static void splc780_tick(struct work_struct *work)
{
	struct splc780_display *display = container_of(work, struct splc780_display, alarm.work);

	mutex_lock(&display->lock);
	splc780_display_act(display, splc780_stack_advance(display->stack, ktime_get_ns()));
	mutex_unlock(&display->lock);
}

/**
 * splc780_display_changed() - have the glass follow a direct change to the shared terminal
 * @display: the display
 * @asked: the ``SPLC780_ASK_*`` flags that the terminal has returned, or 0
 *
 * Context: Process context. The caller holds the display's lock.
 */
void splc780_display_changed(struct splc780_display *display, unsigned int asked)
{
	asked = splc780_stack_changed(display->stack, asked | SPLC780_ASK_DRAW, ktime_get_ns());
	splc780_display_act(display, asked);
}

/**
 * splc780_display_puts() - write the driver's own text to the shared screen
 * @display: the display
 * @text: text and escape sequences
 *
 * Context: Process context. The caller holds the display's lock.
 */
void splc780_display_puts(struct splc780_display *display, const char *text)
{
	struct splc780_terminal *term = &display->stack->terminal;

	splc780_display_changed(display, splc780_terminal_write(term, text, strlen(text)));
}

/**
 * splc780_display_wait() - wait until all that has been written is on the glass and the light
 * @display: the display
 * @task_state: how to sleep, such as %TASK_INTERRUPTIBLE
 *
 * Context: Process context. The caller must not hold the display's lock.
 * Return: 0, -EIO if the panel does not answer, -ENODEV if it is gone, or -ERESTARTSYS.
 */
int splc780_display_wait(struct splc780_display *display, unsigned int task_state)
{
	/* The light comes first, since one on the panel's bus makes work for the worker. */
	int err = splc780_light_wait(&display->light, task_state) ?:
		  splc780_worker_wait(&display->worker, task_state);

	return err == -EIO && READ_ONCE(display->gone) ? -ENODEV : err;
}

static void release(struct kref *ref)
{
	struct splc780_display *display = container_of(ref, struct splc780_display, ref);

	mutex_destroy(&display->lock);
	splc780_message_free(&display->message);
	if (display->stack)
		splc780_stack_free(display->stack);
	kfree(display->stack);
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
	init_waitqueue_head(&display->going);
	if (devm_add_action_or_reset(dev, put_action, display))
		return NULL;

	display->stack = kmalloc(sizeof(*display->stack), GFP_KERNEL);
	if (!display->stack)
		return NULL;

	display->dev = dev;
	display->spec = *spec;
	INIT_DELAYED_WORK(&display->alarm, splc780_tick);
	splc780_stack_init(display->stack, &display->spec);
	splc780_worker_init(&display->worker, bus, display->stack, &display->lock);

	return display;
}
