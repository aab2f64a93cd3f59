/* SPDX-License-Identifier: GPL-2.0-only */
/* The ROM that the driver looks a panel's characters up in. */
#ifndef LCDCTL_ROM_H
#define LCDCTL_ROM_H

#include "charset/charset.h"
#include "panel/panel.h"

/* Where nobody has named one, the driver takes the usual one. */
static inline enum splc780_rom rom_of(const struct panel *panel)
{
	int rom = splc780_rom_by_name(panel->rom);

	return rom < 0 ? SPLC780_ROM_A00 : (enum splc780_rom)rom;
}

#endif
