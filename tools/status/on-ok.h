/* SPDX-License-Identifier: GPL-2.0-only */
/* The command that the key ok starts. */
#ifndef LCDCTL_STATUS_ON_OK_H
#define LCDCTL_STATUS_ON_OK_H

#include "keys/keys.h"
#include "panel/panel.h"

/**
 * struct on_ok - that command
 * @command: for the shell, or NULL if ok does nothing
 * @shell: the shell's number while it runs, which is also that of its process group; or 0
 * @end: becomes readable when that has ended; otherwise -1
 */
struct on_ok {
	const char *command;
	pid_t shell;
	int end;
};

void on_ok_start(struct on_ok *on_ok, const struct panel *panel, struct keys *keys);
void on_ok_collect(struct on_ok *on_ok, struct keys *keys);
void on_ok_stop(const struct on_ok *on_ok);

#endif
