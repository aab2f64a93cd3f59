/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps signals back while a change is half made or until a loop reads them, or tidies up first. */
#ifndef LCDCTL_SIGNALS_H
#define LCDCTL_SIGNALS_H

#include <signal.h>

void defer_signals(sigset_t *old);
void release_signals(const sigset_t *old);
int catch_stop_signals(int other);
void handle_if_default(int number, void (*handler)(int));
void at_any_end(void (*undo)(void));

#endif
