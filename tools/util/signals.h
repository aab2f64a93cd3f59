/* SPDX-License-Identifier: GPL-2.0-only */
/* Holds signals back while a change is half made. */
#ifndef LCDCTL_SIGNALS_H
#define LCDCTL_SIGNALS_H

#include <signal.h>

void hold_signals(sigset_t *old);
void release_signals(const sigset_t *old);

#endif
