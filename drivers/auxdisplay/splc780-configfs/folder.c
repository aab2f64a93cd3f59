// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each folder in configfs describes one panel, with a file for each property of
 * the device tree binding. Writing 1 to its file "live" makes the device. Writing
 * 0, or removing the folder, deletes it. While the device exists, the other files
 * cannot be changed, because its properties point into their values.
 */
#include <linux/configfs.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "device.h"

#define MAX_TEXT	255

/**
 * struct value_file - a file that holds one value
 * @attr: the file, which is named after the value
 * @type: what it holds
 * @limit: the largest number that it takes
 * @function: for pins, the name that the driver passes to gpiod_get()
 */
struct value_file {
	struct configfs_attribute attr;
	enum splc780_value_type type;
	u32 limit;
	const char *function;
};

/**
 * struct folder - one panel
 * @item: its folder
 * @lock: protects all below
 * @device: the device that was made from @values
 * @values: one for each value file, in the order of folder_attrs
 */
struct folder {
	struct config_item item;
	struct mutex lock;	/* held while the driver probes */
	struct splc780_device device;
	struct splc780_value values[];
};

static ssize_t value_show(struct config_item *item, const struct value_file *file, char *page);
static ssize_t value_store(struct config_item *item, const struct value_file *file,
			   const char *page, size_t size);

