/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line of lcdctl show. */
#ifndef LCDCTL_SHOW_OPTIONS_H
#define LCDCTL_SHOW_OPTIONS_H

#include "layout/layout.h"
#include "panel/light.h"

#define NO_BRIGHTNESS	(-1)

/**
 * struct show_options - what the user has asked for
 * @panel: -d, or NULL
 * @preview: --preview, or NULL
 * @layout: all of it that does not depend on the panel
 * @page_seconds: --pages, or 0
 * @notice_seconds: --for, or 0
 * @row: --row, or 0
 * @column: --col, or 0
 * @width: --width, or 0
 * @wake: --wake
 * @light: --light. A brightness of 0% counts as off.
 * @brightness: the percentage of --light, or %NO_BRIGHTNESS
 * @color: --color, or %COLOR_AS_IT_IS
 * @job: where the text comes from, or what there is to do instead
 * @words: TEXT, up to a NULL
 */
struct show_options {
	const char *panel;
	const char *preview;
	struct layout layout;
	double page_seconds;
	double notice_seconds;
	unsigned int row;
	unsigned int column;
	unsigned int width;
	bool wake;
	enum light_switch light;
	double brightness;
	u32 color;
	enum { SHOW_WORDS, SHOW_INPUT, FOLLOW_INPUT, ONLY_LIGHT, END_NOTICES } job;
	char **words;
};

void read_show_options(struct show_options *options, int argc, char **argv);

#endif
