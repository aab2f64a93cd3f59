/* SPDX-License-Identifier: GPL-2.0-only */
/* The options -d and --preview, for the commands that take both. */
#ifndef LCDCTL_CHOOSE_PANEL_H
#define LCDCTL_CHOOSE_PANEL_H

#include "panel/panel.h"

int choose_panel(struct panel *panel, const char *wanted, const char *preview_size,
		 struct fault *fault);

#endif
