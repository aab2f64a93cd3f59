/* SPDX-License-Identifier: GPL-2.0-only */
/* From the memory of an X2040 to the bytes that make the driver show the same. */
#ifndef LCDCTL_FRAME_H
#define LCDCTL_FRAME_H

#include "bridge/x2040.h"
#include "panel/raw.h"

void draw_frame(struct bytes *frame, const struct x2040 *x2040, const struct glass *glass);

#endif
