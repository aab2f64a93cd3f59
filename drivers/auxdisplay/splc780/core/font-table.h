/* SPDX-License-Identifier: GPL-2.0-only */
/* A controller with several ROMs built in can show only some of those that a user can name. */
#ifndef SPLC780_FONT_TABLE_H
#define SPLC780_FONT_TABLE_H

#include "../bus/bus.h"

struct device;

enum splc780_rom splc780_usable_rom(struct device *dev, const struct splc780_bus *bus,
				    enum splc780_rom rom);

#endif
