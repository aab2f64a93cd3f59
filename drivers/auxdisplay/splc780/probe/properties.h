/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * These functions read a panel's properties during probe. The layers below get the
 * results, and not the properties.
 */
#ifndef SPLC780_PROPERTIES_H
#define SPLC780_PROPERTIES_H

#include <linux/types.h>

#include "../bus/bus.h"
#include "../chip/spec.h"

struct device;
struct splc780_pin_map;

/**
 * struct splc780_config - a panel, apart from its bus
 * @spec: the kind of panel
 * @enable_property: the property that gives the chips their E lines, or NULL
 * @label: the device tree's name for it, or NULL
 * @refresh_ms: the first time between refreshes, or 0 for none
 */
struct splc780_config {
	struct splc780_spec spec;
	const char *enable_property;
	const char *label;
	u32 refresh_ms;
};

int splc780_read_properties(struct device *dev, struct splc780_config *config,
			    struct splc780_bus *bus);
int splc780_read_pin_map(struct device *dev, struct splc780_pin_map *map);

#endif
