/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps signals back: while a change is half made, or until a main loop reads them. */
#ifndef LCDCTL_SIGNALS_H
#define LCDCTL_SIGNALS_H

#include <signal.h>

void defer_signals(sigset_t *old);
void release_signals(const sigset_t *old);
int catch_stop_signals(int other);

#endif
