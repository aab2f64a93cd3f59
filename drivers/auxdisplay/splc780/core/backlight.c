// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight is a device of the backlight class, and its power and brightness are stored only
 * in that device. Escape sequences switch its power and leave its brightness alone.
 *
 * A write changes those two at once, so that sysfs shows them and a later write there wins.
 * But the light may be behind a bus that hangs, so only a work item has the device act on them.
 * For the same reason this file does not take the device's ops_lock, which sysfs holds while it
 * waits for that bus. Like backlight_enable(), it stores the values without that lock.
 */
#include <linux/backlight.h>
#include <linux/device.h>

#include "../text/terminal.h"
#include "backlight.h"

#include "../compat.h"

#define DEFAULT_FLASH_MS	4000
#define RETRY_JIFFIES		HZ

#define ASK_FORCE	(SPLC780_ASK_FLASH | SPLC780_ASK_NOTICE_LIGHT)
#define ASK_SWITCH	(SPLC780_ASK_LIGHT_ON | SPLC780_ASK_LIGHT_OFF)
#define ASK_ANY		(ASK_FORCE | ASK_SWITCH | SPLC780_ASK_OWN_LIGHT)

static void update_work(struct work_struct *work)
{
	struct splc780_light *light = container_of(work, struct splc780_light, update.work);
	unsigned long changes;
	int err;

	spin_lock(&light->lock);
	changes = light->changes;
	spin_unlock(&light->lock);

	err = backlight_update_status(light->device);
	if (err && !light->failing)
		dev_warn_ratelimited(&light->device->dev, "cannot switch the backlight (%pe)\n",
				     ERR_PTR(err));
	light->failing = err;
	if (err)
		queue_delayed_work(system_freezable_wq, &light->update, RETRY_JIFFIES);

	WRITE_ONCE(light->tried, changes);
	wake_up_all(&light->caught_up);
}

static void request_update(struct splc780_light *light)
{
	lockdep_assert_held(&light->lock);

	WRITE_ONCE(light->changes, light->changes + 1);
	mod_delayed_work(system_freezable_wq, &light->update, 0);
}

/*
 * Once neither a flash nor a notice wants the light, undo what they did to it. Only that is
 * undone, so that a change in sysfs meanwhile stays.
 */
static void stop_forcing(struct splc780_light *light)
{
	struct backlight_properties *props = &light->device->props;

	if (!light->forced || light->notice || delayed_work_pending(&light->flash_end))
		return;

	light->forced = false;
	if (light->off_after)
		WRITE_ONCE(props->power, BACKLIGHT_POWER_OFF);
	if (light->zero_after)
		cmpxchg(&props->brightness, props->max_brightness, 0);
	request_update(light);
}

static void flash_work(struct work_struct *work)
{
	struct splc780_light *light = container_of(work, struct splc780_light, flash_end.work);

	spin_lock(&light->lock);
	stop_forcing(light);
	spin_unlock(&light->lock);
}

/*
 * Switch, flash or force the light, as the SPLC780_ASK_* flags say, and give it @color if it has
 * colours. The caller holds the display's lock. This does not sleep.
 */
