// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file runs the life of a panel on any bus, from probe through suspend to
 * shutdown or unbind. All teardown is done by devres, so it happens in the reverse
 * order of splc780_panel_probe().
 */
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>
#include <linux/utsname.h>

#include "../core/font-table.h"
#include "../user/chardev.h"
#include "../user/sysfs.h"
#include "panel.h"

/**
 * struct splc780_panel - a bound panel
 * @dev: its device
 * @display: its screen and controls
 * @chardev: its device node
 * @vdd: the logic supply, or NULL
 * @vdd_held: we have enabled @vdd, and no attempt to disable it has worked
 */
struct splc780_panel {
	struct device *dev;
	struct splc780_display *display;
	struct splc780_chardev chardev;
	struct regulator *vdd;
	bool vdd_held;
};

static char *banner;
module_param(banner, charp, 0444);
MODULE_PARM_DESC(banner, "Text until the first open for writing (default: Linux <release>)");

enum farewell {
	FAREWELL_MESSAGE,
	FAREWELL_KEEP,
	FAREWELL_BLANK,
};

static const char * const farewell_names[] = {
	[FAREWELL_MESSAGE] = "message",
	[FAREWELL_KEEP] = "keep",
	[FAREWELL_BLANK] = "blank",
};

static enum farewell on_shutdown;

static int on_shutdown_set(const char *value, const struct kernel_param *kp)
{
	int found = sysfs_match_string(farewell_names, value);

	if (found < 0) {
		pr_err("splc780: on_shutdown must be message, keep or blank\n");
		return found;
	}

	WRITE_ONCE(on_shutdown, found);
	return 0;
}

static int on_shutdown_get(char *buf, const struct kernel_param *kp)
{
	return sysfs_emit(buf, "%s\n", farewell_names[on_shutdown]);
}

static const struct kernel_param_ops on_shutdown_ops = {
	.set = on_shutdown_set,
	.get = on_shutdown_get,
};
module_param_cb(on_shutdown, &on_shutdown_ops, NULL, 0644);
MODULE_PARM_DESC(on_shutdown, "What stays on the glass: message (default), keep or blank");

static void show_banner(struct splc780_display *display)
{
	mutex_lock(&display->lock);
	splc780_display_puts(display, banner ?: "Linux ");
	if (!banner)
		splc780_display_puts(display, init_utsname()->release);
	display->banner = true;
	mutex_unlock(&display->lock);
}

/* Refuse further writes, show @message (or @brief if that is too long), and stop the worker. */
static void say_farewell(struct splc780_display *display, const char *message, const char *brief,
			 bool lit)
{
	enum farewell farewell = READ_ONCE(on_shutdown);

	if (strlen(message) > display->spec.width)
		message = brief;

	mutex_lock(&display->lock);
	WRITE_ONCE(display->gone, true);
	splc780_display_act(display, splc780_stack_stop(display->stack, ktime_get_ns()));
	if (farewell != FAREWELL_KEEP) {
		/* The reset turns the light on, so turn it off again within the same write. */
		lit &= farewell == FAREWELL_MESSAGE;
		splc780_display_puts(display, lit ? "\033c" : "\033c\033[L-");
		if (farewell == FAREWELL_MESSAGE)
			splc780_display_puts(display, message);
	}
	mutex_unlock(&display->lock);
	wake_up_all(&display->going);

	cancel_delayed_work_sync(&display->alarm);
	splc780_light_stop(&display->light);
	splc780_worker_stop(&display->worker);
}

/* The worker must be stopped: a chip without power may not have its inputs driven. */
static void power_down(struct splc780_panel *panel)
{
	splc780_contrast_power(&panel->display->contrast, false);
	if (panel->vdd_held && !regulator_disable(panel->vdd))
		panel->vdd_held = false;
}

/*
 * If there is no supply to switch off, the contrast's PWM is left running when it
 * is released, so that the last message stays readable. Some PWM drivers, such as
 * the Raspberry Pi's, stop a released channel all the same.
 */
static void power_action(void *data)
{
	struct splc780_panel *panel = data;

	if (panel->vdd)
		power_down(panel);
}

