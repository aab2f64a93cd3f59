/* SPDX-License-Identifier: GPL-2.0-only */
/* One file that a program has opened as /dev/i2c-N */
#ifndef LCDCTL_CLIENT_H
#define LCDCTL_CLIENT_H

#include "panel/panel.h"

#define NO_BUS	(-1)

/**
 * struct client - lcdctl's end of that file
 * @socket: the connection
 * @bus: the N, or %NO_BUS until the library has said it
 * @real_bus: the program's own descriptor of the real bus, or -1
 * @address: the one that I2C_SLAVE has chosen
 * @sent: how many bytes it has written to twins
 */
struct client {
	int socket;
	int bus;
	int real_bus;
	unsigned int address;
	unsigned long long sent;
};

int client_serve(struct client *client, const struct panel *preview);
void client_close(struct client *client);

#endif
