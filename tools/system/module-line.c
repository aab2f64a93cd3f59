// SPDX-License-Identifier: GPL-2.0-only
/* A display may come from the device tree, from configfs or from new_device. None needs root. */
#include <fnmatch.h>

#include "overlay/parameters.h"
#include "panel/light.h"
#include "system/module-line.h"
#include "system/place.h"
#include "system/running.h"
#include "system/tree-line.h"
#include "util/files.h"

/* The names of I2C clients, ours and those of the kernel's GPIO drivers, as shell patterns */
static const struct {
	const char *name;
	const char *parameter;
} chips[] = {
	{ "*pcf8574*", NULL }, { "lcd1602", NULL }, { "lcd2004", NULL },
	{ "*mcp23008", "mcp23008" }, { "aip31068", "aip31068" }, { "st7032", "st7032" },
};

static bool read_chip(struct overlay_line *line, const struct place *place)
{
	struct fault ignored;
	char name[32];

	read_line_of(name, sizeof(name), I2C_DEVICES "/%d-%04x/name", place->bus, place->addr);
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!fnmatch(chips[i].name, name, 0))
			return !chips[i].parameter ||
			       !line_put(line, chips[i].parameter, NULL, &ignored);

	return false;
}

static void read_folder(struct overlay_line *line, const char *folder)
{
	const struct parameter *active_low = &parameters[PARAM_BL_ACTIVE_LOW];
	struct fault ignored;
	char text[32];

	if (read_line_of(text, sizeof(text), "%s/%s", folder, active_low->property) > 0)
		line_put(line, active_low->name, text, &ignored);
	if (read_line_of(text, sizeof(text), "%s/sunplus,controller", folder) > 0)
		line_put(line, text, NULL, &ignored);

	/* A folder names either all of its ports or none. */
	if (read_line_of(text, sizeof(text), "%s/%s", folder, pin_groups->on_backpack) <= 0)
		return;
	line_set(line, &ignored, "pin_rw=none,pin_bl=none");
	for (const struct pin_group *group = pin_groups; group->on_chip; group++)
		read_pin_group(line, folder, group);
}

bool module_line(struct overlay_line *line, const struct panel *panel)
{
	char node[PATH_MAX], folder[FOLDER_SIZE];
	struct light_chip light;
	struct fault ignored;
	struct place place;

	*line = (struct overlay_line){ .overlay = OVERLAY_BACKPACK };
	place_of_panel(&place, panel);
	if (place.bus < 0 && resolve_path(node, "%s/device/of_node", panel->sysfs)) {
		place_of_expander(&place, node);
		line->overlay = OVERLAY_EXPANDER;
	}
	if (place.bus < 0)
		return false;

	if (folder_of_panel(folder, panel))
		read_folder(line, folder);
	else
		line_from_tree(line, panel);

	line->overlay = OVERLAY_BACKPACK;
	line_set(line, &ignored, "bus=%d,addr=%u", place.bus, place.addr);
	if (light_find_chip(panel, &light))
		line_set(line, &ignored, "light_chip=%s,light_addr=%s", light.name, light.addr);

	return read_chip(line, &place);
}
