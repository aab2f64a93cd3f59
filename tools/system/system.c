// SPDX-License-Identifier: GPL-2.0-only
/* Looks at the running system through sysfs and /dev alone, so that it needs no udev. */
#include <dirent.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/system.h"
#include "util/files.h"
#include "util/strings.h"

/* The numbers in the names in @folder that start with @prefix, from the lowest up */
static size_t list_numbers(const char *folder, const char *prefix, unsigned int *numbers,
			   size_t room)
{
	struct dirent **names;
	int found = scandir(folder, &names, NULL, versionsort);
	size_t count = 0;

	for (int i = 0; i < found; i++) {
		const char *digits = after(names[i]->d_name, prefix);
		unsigned long number;

		if (digits && parse_number(digits, INT_MAX, &number) && count < room)
			numbers[count++] = number;
		free(names[i]);
	}
	if (found >= 0)
		free(names);

	return count;
}

size_t adapter_list(struct adapter adapters[MAX_ADAPTERS])
{
	unsigned int numbers[MAX_ADAPTERS];
	size_t count = list_numbers(I2C_DEVICES, "i2c-", numbers, MAX_ADAPTERS);

	for (size_t i = 0; i < count; i++) {
		adapters[i].number = numbers[i];
		read_line_of(adapters[i].name, sizeof(adapters[i].name), I2C_DEVICES "/i2c-%u/name",
			     numbers[i]);
	}

	return count;
}

/* The folder in sysfs of the node that a path names. The path may start with an alias. */
static bool find_node(const char *path, char node[PATH_MAX])
{
	int length = strcspn(path, "/");
	char start[256] = "";

	if (length &&
	    read_line_of(start, sizeof(start), DEVICE_TREE "/aliases/%.*s", length, path) <= 0)
		return false;

	return resolve_path(node, DEVICE_TREE "%s%s", start, path + length);
}

bool tree_has_node(const char *path)
{
	char node[PATH_MAX];

	return find_node(path, node);
}

/* Paths change between kernels, as those of a Pi 5 did after 6.6, and aliases do not. */
bool adapter_node(unsigned int number, char path[PATH_MAX])
{
	char node[PATH_MAX], aliased[PATH_MAX];
	size_t longest = strlen(DEVICE_TREE);
	const char *alias = "";
	glob_t aliases = {};

	if (!resolve_path(node, I2C_DEVICES "/i2c-%u/of_node", number) || !after(node, DEVICE_TREE))
		return false;

	/* Prefer the likes of i2c3. A multiplexer's channel is named from the bus above it. */
	glob(DEVICE_TREE "/aliases/i2c[0-9]*", 0, NULL, &aliases);
	glob(DEVICE_TREE "/aliases/*", GLOB_APPEND, NULL, &aliases);
	for (size_t i = 0; i < aliases.gl_pathc; i++) {
		const char *name = kbasename(aliases.gl_pathv[i]);
		const char *rest = find_node(name, aliased) ? after(node, aliased) : NULL;

		if (rest && (!*rest || *rest == '/') && strlen(aliased) > longest) {
			longest = strlen(aliased);
			alias = name;
		}
	}
	*path = '\0';
	append(path, PATH_MAX, "%s%s", alias, node + longest);
	globfree(&aliases);

	return true;
}

int adapter_by_node(const char *path)
{
	char wanted[PATH_MAX], node[PATH_MAX];
	struct adapter adapters[MAX_ADAPTERS];
	size_t count = find_node(path, wanted) ? adapter_list(adapters) : 0;

	for (size_t i = 0; i < count; i++)
		if (resolve_path(node, I2C_DEVICES "/i2c-%u/of_node", adapters[i].number) &&
		    !strcmp(node, wanted))
			return adapters[i].number;

	return -1;
}

static bool ask_gpiochip(unsigned int number, unsigned long request, void *answer)
{
	char path[32];
	bool answered;
	int fd;

	snprintf(path, sizeof(path), "/dev/gpiochip%u", number);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;
	answered = !ioctl(fd, request, answer);
	close(fd);

	return answered;
}

