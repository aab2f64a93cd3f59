// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looks for the second chip that runs the light of some I2C modules, and lights it. This goes
 * through i2c-dev, and so also works beside a display that the device tree has made.
 */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "system/i2c.h"
#include "system/kernel.h"
#include "system/light-site.h"
#include "util/files.h"
#include "util/strings.h"

/* On a PC's SMBus, even an empty write to these addresses can lock a memory module's settings. */
#define FIRST_MEMORY_LOCK	0x30
#define LAST_MEMORY_LOCK	0x37

static const struct light_site sites[LIGHT_SITES] = {
	{ 0x62, SPLC780_PCA9633, SPLC780_PCA9633_MONO, "Grove's RGB display up to v4",
	  "a CO2 sensor" },
	{ 0x60, SPLC780_PCA9633, SPLC780_PCA9633_MONO,
	  "Waveshare's RGB display and DFRobot's V1.0", "a DAC or a motor board" },
	{ 0x30, SPLC780_SGM31323, SPLC780_SGM31323, "Grove's RGB display v5",
	  "a compass, a camera or a memory module" },
	{ 0x6b, SPLC780_SN3193, SPLC780_SN3193,
	  "Waveshare's display of one colour and DFRobot's V1.1",
	  "a gyroscope or a battery charger" },
	{ 0x2d, SPLC780_DFR0464, SPLC780_DFR0464, "DFRobot's RGB display V2.0",
	  "a battery board or a fan controller" },
};

/* The drivers for a PC's SMBus all give it such a name. A nameless one shows by what it lacks. */
static bool may_have_memory_modules(const struct i2c *i2c, unsigned int bus)
{
	char name[48];

	read_line_of(name, sizeof(name), I2C_DEVICES "/i2c-%u/name", bus);

	return i2c->is_smbus_only || after(name, "SMBus");
}

int light_scan(struct light_scan *scan, unsigned int bus, struct fault *fault)
{
	struct i2c i2c;
	int err = load_module("i2c-dev", fault) ?: i2c_open(&i2c, bus, fault);

	*scan = (struct light_scan){};
	if (err)
		return err;

	/* Some of these chips must never be read, so that is no way to look for them. */
	scan->state = i2c.has_quick_write ? SITE_ANSWERS : SITE_UNCHECKED;
	for (const struct light_site *site = sites; site < sites + LIGHT_SITES; site++) {
		if (site->address >= FIRST_MEMORY_LOCK && site->address <= LAST_MEMORY_LOCK &&
		    may_have_memory_modules(&i2c, bus))
			continue;

		i2c_select(&i2c, site->address);
		if (i2c.has_quick_write)
			i2c_quick_write(&i2c);
		if (i2c.error == -EBUSY)
			scan->taken = site;
		else if (!i2c.error)
			scan->sites[scan->count++] = site;
	}
	i2c_close(&i2c);

	return 0;
}

void light_scan_drop(struct light_scan *scan, size_t index)
{
	for (scan->count--; index < scan->count; index++)
		scan->sites[index] = scan->sites[index + 1];
}

int light_site_shine(const struct light_site *site, unsigned int bus, u32 color,
		     struct fault *fault)
{
	const struct splc780_light_chip *chip = &splc780_light_chips[site->kind];
	struct splc780_setting writes[SPLC780_MAX_LIGHT_WRITES];
	unsigned int count = splc780_light_writes(chip, color, writes);
	struct i2c i2c;
	int err = i2c_open(&i2c, bus, fault);

	if (err)
		return err;

	/* The reset need not be acknowledged, so the chip is selected afresh after it. */
	if (chip->has_reset) {
		i2c_select(&i2c, site->address);
		i2c_write_register(&i2c, chip->reset.reg, chip->reset.value);
		usleep(SPLC780_LIGHT_RESET_US);
	}
	i2c_select(&i2c, site->address);
	for (unsigned int i = 0; i < count; i++)
		i2c_write_register(&i2c, writes[i].reg, writes[i].value);
	i2c_close(&i2c);

	if (i2c.error)
		return refuse(fault, i2c.error, "%#x does not take the data (%s)", site->address,
			      strerror(-i2c.error));

	return 0;
}
