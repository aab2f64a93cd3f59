/* SPDX-License-Identifier: GPL-2.0-only */
/* The socket on which programs reach the twins, and the loop that serves it */
#ifndef LCDCTL_SERVER_H
#define LCDCTL_SERVER_H

#include "panel/panel.h"

/* The descriptors that server_serve() can watch for its caller */
#define CALLER_EVENTS	2

/* Make the socket, and name it in the environment. Returns its descriptor, or -errno. */
int server_listen(void);
/* @preview is NULL without --preview, and @wanted without -d. */
void server_start(int listener, const struct panel *preview, const char *wanted);
/* Serve programs until one of @events is ready. */
void server_serve(struct pollfd events[CALLER_EVENTS]);
/* Take a live preview off the terminal, or put it back. */
void server_hide_preview(bool hide);
/*
 * Draw all that has been sent, and wait for it. A preview is printed only if this @is_the_end.
 * Returns false if some of it could not be shown.
 */
bool server_catch_up(bool is_the_end);

#endif
