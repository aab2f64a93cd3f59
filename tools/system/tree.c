// SPDX-License-Identifier: GPL-2.0-only
/* Reads the device tree through sysfs. */
#include "system/tree.h"
#include "util/files.h"
#include "util/strings.h"

bool tree_find_node(const char *path, char node[PATH_MAX])
{
	int length = strcspn(path, "/");
	char start[256] = "";

	if (length &&
	    read_line_of(start, sizeof(start), DEVICE_TREE "/aliases/%.*s", length, path) <= 0)
		return false;

	return resolve_path(node, DEVICE_TREE "%s%s", start, path + length);
}

bool tree_has_node(const char *path)
{
	char node[PATH_MAX];

	return tree_find_node(path, node);
}

bool tree_find_label(const char *label, char *path, size_t size)
{
	return read_line_of(path, size, DEVICE_TREE "/__symbols__/%s", label) > 0 ||
	       read_line_of(path, size, DEVICE_TREE "/aliases/%s", label) > 0;
}

const char *board_model(char model[MODEL_SIZE])
{
	if (read_line_of(model, MODEL_SIZE, DEVICE_TREE "/model") <= 0 &&
	    read_line_of(model, MODEL_SIZE, "/sys/class/dmi/id/product_name") <= 0)
		strscpy(model, "unknown", MODEL_SIZE);

	return model;
}
