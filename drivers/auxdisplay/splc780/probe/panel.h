/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A driver that has made its bus leaves the rest of the panel's life to these
 * functions. They own the device's drvdata.
 */
#ifndef SPLC780_PANEL_H
#define SPLC780_PANEL_H

#include <linux/pm.h>

#include "properties.h"

extern const struct dev_pm_ops splc780_panel_pm_ops;

int splc780_panel_probe(struct device *dev, struct splc780_config *config,
			struct splc780_bus *bus);
void splc780_panel_shutdown(struct device *dev);

#endif
