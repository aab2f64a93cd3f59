/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display would show, as lines of text. */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include "render/render.h"

#define PICTURE_SIZE	8192

/**
 * struct look - all that decides how a display looks
 * @screen: the driver's snapshot of the screen on top
 * @frame: what the driver would send to the chips for it
 * @lit: the backlight is on
 * @color: the colour that it has, or would have if it were on
 */
struct look {
	struct splc780_screen screen;
	struct splc780_frame frame;
	bool lit;
	u32 color;
};

void draw_picture(char picture[PICTURE_SIZE], const struct look *look, bool for_terminal);

#endif
