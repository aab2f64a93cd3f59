// SPDX-License-Identifier: GPL-2.0-only
/* Knows a Raspberry Pi, and its header's bus and pins, by the device tree. */
#include <stdlib.h>

#include "system/adapter.h"
#include "system/pi.h"
#include "util/files.h"
#include "util/strings.h"

/* The rest of the first name in the root's compatible that starts with @prefix, or NULL */
static const char *board_name(const char *prefix)
{
	static char names[256];
	ssize_t length = read_line_of(names, sizeof(names), DEVICE_TREE "/compatible");
	const char *rest = NULL;

	for (ssize_t at = 0; at < length && !rest; at += strlen(names + at) + 1)
		rest = after(names + at, prefix);

	return rest;
}

const char *pi_model(void)
{
	return board_name("raspberrypi,");
}

bool pi_is_5(void)
{
	return is_raspberry_pi() && board_name("brcm,bcm2712");
}

/* A Zero and a Compute Module have no socket, and that of a Pi 4 has a PWM of its own. */
bool pi_headphones_share_pwm(void)
{
	const char *model = pi_model() ?: "";

	model = after(model, "2-") ?: after(model, "3-") ?: model;

	return after(model, "model-a") || after(model, "model-b");
}

bool pi_headphones_are_on(void)
{
	char is_on[4];

	read_line_of(is_on, sizeof(is_on), "/sys/module/snd_bcm2835/parameters/enable_headphones");

	return *is_on == 'Y';
}

uint32_t pi_revision(void)
{
	uint32_t cell = 0;

	tree_read_cells(&cell, 1, DEVICE_TREE "/system", "linux,revision");

	return cell;
}

uint32_t pi_serial(void)
{
	char digits[32];

	read_line_of(digits, sizeof(digits), DEVICE_TREE "/serial-number");

	return strtoull(digits, NULL, 16);
}

/* Only Raspberry Pi's own trees name the header's bus i2c_arm. */
bool pi_header_bus_path(char *path, size_t size)
{
	return is_raspberry_pi() &&
	       (tree_find_label("i2c_arm", path, size) || tree_find_label("i2c1", path, size));
}

int pi_header_bus(void)
{
	char path[256];

	return pi_header_bus_path(path, sizeof(path)) ? adapter_by_node(path) : -1;
}

bool is_label_of_header(const char *label)
{
	return !strcmp(label, "pinctrl-bcm2835") || !strcmp(label, "pinctrl-bcm2711") ||
	       !strcmp(label, "pinctrl-rp1");
}

static bool is_header(const struct gpiochip *chip)
{
	char path[256], wanted[PATH_MAX], node[PATH_MAX];

	/* If the tree was built without labels, go by the names that the Pi's drivers use. */
	if (!tree_find_label("gpio", path, sizeof(path)))
		return is_label_of_header(chip->label);

	return tree_find_node(path, wanted) &&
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
