/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of setup's dialogue. One that cannot go on says why and ends the program. */
#ifndef LCDCTL_STEPS_H
#define LCDCTL_STEPS_H

#include "overlay/line.h"
#include "system/scan.h"

/**
 * struct guess - what setup believes about the display so far
 * @line: its LINE
 * @rw_port_is_spare: no panel has answered on a usual backpack, so its R/W port may be a second E
 * @contrast_was_tried: the user has been sent to the contrast pot
 * @oled_was_asked: the user has said whether it is an OLED
 * @is_oled: that answer
 */
struct guess {
	struct overlay_line line;
	bool rw_port_is_spare;
	bool contrast_was_tried;
	bool oled_was_asked;
	bool is_oled;
};

/* steps-i2c.c and steps-pins.c leave a panel on trial whose text the user can read. */
bool find_on_i2c(struct guess *guess, enum site_state state);
void offer_pi_i2c(void);
void find_on_pins(struct guess *guess);
void ask_second_enable(struct guess *guess);

/* steps-text.c */
void try_guess(const struct guess *guess);
void settle_oled(struct guess *guess);
void settle_light(struct guess *guess);
bool text_is_readable(struct guess *guess);

/* steps-glass.c */
void ask_size(struct guess *guess);
void ask_characters(struct guess *guess);

#endif