static int power_up(struct splc780_panel *panel)
{
	int err;

	if (panel->vdd && !panel->vdd_held) {
		err = regulator_enable(panel->vdd);
		if (err)
			return dev_err_probe(panel->dev, err, "cannot turn vdd-supply on\n");
		panel->vdd_held = true;
	}

	err = splc780_contrast_power(&panel->display->contrast, true);
	if (err) {
		power_down(panel);
		return dev_err_probe(panel->dev, err, "pwms does not take the contrast\n");
	}

	return 0;
}

static int get_supply(struct splc780_panel *panel)
{
	struct regulator *vdd = devm_regulator_get_optional(panel->dev, "vdd");

	if (!IS_ERR(vdd))
		panel->vdd = vdd;
	else if (PTR_ERR(vdd) != -ENODEV)
		return dev_err_probe(panel->dev, PTR_ERR(vdd), "vdd-supply must be a regulator\n");

	return 0;
}

static void unbind_action(void *display)
{
	say_farewell(display, "Driver unloaded", "Unloaded", false);
}

/**
 * splc780_panel_probe() - power a panel up, and give it its device node
 * @dev: the panel's device
 * @config: the kind of panel. A ROM that the controller cannot show is replaced.
 * @bus: the bus to it, which has to last until @dev is unbound
 *
 * Context: Probe. It may sleep, and needs no lock.
 * Return: 0 or a negative error, which may be -EPROBE_DEFER.
 */
int splc780_panel_probe(struct device *dev, struct splc780_config *config,
			struct splc780_bus *bus)
{
	struct splc780_display *display;
	struct splc780_panel *panel;
	int err;

	config->spec.rom = splc780_usable_rom(dev, bus, config->spec.rom);
	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	display = splc780_display_create(dev, &config->spec, bus);
	if (!panel || !display)
		return -ENOMEM;

	display->label = config->label;
	splc780_worker_set(&display->worker, SPLC780_SET_REFRESH_MS, config->refresh_ms);
	panel->dev = dev;
	panel->display = display;
	dev_set_drvdata(dev, panel);

	err = splc780_chardev_number(&panel->chardev, dev) ?:
	      get_supply(panel) ?:
	      splc780_contrast_probe(&display->contrast, dev, &display->worker) ?:
	      splc780_light_probe(&display->light, dev, &display->worker) ?:
	      power_up(panel) ?:
	      devm_add_action_or_reset(dev, power_action, panel);
	if (err)
		return err;

	show_banner(display);

	/* The worker waits for the chip to start, so that probe can return at once. */
	splc780_worker_start(&display->worker, dev, panel->chardev.id);

	return devm_add_action_or_reset(dev, unbind_action, display) ?:
	       splc780_chardev_register(&panel->chardev, display, splc780_groups);
}

/**
 * splc780_panel_shutdown() - leave the last message on the glass as the system stops
 * @dev: the panel's device
 *
 * It returns once the message is drawn, or the panel has failed to answer.
 *
 * Context: Process context. It takes the display's lock.
 */
void splc780_panel_shutdown(struct device *dev)
{
	struct splc780_panel *panel = dev_get_drvdata(dev);

	if (system_state == SYSTEM_HALT)
		say_farewell(panel->display, "Halted", "Halt", true);
	else if (system_state == SYSTEM_POWER_OFF)
		say_farewell(panel->display, "Powered off", "Off", true);
	else
		say_farewell(panel->display, "Rebooting", "Reboot", true);
}

static int splc780_panel_suspend(struct device *dev)
{
	struct splc780_panel *panel = dev_get_drvdata(dev);

	splc780_worker_stop(&panel->display->worker);
	power_down(panel);

	return 0;
}

/* The board may have cut the power even without vdd-supply, so initialise the chips again. */
static int splc780_panel_resume(struct device *dev)
{
	struct splc780_panel *panel = dev_get_drvdata(dev);
	int err = power_up(panel);

	if (!err)
		splc780_worker_start(&panel->display->worker, dev, panel->chardev.id);

	return err;
}

DEFINE_SIMPLE_DEV_PM_OPS(splc780_panel_pm_ops, splc780_panel_suspend, splc780_panel_resume);
