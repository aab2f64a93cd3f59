/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The calls of i2c-dev, for a file that is a connection to lcdctl. They return a result or
 * -errno, and may change errno. None takes a lock or allocates memory, so each may run in any
 * thread, in a signal handler, and after a fork.
 */
#ifndef LCDCTL_PRELOAD_BUS_H
#define LCDCTL_PRELOAD_BUS_H

#include <linux/i2c.h>
#include <stdbool.h>

#include "run/wire.h"

/* bus.c */
long long number_before(char end, const char *text);
bool bus_is_connection(int fd);
int bus_open(const char *socket_name, unsigned int number, int real_bus, int flags);
int bus_set(int fd, unsigned int number, unsigned long argument);
int bus_transfer(int fd, struct i2c_msg *messages, unsigned int count, int *real_bus);

/* i2c-dev.c */
long i2c_dev_ioctl(int fd, unsigned int number, void *argument);
long i2c_dev_read_or_write(int fd, void *bytes, size_t count, bool reads);

#endif
