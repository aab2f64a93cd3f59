/* SPDX-License-Identifier: GPL-2.0-only */
/* Moves a long text in a part of its row. The driver moves only whole rows of a notice. */
#ifndef LCDCTL_MOTION_H
#define LCDCTL_MOTION_H

#include "layout/layout.h"

void cut_window(struct row *row, unsigned int width, unsigned int steps);

#endif
