// SPDX-License-Identifier: GPL-2.0-only
/* Works out from show's options which part of the panel the text gets, and draws there. */
#include "cli/command.h"
#include "cmd/show-target.h"
#include "layout/big.h"

static void check_within(const char *what, unsigned int number, unsigned int last,
			 const struct panel *panel)
{
	if (number > last)
		usage_error("there is no %s %u: the display %s is %ux%u", what, number, panel->name,
			    panel->width, panel->height);
}

/* @target has its panel already. A place that is not on that panel ends the program. */
void aim_at(struct target *target, const struct show_options *options)
{
	unsigned int row = options->row ?: 1, column = options->column ?: 1;
	const struct panel *panel = &target->panel;
	struct layout *layout = &target->layout;

	check_within("row", row, panel->height, panel);
	check_within("column", column, panel->width, panel);
	check_within("column", column + options->width - 1, panel->width, panel);

	if (options->row || options->column || options->width)
		target->field = (struct field){ row, column, options->width, 0 };
	target->may_cut = options->row && !options->column && !options->width;
	target->notice_ms = options->notice_seconds * 1000 + 0.5;

	*layout = options->layout;
	layout->width = options->width ?: panel->width - (column - 1);
	layout->height = panel->height - (row - 1);
	layout->rom = panel_rom(panel);
	if (layout->big)
		layout->height = big_height(layout->height);
}

/* Afterwards the rows of @view are as long as they were sent. */
int draw_view(struct target *target, struct view *view, struct fault *fault)
{
	unsigned int rows = view->total - view->first;
	const struct panel *panel = &target->panel;

	if (target->notice_ms)
		return draw_notice(panel, target->notice_ms, target->notice_color, view, fault);
	if (!target->field.row)
		return draw_screen(panel, view, fault);

	target->field.height = clamp(rows, target->field.height, target->layout.height);
	if (target->may_cut && !panel_setting(panel, "marquee"))
		for (unsigned int y = 0; y < target->field.height; y++)
			view->rows[y].length = min(view->rows[y].length, panel->width);

	return draw_field(panel, &target->field, view, fault);
}

/* Once this has worked, further calls do nothing, so that others may switch the light. */
int set_light(struct target *target, struct fault *fault)
{
	const struct panel *panel = &target->panel;
	int err;

	/* The colour comes first, so that a dark light does not come on in its old one. */
	err = color_light(panel, target->color, fault);
	if (err)
		return err;
	target->color = COLOR_AS_IT_IS;

	if (target->light && target->brightness >= 0)
		err = dim_light(panel, target->brightness, fault);
	else
		err = switch_light(panel, target->light, fault);
	/* After a flash the light is as it was last switched, so --wake leaves it dark. */
	if (!err && target->light == LIGHT_FLASH)
		err = switch_light(panel, LIGHT_OFF, fault);
	if (!err)
		target->light = LIGHT_AS_IT_IS;

	return err;
}