size_t gpiochip_list(struct gpiochip chips[MAX_GPIOCHIPS])
{
	unsigned int numbers[MAX_GPIOCHIPS];
	size_t found = list_numbers("/sys/bus/gpio/devices", "gpiochip", numbers, MAX_GPIOCHIPS);
	size_t count = 0;

	for (size_t i = 0; i < found; i++) {
		struct gpiochip_info info = {};

		if (!ask_gpiochip(numbers[i], GPIO_GET_CHIPINFO_IOCTL, &info))
			continue;
		chips[count] = (struct gpiochip){ .number = numbers[i], .lines = info.lines };
		memcpy(chips[count++].label, info.label, sizeof(chips->label) - 1);
	}

	return count;
}

bool gpiochip_pin_is_taken(const struct gpiochip *chip, unsigned int pin, char user[32])
{
	struct gpio_v2_line_info info = { .offset = pin };

	if (!ask_gpiochip(chip->number, GPIO_V2_GET_LINEINFO_IOCTL, &info) ||
	    !(info.flags & GPIO_V2_LINE_FLAG_USED))
		return false;

	snprintf(user, 32, "%.31s", *info.consumer ? info.consumer : "the kernel");

	return true;
}

const char *board_model(char model[MODEL_SIZE])
{
	if (read_line_of(model, MODEL_SIZE, DEVICE_TREE "/model") <= 0 &&
	    read_line_of(model, MODEL_SIZE, "/sys/class/dmi/id/product_name") <= 0)
		strscpy(model, "unknown", MODEL_SIZE);

	return model;
}

bool pi_model(char model[32])
{
	char names[256];
	ssize_t length = read_line_of(names, sizeof(names), DEVICE_TREE "/compatible");

	for (ssize_t at = 0; at < length; at += strlen(names + at) + 1) {
		const char *rest = after(names + at, "raspberrypi,");

		if (rest) {
			snprintf(model, 32, "%.31s", rest);
			return true;
		}
	}

	return false;
}

bool is_raspberry_pi(void)
{
	char model[32];

	return pi_model(model);
}

/* Find the path of the node that has @label, as an overlay would. An alias serves as well. */
static bool find_label(const char *label, char *path, size_t size)
{
	return read_line_of(path, size, DEVICE_TREE "/__symbols__/%s", label) > 0 ||
	       read_line_of(path, size, DEVICE_TREE "/aliases/%s", label) > 0;
}

int pi_header_bus(void)
{
	char path[256];

	/* Only Raspberry Pi's own trees name the header's bus i2c_arm. */
	if (!is_raspberry_pi() ||
	    !(find_label("i2c_arm", path, sizeof(path)) || find_label("i2c1", path, sizeof(path))))
		return -1;

	return adapter_by_node(path);
}

static bool is_header(const struct gpiochip *chip)
{
	char path[256], wanted[PATH_MAX], node[PATH_MAX];

	/* If the tree was built without labels, go by the names that the Pi's drivers use. */
	if (!find_label("gpio", path, sizeof(path)))
		return !strcmp(chip->label, "pinctrl-bcm2835") ||
		       !strcmp(chip->label, "pinctrl-bcm2711") ||
		       !strcmp(chip->label, "pinctrl-rp1");

	return find_node(path, wanted) &&
	       resolve_path(node, "/sys/bus/gpio/devices/gpiochip%u/of_node", chip->number) &&
	       !strcmp(node, wanted);
}

bool pi_header_gpiochip(struct gpiochip *chip)
{
	struct gpiochip chips[MAX_GPIOCHIPS];
	size_t count = is_raspberry_pi() ? gpiochip_list(chips) : 0;

	for (size_t i = 0; i < count; i++) {
		if (is_header(&chips[i])) {
			*chip = chips[i];
			return true;
		}
	}

	return false;
}
