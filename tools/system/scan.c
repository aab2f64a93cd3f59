// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the I2C addresses at which a display may be.
 *
 * A scan writes no byte, since that can switch a relay. It sends the bare address
 * where the adapter can do that, and otherwise reads a byte, but never from 0x3e.
 */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "overlay/line.h"
#include "system/i2c.h"
#include "system/kernel.h"
#include "system/scan.h"
#include "util/files.h"

/*
 * The I2C specification reserves these addresses, and unlike some others they give a chip no
 * order. 0x00 is the general call, and a PCA9633 takes a write to 0x03 for the start of a reset.
 */
static const unsigned char vacant_addresses[] = { 0x7f, 0x01 };

static const unsigned char addresses[] = {
	0x27, 0x3f, 0x3e, 0x20, 0x21, 0x22, 0x23, 0x24,
	0x25, 0x26, 0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d,
};

/* What else may be at an address. The first row that covers the address counts. */
static const struct {
	unsigned int first, last;
	const char *hint;
} hints[] = {
	{ 0x27, 0x27, "usual for a display" },
	{ 0x3e, 0x3f, "usual for a display" },
	{ 0x20, 0x26, "used by displays, and by relay and button boards" },
	{ 0x3a, 0x3a, "used by monitors, and seldom by a display like this" },
	{ 0x3c, 0x3d, "used by graphic OLEDs, and seldom by a display like this" },
	{ 0x38, 0x3b, "used by sensors and touch screens, and seldom by a display" },
};

const char *site_hint(const struct site *site)
{
	for (size_t i = 0; i < ARRAY_SIZE(hints); i++)
		if (site->address >= hints[i].first && site->address <= hints[i].last)
			return hints[i].hint;

	return "not usual for a display";
}

static void look_at(struct scan *scan, struct i2c *i2c, struct site site)
{
	snprintf(site.name, sizeof(site.name), "0x%02x on I2C bus %u (%s)", site.address,
		 site.adapter.number, site.adapter.name);
	i2c_select(i2c, site.address);
	if (i2c->error == -EBUSY)
		site.state = SITE_TAKEN;
	else if (i2c->has_quick_write)
		i2c_quick_write(i2c);
	else if (site.address == WRITE_ONLY_ADDRESS)
		site.state = SITE_UNCHECKED;
	else
		i2c_read(i2c);

	if ((!i2c->error || site.state == SITE_TAKEN) && scan->count < MAX_SITES)
		scan->sites[scan->count++] = site;
}

/*
 * The HDMI buses of a Raspberry Pi 4 or 5 send nothing for a message with no bytes, and
 * report that it was answered. A chip may answer at one vacant address, but none at both.
 */
static bool fakes_quick_writes(struct i2c *i2c)
{
	bool refuses_a_read = false;

	for (size_t i = 0; i < ARRAY_SIZE(vacant_addresses); i++) {
		i2c_select(i2c, vacant_addresses[i]);
		i2c_quick_write(i2c);
		if (i2c->error)
			return false;

		/* A read does go out. If those are all answered too, the data line is stuck low. */
		i2c_read(i2c);
		refuses_a_read |= i2c->error;
	}

	return refuses_a_read;
}

static void scan_bus(struct scan *scan, struct i2c *i2c, const struct adapter *adapter,
		     long address)
{
	size_t before = scan->count;

	if (address != SCAN_ANY)
		look_at(scan, i2c, (struct site){ *adapter, .address = address });
	for (size_t i = 0; i < ARRAY_SIZE(addresses) && address == SCAN_ANY; i++)
		look_at(scan, i2c, (struct site){ *adapter, .address = addresses[i] });
	scan->buses++;

	/* A data line that is stuck low looks like an answer from every address. */
	if (scan->count - before == ARRAY_SIZE(addresses)) {
		scan->stuck[scan->stuck_count++] = *adapter;
		scan->count = before;
	}
}

/* Whether @channel is a channel of a multiplexer on @bus */
static bool is_channel_of(const struct adapter *channel, const struct adapter *bus)
{
	char path[PATH_MAX];

	return resolve_path(path, I2C_DEVICES "/i2c-%u/i2c-%u", bus->number, channel->number);
}

static bool is_twin_on_channel(const struct site *twin, const struct site *site)
{
	return twin->address == site->address && twin->state == site->state &&
	       is_channel_of(&twin->adapter, &site->adapter);
}

/*
 * A multiplexer makes one chip appear on several buses. A chip on the main bus answers
 * on every channel too. A chip on a channel also answers on the main bus, while that
 * channel is selected. Keep only the bus that the chip is wired to.
 */
static void drop_echoes(struct scan *scan, const struct adapter *adapters, size_t count)
{
	bool echoes[MAX_SITES] = { };

	for (size_t i = 0; i < scan->count; i++) {
		const struct site *site = &scan->sites[i];
		size_t channels = 0, twins = 0;

		for (size_t n = 0; n < count; n++)
			channels += is_channel_of(&adapters[n], &site->adapter);
		for (size_t n = 0; n < scan->count; n++)
			twins += is_twin_on_channel(&scan->sites[n], site);

		echoes[i] |= twins && twins < channels;
		for (size_t n = 0; n < scan->count && twins == channels; n++)
			echoes[n] |= is_twin_on_channel(&scan->sites[n], site);
	}

	for (size_t i = scan->count; i--;)
		if (echoes[i])
			scan_drop(scan, i);
}

/* @bus and @address may be SCAN_ANY. Returns 0, or -errno and a fault. */
int scan_buses(struct scan *scan, long bus, long address, struct fault *fault)
{
	struct adapter adapters[MAX_ADAPTERS];
	size_t count = adapter_list(adapters);
	int err = 0;

	scan->buses = 0;
	scan->count = 0;
	scan->stuck_count = 0;
	for (size_t i = 0; i < count; i++) {
		struct i2c i2c;
		bool is_hdmi;

		if (bus != SCAN_ANY && bus != (long)adapters[i].number)
			continue;
		err = load_module("i2c-dev", fault) ?: i2c_open(&i2c, adapters[i].number, fault);
		if (err)
			break;

		/* Only a monitor answers on such a bus, unless the user says otherwise. */
		is_hdmi = i2c.has_quick_write && fakes_quick_writes(&i2c);
		i2c.has_quick_write &= !is_hdmi;
		if (!is_hdmi || bus != SCAN_ANY)
			scan_bus(scan, &i2c, &adapters[i], address);
		i2c_close(&i2c);
	}
	drop_echoes(scan, adapters, count);

	if (!err && !scan->buses && bus != SCAN_ANY)
		return refuse(fault, -ENODEV, "there is no I2C bus %ld", bus);

	return err;
}

size_t scan_count(const struct scan *scan, enum site_state state)
{
	size_t count = 0;

	for (size_t i = 0; i < scan->count; i++)
		count += scan->sites[i].state == state;

	return count;
}

void scan_drop(struct scan *scan, size_t index)
{
	scan->count--;
	memmove(&scan->sites[index], &scan->sites[index + 1],
		(scan->count - index) * sizeof(*scan->sites));
}

void scan_keep(struct scan *scan, enum site_state state)
{
	for (size_t i = scan->count; i--;)
		if (scan->sites[i].state != state)
			scan_drop(scan, i);
}
