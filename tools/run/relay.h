/* SPDX-License-Identifier: GPL-2.0-only */
/* The two ends of the link between the front and the server, which launch.c describes */
#ifndef LCDCTL_RELAY_H
#define LCDCTL_RELAY_H

#include <signal.h>

#include "util/fault.h"

#define SERVER_NAME	"splc780-run"

/* Both processes keep these blocked, from before the fork. */
sigset_t relay_blocked_signals(void);

/* Each is the rest of its process's life. */
__noreturn void relay_as_front(int link, pid_t server);
__noreturn void relay_as_server(int link, pid_t program);

#endif
