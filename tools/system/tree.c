// SPDX-License-Identifier: GPL-2.0-only
/* Reads the device tree through sysfs. */
#include <endian.h>
#include <fcntl.h>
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
