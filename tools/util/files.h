/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads and writes small files, such as those of sysfs and configfs. */
#ifndef LCDCTL_FILES_H
#define LCDCTL_FILES_H

#include <limits.h>
#include <linux/compiler_attributes.h>
#include <stdbool.h>
#include <sys/types.h>

__printf(3, 4) ssize_t read_line_of(char *line, size_t size, const char *path_format, ...);
int find_line(char *line, size_t size, const char *path, const char *pattern);
size_t list_numbers(const char *folder, const char *prefix, unsigned int *numbers, size_t room);
__printf(2, 3) bool resolve_path(char real[PATH_MAX], const char *path_format, ...);
__printf(2, 3) int write_to(const char *text, const char *path_format, ...);
void let_go_of(int fd);
int write_all(int fd, const char *text);
ssize_t read_some(int fd, void *bytes, size_t size);
ssize_t read_to_end(int fd, void *bytes, size_t size);

#endif
