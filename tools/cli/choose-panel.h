/* SPDX-License-Identifier: GPL-2.0-only */
/* The options -d and --preview, for the commands that take both. */
#ifndef LCDCTL_CHOOSE_PANEL_H
#define LCDCTL_CHOOSE_PANEL_H

#include "panel/panel.h"

/* In the environment, it stands in for -d. "status" sets it for the command that ok starts. */
#define PANEL_VARIABLE	"LCDCTL_DISPLAY"

char *inherited(const char *variable);
int choose_panel(struct panel *panel, const char *wanted, const char *preview_size,
		 struct fault *fault);

#endif