/* configfs does not tell show() and store() which file is meant, so each file needs its own. */
#define VALUE_FILE(id, name, ...)							\
static struct value_file id##_file;							\
static ssize_t id##_show(struct config_item *item, char *page)				\
{											\
	return value_show(item, &id##_file, page);					\
}											\
static ssize_t id##_store(struct config_item *item, const char *page, size_t size)	\
{											\
	return value_store(item, &id##_file, page, size);				\
}											\
static struct value_file id##_file = {							\
	.attr = {									\
		.ca_name = name, .ca_owner = THIS_MODULE, .ca_mode = 0644,		\
		.show = id##_show, .store = id##_store,					\
	},										\
	__VA_ARGS__									\
}

#define TEXT_FILE(id, name)	VALUE_FILE(id, name, .type = SPLC780_TEXT)
#define FLAG_FILE(id, name)	VALUE_FILE(id, name, .type = SPLC780_FLAG)
#define NUMBER_FILE(id, name)	VALUE_FILE(id, name, .type = SPLC780_NUMBERS, .limit = INT_MAX)
/* A GPIO lookup table takes the pin U16_MAX to mean "find the line by name", so that is refused. */
#define PINS_NAMED(text)	.type = SPLC780_PINS, .limit = U16_MAX - 1, .function = text
#define PINS_FILE(id)		VALUE_FILE(id##_gpios, #id "-gpios", PINS_NAMED(#id))

TEXT_FILE(compatible, "compatible");
NUMBER_FILE(adapter, "adapter");
VALUE_FILE(reg, "reg", .type = SPLC780_NUMBERS, .limit = 0x7f);
TEXT_FILE(gpiochip, "gpiochip");
PINS_FILE(rs);
PINS_FILE(rw);
PINS_FILE(enable);
PINS_FILE(data);
PINS_FILE(backlight);
VALUE_FILE(rgb_gpios, "sunplus,rgb-gpios", PINS_NAMED("sunplus,rgb"));
TEXT_FILE(label, "label");
NUMBER_FILE(width, "display-width-chars");
NUMBER_FILE(height, "display-height-chars");
NUMBER_FILE(buffer_width, "internal-buffer-width");
NUMBER_FILE(lines, "sunplus,controller-lines");
FLAG_FILE(tall, "sunplus,font-5x10");
TEXT_FILE(rom, "sunplus,character-rom");
TEXT_FILE(controller, "sunplus,controller");
FLAG_FILE(read_back, "sunplus,read-back");
NUMBER_FILE(exec_time, "sunplus,exec-time-us");
NUMBER_FILE(clear_time, "sunplus,clear-time-us");
NUMBER_FILE(refresh, "sunplus,refresh-ms");
NUMBER_FILE(number, "sunplus,device-number");
NUMBER_FILE(rs_pin, "sunplus,rs-pin");
NUMBER_FILE(rw_pin, "sunplus,rw-pin");
NUMBER_FILE(enable_pins, "sunplus,enable-pins");
NUMBER_FILE(data_pins, "sunplus,data-pins");
NUMBER_FILE(backlight_pin, "sunplus,backlight-pin");
FLAG_FILE(active_low, "sunplus,backlight-active-low");
TEXT_FILE(light_chip, "sunplus,light-chip");
NUMBER_FILE(light_address, "sunplus,light-address");
NUMBER_FILE(supply, "sitronix,supply-microvolt");
NUMBER_FILE(slots, "sitronix,glyph-slots");

static ssize_t live_show(struct config_item *item, char *page);
static ssize_t live_store(struct config_item *item, const char *page, size_t size);
static ssize_t dev_name_show(struct config_item *item, char *page);

CONFIGFS_ATTR(, live);
CONFIGFS_ATTR_RO(, dev_name);

static struct configfs_attribute *folder_attrs[] = {
	[SPLC780_COMPATIBLE] = &compatible_file.attr,
	[SPLC780_ADAPTER] = &adapter_file.attr,
	[SPLC780_REG] = &reg_file.attr,
	[SPLC780_GPIOCHIP] = &gpiochip_file.attr,
	&rs_gpios_file.attr, &rw_gpios_file.attr, &enable_gpios_file.attr, &data_gpios_file.attr,
	&backlight_gpios_file.attr, &rgb_gpios_file.attr, &label_file.attr, &width_file.attr,
	&height_file.attr, &buffer_width_file.attr, &lines_file.attr, &tall_file.attr,
	&rom_file.attr, &controller_file.attr, &read_back_file.attr, &exec_time_file.attr,
	&clear_time_file.attr, &refresh_file.attr, &number_file.attr, &rs_pin_file.attr,
	&rw_pin_file.attr, &enable_pins_file.attr, &data_pins_file.attr, &backlight_pin_file.attr,
	&active_low_file.attr, &light_chip_file.attr, &light_address_file.attr, &supply_file.attr,
	&slots_file.attr,
	/* These last three hold no value. */
	&attr_live, &attr_dev_name, NULL
};

#define VALUES	(ARRAY_SIZE(folder_attrs) - 3)

static struct folder *to_folder(struct config_item *item)
{
	return container_of(item, struct folder, item);
}

static struct splc780_value *value_of(struct folder *folder, const struct value_file *file)
{
	unsigned int i = 0;

	while (folder_attrs[i] != &file->attr)
		i++;

	return &folder->values[i];
}

static ssize_t value_show(struct config_item *item, const struct value_file *file, char *page)
{
	struct folder *folder = to_folder(item);
	struct splc780_value *value = value_of(folder, file);
	unsigned int i;
	int length = 0;

	mutex_lock(&folder->lock);
	if (file->type == SPLC780_TEXT)
		length = sprintf(page, "%s", value->text ?: "");
	else if (file->type == SPLC780_FLAG)
		length = sprintf(page, "%u", value->count);
	else
		for (i = 0; i < value->count; i++)
			length += sprintf(page + length, i ? " %u" : "%u", value->numbers[i]);
	mutex_unlock(&folder->lock);

	return length + sprintf(page + length, "\n");
}

static int parse_numbers(struct splc780_value *value, char *text, u32 limit)
{
	char *word;
	u32 number;

	while ((word = strsep(&text, " \t"))) {
		if (!*word)
			continue;
		if (value->count == SPLC780_MAX_NUMBERS || kstrtou32(word, 0, &number))
			return -EINVAL;
		if (number > limit)
			return -ERANGE;

		value->numbers[value->count++] = number;
	}

	return 0;
}

/* The caller frees the text of @value, whatever the result. */
static int parse_value(struct splc780_value *value, const struct value_file *file,
		       const char *page, size_t size)
{
	bool flag;

	if (size && page[size - 1] == '\n')
		size--;
	if (!size)
		return 0;
	if (size > MAX_TEXT || memchr(page, '\0', size))
		return -EINVAL;

	value->text = kmemdup_nul(page, size, GFP_KERNEL);
	if (!value->text)
		return -ENOMEM;

	switch (file->type) {
	case SPLC780_TEXT:
		value->count = 1;
		return 0;
	case SPLC780_FLAG:
		if (kstrtobool(value->text, &flag))
			return -EINVAL;
		value->count = flag;
		return 0;
	default:
		return parse_numbers(value, value->text, file->limit);
	}
}

static ssize_t value_store(struct config_item *item, const struct value_file *file,
			   const char *page, size_t size)
{
	struct splc780_value value = {
		.name = file->attr.ca_name,
		.function = file->function,
		.type = file->type,
	};
	struct folder *folder = to_folder(item);
	int err = parse_value(&value, file, page, size);

	mutex_lock(&folder->lock);
	if (!err && folder->device.dev)
		err = -EBUSY;
	if (!err)
		swap(*value_of(folder, file), value);
	mutex_unlock(&folder->lock);
	kfree(value.text);

	return err ?: size;
}

static ssize_t live_show(struct config_item *item, char *page)
{
	struct folder *folder = to_folder(item);
	bool live;

	mutex_lock(&folder->lock);
	live = splc780_device_is_bound(&folder->device);
	mutex_unlock(&folder->lock);

	return sprintf(page, "%d\n", live);
}

static ssize_t live_store(struct config_item *item, const char *page, size_t size)
{
	struct folder *folder = to_folder(item);
	bool live;
	int err;

	err = kstrtobool(page, &live);
	if (err)
		return err;

	mutex_lock(&folder->lock);
	if (!live || !splc780_device_is_bound(&folder->device)) {
		splc780_device_destroy(&folder->device);
		if (live)
			err = splc780_device_create(&folder->device, folder->values, VALUES);
	}
	mutex_unlock(&folder->lock);

	return err ?: size;
}

static ssize_t dev_name_show(struct config_item *item, char *page)
{
	struct folder *folder = to_folder(item);
	struct splc780_device *device = &folder->device;
	int length;

	mutex_lock(&folder->lock);
	length = sprintf(page, "%s\n",
			 splc780_device_is_bound(device) ? dev_name(device->dev) : "");
	mutex_unlock(&folder->lock);

	return length;
}

static void folder_release(struct config_item *item)
{
	struct folder *folder = to_folder(item);
	unsigned int i;

	for (i = 0; i < VALUES; i++)
		kfree(folder->values[i].text);
	mutex_destroy(&folder->lock);
	kfree(folder);
}

static struct configfs_item_operations folder_ops = {
	.release = folder_release,
};

static const struct config_item_type folder_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &folder_ops,
	.ct_attrs = folder_attrs,
};

