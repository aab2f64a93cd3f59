/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of setup's dialogue. Each one asks its questions and improves the guess. */
#ifndef LCDCTL_STEPS_H
#define LCDCTL_STEPS_H

#include "setup/wires.h"
#include "system/backpack.h"

#define SENTENCE_SIZE	80

/**
 * struct guess - what setup believes about the display so far
 * @line: its overlay line
 * @rw_port_is_spare: the usual backpack's port for R/W may be wired to a 40x4's second E
 * @contrast_was_tried: the user has been told to turn the contrast screw
 * @oled_was_asked: the user has said whether it is an OLED
 * @is_oled: that answer
 * @dimmer_was_asked: the user has said whether a circuit dims a backpack's light
 * @dimmer_gpio: the GPIO of that circuit, or %LINE_NONE
 */
struct guess {
	struct overlay_line line;
	bool rw_port_is_spare;
	bool contrast_was_tried;
	bool oled_was_asked;
	bool is_oled;
	bool dimmer_was_asked;
	long dimmer_gpio;
};

/* An AiP31068 or ST7032 speaks I2C itself. It is no OLED, and it has no pin for a backlight. */
static inline bool has_own_i2c(const struct guess *guess)
{
	return line_get(&guess->line, PARAM_AIP31068) || line_get(&guess->line, PARAM_ST7032);
}

static inline bool has_light_switch(const struct overlay_line *line)
{
	return line_get(line, PARAM_PIN_BL) != LINE_NONE || line_has(line, PARAM_PIN_PWM);
}

/* steps-old.c */
bool choose_display(void);
bool recall_settings(struct guess *guess);

/* steps-i2c.c and steps-pins.c. The finders return whether the user can read a text. */
bool find_on_i2c(struct guess *guess, enum site_state state, long bus, long address);
void offer_pi_i2c(void);
bool find_on_pins(struct guess *guess);
const char *print_low_data(const struct overlay_line *line, char text[SENTENCE_SIZE]);
void mend_wires(struct guess *guess);
void ask_second_enable(struct guess *guess);
void ask_light_pin(struct guess *guess);

/* steps-module.c */
void mend_booted_module(struct guess *guess);

/* steps-plate.c */
bool plate_can_be_asked(const struct backpack *backpack);
void offer_plate(const struct site *site);
void ask_plate_light(struct overlay_line *line);
void say_plate_light(const struct overlay_line *line);

/* steps-light.c */
void forget_light(struct overlay_line *line);
void say_headphones_clash(void);
void offer_dimming(const struct wires *wires);
void keep_dimming(struct overlay_line *line, long dimmed_gpio);
bool backpack_may_have_dimmer(const struct guess *guess);
void recall_dimmer(struct guess *guess);
bool ask_dimmer(struct guess *guess);
bool light_comes_on(struct guess *guess);
void settle_light(struct guess *guess);

/* steps-light-chip.c */
bool light_chip_can_be_asked(const struct guess *guess);
bool ask_light_chip(struct guess *guess);

/* steps-text.c */
void forget_size(struct guess *guess);
int try_greeting(const struct guess *guess, struct fault *fault);
void show_greeting(const struct guess *guess);
void ask_oled(struct guess *guess);
bool text_is_readable(struct guess *guess);

/* steps-screen.c */
void say_other_size(const struct overlay_line *line);
bool ask_size(struct guess *guess);
void count_size(struct guess *guess);
void ask_characters(struct guess *guess);
bool picture_is_right(const struct guess *guess);

/* steps-last.c */
int save_and_advise(const struct overlay_line *line);

#endif
