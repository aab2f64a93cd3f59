// SPDX-License-Identifier: GPL-2.0-only
/* Reads the device tree through sysfs. */
#include <endian.h>
#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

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

bool tree_is_turned_on(const char *node)
{
	char status[16];

	read_line_of(status, sizeof(status), "%s/status", node);

	return !*status || after(status, "ok");
}

size_t tree_read_cells(uint32_t *cells, size_t room, const char *node, const char *property)
{
	char path[PATH_MAX] = "";
	ssize_t length;
	size_t count;
	int fd;

	append(path, sizeof(path), "%s/%s", node, property);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return 0;
	length = read_to_end(fd, cells, room * sizeof(*cells));
	close(fd);

	count = length < 0 ? 0 : length / sizeof(*cells);
	for (size_t i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);

	return count;
}

uint32_t tree_cell(const char *node, const char *property)
{
	uint32_t cell = 0;

	tree_read_cells(&cell, 1, node, property);

	return cell;
}

bool tree_find_phandle(char node[PATH_MAX], const char *pattern, uint32_t phandle)
{
	glob_t nodes = {};

	*node = '\0';
	if (phandle)
		glob(pattern, 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc && !*node; i++)
		if (tree_cell(nodes.gl_pathv[i], "phandle") == phandle)
			strscpy(node, nodes.gl_pathv[i], PATH_MAX);
	globfree(&nodes);

	return *node;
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
