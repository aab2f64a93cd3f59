/* SPDX-License-Identifier: GPL-2.0-only */
/* A command that runs for good outlasts a panel's refusal, if that is of a kind that passes. */
#ifndef LCDCTL_REFUSAL_H
#define LCDCTL_REFUSAL_H

#include "panel/panel.h"

/* How long to wait before the next try */
#define RETRY_MS	1000

int bear_refusal(const struct panel *panel, int err, const struct fault *fault);
int open_patiently(struct panel_file *file, const struct panel *panel, struct fault *fault);

#endif
