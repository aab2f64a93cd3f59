/* SPDX-License-Identifier: GPL-2.0-only */
/* Where "lcdctl show" puts its text: on the whole screen, in a field, or in a notice. */
#ifndef LCDCTL_SHOW_TARGET_H
#define LCDCTL_SHOW_TARGET_H

#include "cmd/show-options.h"
#include "panel/draw.h"

/**
 * struct target - where views go
 * @panel: the panel
 * @layout: the room that a view has there, and how to fill it
 * @field: all zero unless they go to a field. Its height is that of the tallest view so far,
 *	so that a shorter one blanks the rest.
 * @notice_ms: 0 unless each is a notice
 * @notice_color: the light's colour during each notice, or %COLOR_AS_IT_IS
 * @may_cut: a long row is cut unless the panel's marquee is on, as --row alone has it
 * @light: what is still to be done to the light. A flash is that of --wake.
 * @brightness: the percentage that goes with @light, or %NO_BRIGHTNESS
 * @color: the colour that the light has yet to get, or %COLOR_AS_IT_IS
 */
struct target {
	struct panel panel;
	struct layout layout;
	struct field field;
	unsigned int notice_ms;
	u32 notice_color;
	bool may_cut;
	enum light_switch light;
	double brightness;
	u32 color;
};

void aim_at(struct target *target, const struct show_options *options);
int draw_view(struct target *target, struct view *view, struct fault *fault);
int set_light(struct target *target, struct fault *fault);

#endif
