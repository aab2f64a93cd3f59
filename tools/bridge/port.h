/* SPDX-License-Identifier: GPL-2.0-only */
/* The bridge's serial port: a pseudo-terminal, and a link to it with a name that lasts. */
#ifndef LCDCTL_PORT_H
#define LCDCTL_PORT_H

#include <sys/stat.h>

#include "util/fault.h"

/**
 * struct port - an open port
 * @path: the link
 * @master: gives the bytes that programs write
 * @slave: their end. While it is open here, they may come and go unnoticed.
 */
struct port {
	const char *path;
	int master;
	int slave;
};

int port_refuse(const char *path);
int port_open(struct port *port, const char *path, const struct stat *panel);
void port_share(const struct port *port, const struct stat *panel);
void port_close(struct port *port);

#endif
