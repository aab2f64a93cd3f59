/* SPDX-License-Identifier: GPL-2.0-only */
/* From the memory of an X2040 to the bytes that make the driver show the same. */
#ifndef LCDCTL_FRAME_H
#define LCDCTL_FRAME_H

#include "bridge/x2040.h"
#include "charset/charset.h"
#include "panel/bytes.h"

/**
 * struct glass - what a frame is drawn on
 * @width: columns
 * @height: rows
 * @slots: how many glyphs its chip can hold
 * @rom: its character ROM
 */
struct glass {
	unsigned int width;
	unsigned int height;
	unsigned int slots;
	enum splc780_rom rom;
};

void draw_frame(struct bytes *frame, const struct x2040 *chip, const struct glass *glass);

#endif
