// SPDX-License-Identifier: GPL-2.0-only
/* Keys run on the kernel's own drivers, and not every distribution builds all of those. */
#include <errno.h>
#include <linux/bits.h>

#include "overlay/parameters.h"
#include "system/kernel.h"
#include "system/key-drivers.h"
#include "util/strings.h"

enum device { BUTTONS, KNOB, PLATE, DEVICE_COUNT };

static const char * const device_names[] = { BUTTONS_NODE, KNOB_NODE, PLATE_KEYS_NODE };

static const struct {
	const char *name, *module, *option;
	unsigned int devices;
} drivers[] = {
	{ "gpio-keys", "gpio_keys", "KEYBOARD_GPIO", BIT(BUTTONS) },
	{ "rotary-encoder", "rotary_encoder", "INPUT_GPIO_ROTARY_ENCODER", BIT(KNOB) },
	{ "pinctrl-mcp23s08", "pinctrl_mcp23s08_i2c", "PINCTRL_MCP23S08", BIT(PLATE) },
	{ "gpio-keys-polled", "gpio_keys_polled", "KEYBOARD_GPIO_POLLED", BIT(PLATE) },
	{ "evdev", "evdev", "INPUT_EVDEV", BIT(BUTTONS) | BIT(KNOB) | BIT(PLATE) },
};

/* A bit for each */
static unsigned int devices_of(const struct overlay_line *line)
{
	return line_has_any(line, PARAM_PIN_PREV, PARAM_PIN_BACK) << BUTTONS |
	       line_has(line, PARAM_PIN_A) << KNOB | line_is_plate(line) << PLATE;
}

const char *key_device_of(const struct overlay_line *line, size_t index)
{
	for (enum device device = 0; device < DEVICE_COUNT; device++)
		if (devices_of(line) & BIT(device) && !index--)
			return device_names[device];

	return NULL;
}

int check_key_drivers(const struct overlay_line *line, struct fault *fault)
{
	char missing[sizeof(fault->text)] = "";

	for (size_t i = 0; i < ARRAY_SIZE(drivers); i++)
		if (drivers[i].devices & devices_of(line) && !kernel_has_module(drivers[i].module))
			append(missing, sizeof(missing), "%s%s (CONFIG_%s)",
			       *missing ? " and " : "", drivers[i].name, drivers[i].option);
	if (!*missing)
		return 0;

	return refuse(fault, -ENOENT, "%s needs the kernel's %s, which this kernel lacks",
		      overlays[line->overlay].name, missing);
}
