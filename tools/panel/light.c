// SPDX-License-Identifier: GPL-2.0-only
/* Finds a panel's backlight: a child of the panel's device, or the one that its phandle names. */
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "panel/light.h"
#include "util/files.h"

/* Returns 0, which no node has, if @property of @device is absent. */
static u32 read_phandle(const char *device, const char *property)
{
	char path[PATH_MAX];
	u32 phandle;
	FILE *file;

	snprintf(path, sizeof(path), "%s/device/of_node/%s", device, property);
	file = fopen(path, "re");
	if (!file)
		return 0;
	if (fread(&phandle, sizeof(phandle), 1, file) != 1)
		phandle = 0;
	fclose(file);

	return phandle;
}

/* Stores its folder in @path. Returns false if the driver has no light to switch. */
bool light_find(const struct panel *panel, char *path, size_t size)
{
	u32 phandle = read_phandle(panel->sysfs, "backlight");
	char pattern[64] = "/sys/class/backlight/*";
	glob_t lights;

	*path = '\0';
	if (!phandle)
		snprintf(pattern, sizeof(pattern), "%s/device/backlight/*", panel->sysfs);
	if (glob(pattern, 0, NULL, &lights))
		return false;

	for (size_t i = 0; i < lights.gl_pathc; i++)
		if (!phandle || read_phandle(lights.gl_pathv[i], "phandle") == phandle)
			snprintf(path, size, "%s", lights.gl_pathv[i]);
	globfree(&lights);

	return *path;
}

/* @path is a folder that light_find() has given. */
bool light_is_dark(const char *path)
{
	char level[16], power[16];

	read_line_of(level, sizeof(level), "%s/brightness", path);
	read_line_of(power, sizeof(power), "%s/bl_power", path);

	return !strcmp(level, "0") || strcmp(power, "0");
}
