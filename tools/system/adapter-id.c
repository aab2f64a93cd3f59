// SPDX-License-Identifier: GPL-2.0-only
/*
 * Names an I2C adapter by its path in /sys/devices, without the numbers that depend
 * on the order in which devices appear. Such names are in users' saved files, so a
 * name that was once made here must always find its adapter. Examples:
 *
 *   platform/soc/fe804000.i2c
 *   platform/soc/fe804000.i2c/mux-0070/channel-2
 *   pci0000:00/0000:00:14.0/usb/port-3/port-1-0403:c631/interface-1.0
 *   usb-04d8:00dd-0001234567/interface-1.2
 *   pci0000:00/0000:00:14.0/name-SMBus PIIX4 adapter port 2 at 0b00
 *
 * A USB bridge with no serial number is known by its socket. Taking any bridge of
 * that model would write to whatever a second one has at the same address.
 */
#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "system/adapter.h"
#include "util/files.h"
#include "util/strings.h"

#define DEVICES		"/sys/devices"
#define MAX_CHANNELS	256
#define USB_HUB_CLASS	"09"

/* There are four ways to name an adapter. Saving uses the first that fits no other adapter. */
static const struct style {
	bool by_serial;
	bool with_name;
} styles[] = {
	{ true, false }, { false, false }, { true, true }, { false, true },
};

/* "3-0070" and "3-1.2" start with the number of their bus. */
static const char *without_bus(const char *name)
{
	size_t digits = strspn(name, "0123456789");

	return digits && name[digits] == '-' ? name + digits + 1 : name;
}

static void add_device(char id[PATH_MAX], const char *prefix, const char *name)
{
	char kept[NAME_MAX + 1] = "";

	append(kept, sizeof(kept), "%s", without_bus(name));
	if (!fnmatch("*.[0-9]*.auto", kept, 0)) {
		*strrchr(kept, '.') = '\0';
		*strrchr(kept, '.') = '\0';
	}
	append(id, PATH_MAX, "/%s%s", prefix, kept);
}

static void add_adapter(char id[PATH_MAX], const char *path, const struct style *style)
{
	char mux[PATH_MAX], channel[PATH_MAX], name[64];

	if (!resolve_path(mux, "%s/mux_device", path)) {
		if (style->with_name && read_line_of(name, sizeof(name), "%s/name", path) > 0)
			append(id, PATH_MAX, "/name-%s", name);
		return;
	}

	add_device(id, "mux-", kbasename(mux));
	for (unsigned int i = 0; i < MAX_CHANNELS; i++) {
		if (resolve_path(channel, "%s/channel-%u", mux, i) && !strcmp(channel, path)) {
			append(id, PATH_MAX, "/channel-%u", i);
			return;
		}
	}
}

static void add_usb_device(char id[PATH_MAX], const char *path, const char *vendor,
			   const struct style *style)
{
	const char *ports = without_bus(kbasename(path)), *dot = strrchr(ports, '.');
	char class[8], product[8], serial[128];

	if (after(ports, "usb")) {
		append(id, PATH_MAX, "/usb");
		return;
	}

	append(id, PATH_MAX, "/port-%s", dot ? dot + 1 : ports);
	read_line_of(class, sizeof(class), "%s/bDeviceClass", path);
	if (!strcmp(class, USB_HUB_CLASS))
		return;

	read_line_of(product, sizeof(product), "%s/idProduct", path);
	if (style->by_serial && read_line_of(serial, sizeof(serial), "%s/serial", path) > 0)
		snprintf(id, PATH_MAX, "/usb-%s:%s-%s", vendor, product, serial);
	else
		append(id, PATH_MAX, "-%s:%s", vendor, product);
}

/* Add what the last part of @path stands for. A HID device adds nothing to its interface. */
static void add_step(char id[PATH_MAX], const char *path, const struct style *style)
{
	const char *name = kbasename(path), *number = after(name, "i2c-");
	const char *colon = strchr(name, ':');
	char text[16];

	if (number && isdigit((unsigned char)*number))
		add_adapter(id, path, style);
	else if (read_line_of(text, sizeof(text), "%s/idVendor", path) > 0)
		add_usb_device(id, path, text, style);
	else if (read_line_of(text, sizeof(text), "%s/bInterfaceNumber", path) > 0)
		append(id, PATH_MAX, "/interface-%s", colon ? colon + 1 : "");
	else if (fnmatch("????:????:????.????*", name, 0))
		add_device(id, "", name);
}

/* Returns the name, which lies in @id and is empty if there is none. */
static const char *make_id(unsigned int number, const struct style *style, char id[PATH_MAX])
{
	char path[PATH_MAX], start[PATH_MAX];
	size_t length = strlen(DEVICES);

	id[0] = '\0';
	if (!resolve_path(path, I2C_DEVICES "/i2c-%u", number) || !after(path, DEVICES "/"))
		return id;

	while (path[length]) {
		length += 1 + strcspn(path + length + 1, "/");
		memcpy(start, path, length);
		start[length] = '\0';
		add_step(id, start, style);
	}

	return *id ? id + 1 : id;
}

static bool has_id(unsigned int number, const char *wanted)
{
	char id[PATH_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(styles); i++)
		if (!strcmp(make_id(number, &styles[i], id), wanted))
			return true;

	return false;
}

int adapter_by_id(const char *id)
{
	struct adapter adapters[MAX_ADAPTERS];
	size_t count = adapter_list(adapters);
	int found = -ENODEV;

	for (size_t i = 0; i < count; i++) {
		if (!has_id(adapters[i].number, id))
			continue;
		if (found >= 0)
			return -ENOTUNIQ;
		found = adapters[i].number;
	}

	return found;
}

bool adapter_identify(unsigned int number, char *id, size_t size)
{
	char room[PATH_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		const char *made = make_id(number, &styles[i], room);

		id[0] = '\0';
		if (*made && append(id, size, "%s", made) && adapter_by_id(id) == (int)number)
			return true;
	}

	return false;
}
