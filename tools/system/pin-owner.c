// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the device that a Raspberry Pi's pin is switched to. The GPIO chip calls
 * such a pin free, so this reads the pin controller's list in debugfs:
 *
 *   pin 17 (gpio17): (MUX UNCLAIMED) (GPIO UNCLAIMED)
 *   pin 18 (gpio18): fe203000.i2s (GPIO UNCLAIMED) function alt0 group gpio18
 */
#include <glob.h>
#include <stdio.h>

#include "system/pi.h"
#include "util/files.h"
#include "util/strings.h"

static const struct {
	const char *suffix;
	const char *purpose;
} devices[] = {
	{ ".i2s", "I2S sound" }, { ".serial", "the serial port" }, { ".i2c", "an I2C bus" },
	{ ".spi", "an SPI bus" }, { ".pwm", "a PWM" },
};

/* A Pi 5 has several pin controllers. The folder of each starts with the name of its device. */
static bool find_entry(const struct gpiochip *chip, unsigned int pin, char *entry, size_t size)
{
	char device[PATH_MAX], pattern[PATH_MAX] = "";
	glob_t lists = {};
	bool found;

	if (!resolve_path(device, "/sys/bus/gpio/devices/gpiochip%u/..", chip->number))
		return false;

	append(pattern, sizeof(pattern), "/sys/kernel/debug/pinctrl/%s*/pinmux-pins",
	       kbasename(device));
	glob(pattern, 0, NULL, &lists);
	snprintf(pattern, sizeof(pattern), "pin %u (*): * function *", pin);
	found = lists.gl_pathc && find_line(entry, size, lists.gl_pathv[0], pattern) > 0;
	globfree(&lists);

	return found;
}

bool pi_pin_has_owner(const struct gpiochip *chip, unsigned int pin, char owner[OWNER_SIZE])
{
	const char *rest, *purpose = "another device";
	char entry[256], name[64] = "";

	/* A hog is a setting that the controller has made for itself, on behalf of no device. */
	if (!find_entry(chip, pin, entry, sizeof(entry)) || strstr(entry, "(HOG)"))
		return false;

	/* A controller that guards its pins puts the word "device" before the name. */
	rest = strstr(entry, "): ") + strlen("): ");
	rest = after(rest, "device ") ?: rest;
	append(name, sizeof(name), "%.*s", (int)strcspn(rest, " "), rest);

	for (size_t i = 0; i < ARRAY_SIZE(devices); i++)
		if (strstr(name, devices[i].suffix))
			purpose = devices[i].purpose;
	snprintf(owner, OWNER_SIZE, "%s (%s)", purpose, name);

	return true;
}