static struct config_item *folder_make(struct config_group *group, const char *name)
{
	struct folder *folder;

	folder = kzalloc(struct_size(folder, values, VALUES), GFP_KERNEL);
	if (!folder)
		return ERR_PTR(-ENOMEM);

	mutex_init(&folder->lock);
	config_item_init_type_name(&folder->item, name, &folder_type);

	return &folder->item;
}

/* No lock is needed: configfs has waited for every read and write, and allows no more. */
static void folder_drop(struct config_group *group, struct config_item *item)
{
	splc780_device_destroy(&to_folder(item)->device);
	config_item_put(item);
}

static struct configfs_group_operations top_ops = {
	.make_item = folder_make,
	.drop_item = folder_drop,
};

static const struct config_item_type top_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &top_ops,
};

static struct configfs_subsystem subsystem = {
	.su_group.cg_item = { .ci_namebuf = "splc780", .ci_type = &top_type },
	.su_mutex = __MUTEX_INITIALIZER(subsystem.su_mutex),
};

static int __init splc780_configfs_init(void)
{
	config_group_init(&subsystem.su_group);

	return configfs_register_subsystem(&subsystem);
}
module_init(splc780_configfs_init);

static void __exit splc780_configfs_exit(void)
{
	configfs_unregister_subsystem(&subsystem);
}
module_exit(splc780_configfs_exit);

MODULE_DESCRIPTION("SPLC780 and HD44780 character LCDs, described through configfs");
MODULE_SOFTDEP("pre: splc780");
MODULE_LICENSE("GPL");
#ifdef SPLC780_VERSION
MODULE_VERSION(SPLC780_VERSION);
#endif