void splc780_light_ask(struct splc780_light *light, unsigned int asked, u32 color)
{
	bool new_color = light->output.has_colors && color != light->output.color;
	unsigned int flash_ms = READ_ONCE(light->flash_ms);
	struct backlight_properties *props;

	if (!flash_ms)
		asked &= ~SPLC780_ASK_FLASH;
	if (!light->device || !(asked & ASK_ANY || new_color))
		return;

	props = &light->device->props;
	spin_lock(&light->lock);

	if (new_color)
		WRITE_ONCE(light->output.color, color);
	if (asked & ASK_FORCE) {
		light->off_after = (light->forced && light->off_after) ||
				   READ_ONCE(props->power) != BACKLIGHT_POWER_ON;
		light->zero_after = (light->forced && light->zero_after) ||
				    !READ_ONCE(props->brightness);
		light->forced = true;
	}
	if (asked & SPLC780_ASK_FLASH)
		mod_delayed_work(system_freezable_wq, &light->flash_end,
				 msecs_to_jiffies(flash_ms));
	if (asked & (SPLC780_ASK_NOTICE_LIGHT | SPLC780_ASK_OWN_LIGHT))
		light->notice = asked & SPLC780_ASK_NOTICE_LIGHT;

	/* A flash or a notice runs its course. On and off say what comes after it. */
	if (asked & ASK_SWITCH) {
		light->off_after = asked & SPLC780_ASK_LIGHT_OFF;
		light->zero_after = false;
	}

	/* backlight_disable() will not serve: after it, sysfs could not turn the light on again. */
	if (asked & (SPLC780_ASK_LIGHT_ON | ASK_FORCE)) {
		cmpxchg(&props->brightness, 0, props->max_brightness);
		WRITE_ONCE(props->power, BACKLIGHT_POWER_ON);
	} else if (asked & SPLC780_ASK_LIGHT_OFF && !light->forced) {
		WRITE_ONCE(props->power, BACKLIGHT_POWER_OFF);
	}
	if (asked & SPLC780_ASK_OWN_LIGHT)
		stop_forcing(light);

	request_update(light);
	spin_unlock(&light->lock);
}

/* Wait until the device has acted on every change so far, or has failed to. */
int splc780_light_wait(struct splc780_light *light, unsigned int task_state)
{
	unsigned long changes = READ_ONCE(light->changes);

	if (!light->device)
		return 0;

	return wait_event_state(light->caught_up, (long)(READ_ONCE(light->tried) - changes) >= 0,
				task_state);
}

/**
 * splc780_light_stop() - cut a flash short, and leave the light in its last state
 * @light: the backlight, of which nothing can be asked any more
 *
 * Context: Process context. It waits for the light's bus, so the caller must not hold the
 * display's lock.
 */
void splc780_light_stop(struct splc780_light *light)
{
	if (!light->device)
		return;

	/* The workqueue may be frozen, so both items are run from here. */
	cancel_delayed_work_sync(&light->flash_end);
	flash_work(&light->flash_end.work);
	if (cancel_delayed_work_sync(&light->update))
		update_work(&light->update.work);
	/* That one queues itself again if it fails. */
	cancel_delayed_work_sync(&light->update);
}

/**
 * splc780_light_is_dark() - tell whether the light is off, or is on only for a flash or a notice
 * @light: the backlight
 *
 * Context: Process context. It takes the light's spinlock, and does not sleep.
 * Return: That, or false if the panel has no light.
 */
bool splc780_light_is_dark(struct splc780_light *light)
{
	const struct backlight_properties *props;
	bool dark;

	if (!light->device)
		return false;

	props = &light->device->props;
	spin_lock(&light->lock);
	dark = !READ_ONCE(props->brightness) || READ_ONCE(props->power) != BACKLIGHT_POWER_ON ||
	       (light->forced && (light->off_after || light->zero_after));
	spin_unlock(&light->lock);

	return dark;
}

/**
 * splc780_light_probe() - find or register a panel's backlight, and turn it on
 * @light: zeroed; it stays without a device if the panel has no light
 * @dev: the panel's device
 * @worker: sends what a light on the panel's bus needs
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0, or a negative error that has been logged. That may be -EPROBE_DEFER.
 */
int splc780_light_probe(struct splc780_light *light, struct device *dev,
			struct splc780_worker *worker)
{
	struct backlight_device *device = splc780_light_device_get(&light->output, dev, worker);

	if (IS_ERR(device))
		return PTR_ERR(device);

	light->device = device;
	light->flash_ms = DEFAULT_FLASH_MS;
	spin_lock_init(&light->lock);
	init_waitqueue_head(&light->caught_up);
	INIT_DELAYED_WORK(&light->flash_end, flash_work);
	INIT_DELAYED_WORK(&light->update, update_work);

	return 0;
}
