// SPDX-License-Identifier: GPL-2.0-only
/*
 * A WS0010 has several ROMs, which its data sheet calls font tables. Where it
 * cannot select the one that is named, it stays in the Japanese table. The driver
 * then has to use the codes of that table, or the text would be wrong.
 */
#include <linux/bits.h>
#include <linux/dev_printk.h>

#include "../charset/charset.h"
#include "font-table.h"

/**
 * splc780_usable_rom() - find the ROM that a panel shows when one is asked for
 * @dev: the device to name in a warning
 * @bus: the panel's bus
 * @rom: the ROM that the user has named
 *
 * Context: Any. It takes no lock, and reads only what is fixed after probe.
 * Return: @rom, or %SPLC780_ROM_A00 after a warning that says why.
 */
enum splc780_rom splc780_usable_rom(struct device *dev, const struct splc780_bus *bus,
				    enum splc780_rom rom)
{
	const char *cause;

	if (bus->controller->missing_roms & BIT(rom))
		cause = "no font table";
	else if (bus->controller->wide_only_roms & BIT(rom) && !bus->wide)
		cause = "a font table that needs an 8-bit bus";
	else
		return rom;

	dev_warn(dev, "the controller has %s for ROM %s; using a00\n", cause,
		 splc780_rom_name(rom));

	return SPLC780_ROM_A00;
}
