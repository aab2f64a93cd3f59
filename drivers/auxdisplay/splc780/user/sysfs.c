// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file has the panel's files in /sys/class/misc/lcd/, which Documentation/ABI
 * describes. At unbind sysfs removes them, and waits for their callers, before the
 * panel is freed.
 */
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../bus/light-client.h"
#include "../charset/charset.h"
#include "../core/font-table.h"
#include "../text/marquee.h"
#include "chardev.h"
#include "sysfs.h"

#include "../compat.h"

static struct splc780_display *to_display(struct device *dev)
{
	struct miscdevice *misc = dev_get_drvdata(dev);

	return container_of(misc, struct splc780_chardev, misc)->display;
}

static int parse_number(const char *buf, unsigned int max, unsigned int *value)
{
	return kstrtouint(buf, 10, value) ?: *value > max ? -ERANGE : 0;
}

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_display(dev)->spec.width);
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_display(dev)->spec.height);
}
static DEVICE_ATTR_RO(height);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_display(dev)->label ?: "");
}
static DEVICE_ATTR_RO(label);

static ssize_t slots_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", splc780_spec_slots(&to_display(dev)->spec));
}
static DEVICE_ATTR_RO(slots);

static ssize_t showing_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[SPLC780_SHOWING_SHARED] = "shared",
		[SPLC780_SHOWING_NOTICE] = "notice",
		[SPLC780_SHOWING_IDLE] = "idle",
	};

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(to_display(dev)->stack->showing)]);
}
static DEVICE_ATTR_RO(showing);

static ssize_t has_idle_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", !!READ_ONCE(to_display(dev)->stack->idle));
}
static DEVICE_ATTR_RO(has_idle);

static ssize_t dark_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", splc780_light_is_dark(&to_display(dev)->light));
}
static DEVICE_ATTR_RO(dark);

static ssize_t color_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%06x\n", READ_ONCE(to_display(dev)->stack->color));
}

static ssize_t color_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct splc780_display *display = to_display(dev);
	int color = splc780_parse_color(buf, count);

	if (color < 0 || !sysfs_streq(buf + SPLC780_COLOR_DIGITS, ""))
		return -EINVAL;

	mutex_lock(&display->lock);
	if (!display->gone) {
		display->stack->color = color;
		splc780_display_changed(display, 0);
	}
	mutex_unlock(&display->lock);

	return count;
}
static DEVICE_ATTR_RW(color);

static const struct splc780_light_client *to_light_client(struct device *dev)
{
	return to_display(dev)->worker.bus->light_client;
}

static ssize_t light_chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_light_client(dev)->chip->name);
}
static DEVICE_ATTR_RO(light_chip);

static ssize_t light_addr_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%#04x\n", to_light_client(dev)->address);
}
static DEVICE_ATTR_RO(light_addr);

static ssize_t light_answers_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", !READ_ONCE(to_light_client(dev)->silent));
}
static DEVICE_ATTR_RO(light_answers);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780_display *display = to_display(dev);
	const struct splc780_terminal *term = &display->stack->terminal;
	const char *name;

	mutex_lock(&display->lock);
	name = term->rom_named ? splc780_rom_name(term->screen.rom) : "raw";
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%s\n", name);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct splc780_display *display = to_display(dev);
	bool raw = sysfs_streq(buf, "raw");
	int rom = raw ? display->spec.rom : splc780_rom_by_name(buf);

	if (rom < 0)
		return -EINVAL;

	rom = splc780_usable_rom(dev, display->worker.bus, rom);
	mutex_lock(&display->lock);
	splc780_terminal_set_rom(&display->stack->terminal, rom, !raw);
	splc780_display_changed(display, 0);
	mutex_unlock(&display->lock);

	return count;
}
static DEVICE_ATTR_RW(rom);

/* A mode of the terminal, which is a bool at @offset in it */
struct mode_attribute {
	struct device_attribute attr;
	size_t offset;
};

static bool *to_mode(struct splc780_display *display, struct device_attribute *attr)
{
	size_t offset = container_of(attr, struct mode_attribute, attr)->offset;

	return (void *)&display->stack->terminal + offset;
}

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780_display *display = to_display(dev);
	bool on;

	mutex_lock(&display->lock);
	on = *to_mode(display, attr);
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%d\n", on);
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct splc780_display *display = to_display(dev);
	struct splc780_screen *screen = &display->stack->terminal.screen;
	bool *mode = to_mode(display, attr);
	unsigned int on;
	int err;

	err = parse_number(buf, 1, &on);
	if (err)
		return err;

	mutex_lock(&display->lock);
	if (mode == &screen->marquee) {
		splc780_marquee_set(screen, on);
		splc780_display_changed(display, 0);
	} else {
		*mode = on;
	}
	mutex_unlock(&display->lock);

	return count;
}

static struct mode_attribute mode_utf8 = {
	__ATTR(utf8, 0644, mode_show, mode_store), offsetof(struct splc780_terminal, utf8)
};

