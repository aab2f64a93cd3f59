/* SPDX-License-Identifier: GPL-2.0-only */
/* The values that are read from a file which the page names. */
#ifndef LCDCTL_STATUS_FILE_H
#define LCDCTL_STATUS_FILE_H

#include <sys/types.h>

#include "status/kind.h"

/* A slow file is a sensor that measures while it is read, and it warms up if it gets no rest. */
#define SENSOR_REST	4

/* file.c */
void find_first(char path[PATH_MAX], const char *pattern);
ssize_t read_lines(const char *path, unsigned int lines, char bytes[MAX_OUTPUT]);

/* thermometer.c */
double read_thermometer(const char *pattern, struct sample *last, struct fault *fault);

#endif