static struct mode_attribute mode_wrap = {
	__ATTR(wrap, 0644, mode_show, mode_store), offsetof(struct splc780_terminal, screen.wrap)
};

static struct mode_attribute mode_scroll = {
	__ATTR(scroll, 0644, mode_show, mode_store),
	offsetof(struct splc780_terminal, screen.scroll)
};

static struct mode_attribute mode_marquee = {
	__ATTR(marquee, 0644, mode_show, mode_store),
	offsetof(struct splc780_terminal, screen.marquee)
};

static struct mode_attribute mode_display_on = {
	__ATTR(display_on, 0444, mode_show, NULL), offsetof(struct splc780_terminal, screen.display)
};

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_display(dev)->stack->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct splc780_display *display = to_display(dev);
	unsigned int ms;
	int err;

	err = parse_number(buf, SPLC780_MAX_MS, &ms);
	if (err)
		return err;

	mutex_lock(&display->lock);
	if (!display->gone)
		splc780_display_act(display,
				    splc780_stack_set_step(display->stack, ms, ktime_get_ns()));
	mutex_unlock(&display->lock);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t message_read(struct file *file, struct kobject *kobj, bin_attribute_arg *attr,
			    char *buf, loff_t pos, size_t count)
{
	struct splc780_display *display = to_display(kobj_to_dev(kobj));

	mutex_lock(&display->lock);
	count = splc780_message_read(&display->message, buf, pos, count);
	mutex_unlock(&display->lock);

	return count;
}

static ssize_t message_write(struct file *file, struct kobject *kobj, bin_attribute_arg *attr,
			     char *buf, loff_t pos, size_t count)
{
	struct splc780_display *display = to_display(kobj_to_dev(kobj));
	int asked = -ENODEV;

	mutex_lock(&display->lock);
	if (!display->gone)
		asked = splc780_message_write(&display->message, &display->stack->terminal, file,
					      buf, pos, count);
	if (asked >= 0) {
		display->banner = false;
		splc780_display_changed(display, asked);
	}
	mutex_unlock(&display->lock);

	return asked < 0 ? asked : count;
}

/* This is a binary attribute, since only those are told the file and the position of a write. */
static struct bin_attribute bin_attr_message = {
	.attr = { .name = "message", .mode = 0644 },
	.read = message_read,
	.write = message_write,
};

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_display(dev)->contrast.percent));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	unsigned int percent;

	return parse_number(buf, 100, &percent) ?:
	       splc780_contrast_set(&to_display(dev)->contrast, percent) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct splc780_worker *worker = &to_display(dev)->worker;

	return sysfs_emit(buf, "%u\n", READ_ONCE(worker->settings[SPLC780_SET_REFRESH_MS]));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	unsigned int ms;
	int err;

	err = parse_number(buf, SPLC780_MAX_MS, &ms);
	if (err)
		return err;

	splc780_worker_set(&to_display(dev)->worker, SPLC780_SET_REFRESH_MS, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t flash_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_display(dev)->light.flash_ms));
}

static ssize_t flash_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	unsigned int ms;
	int err;

	err = parse_number(buf, SPLC780_MAX_MS, &ms);
	if (!err)
		WRITE_ONCE(to_display(dev)->light.flash_ms, ms);

	return err ?: count;
}
static DEVICE_ATTR_RW(flash_ms);

static ssize_t repairs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(to_display(dev)->worker.repairs));
}
static DEVICE_ATTR_RO(repairs);

static struct attribute *splc780_attrs[] = {
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_label.attr,
	&dev_attr_slots.attr,
	&dev_attr_showing.attr,
	&dev_attr_has_idle.attr,
	&dev_attr_dark.attr,
	&dev_attr_color.attr,
	&dev_attr_light_chip.attr,
	&dev_attr_light_addr.attr,
	&dev_attr_light_answers.attr,
	&dev_attr_rom.attr,
	&mode_utf8.attr.attr,
	&mode_wrap.attr.attr,
	&mode_scroll.attr.attr,
	&mode_marquee.attr.attr,
	&mode_display_on.attr.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_contrast.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_flash_ms.attr,
	&dev_attr_repairs.attr,
	NULL
};

static struct bin_attribute *splc780_bin_attrs[] = { &bin_attr_message, NULL };

static umode_t splc780_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct splc780_display *display = to_display(kobj_to_dev(kobj));

	if (attr == &dev_attr_contrast.attr && !splc780_contrast_is_there(&display->contrast))
		return 0;
	if (attr == &dev_attr_repairs.attr && !display->worker.bus->read_back)
		return 0;
	if (attr == &dev_attr_color.attr && !display->light.output.has_colors)
		return 0;
	if (str_has_prefix(attr->name, "light_") && !display->worker.bus->light_client)
		return 0;

	return attr->mode;
}

static const struct attribute_group splc780_group = {
	.attrs = splc780_attrs,
	.bin_attrs = bin_attributes(splc780_bin_attrs),
	.is_visible = splc780_attr_is_visible,
};

const struct attribute_group *splc780_groups[] = { &splc780_group, NULL };
