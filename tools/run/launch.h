/* SPDX-License-Identifier: GPL-2.0-only */
/* Starts the program of "lcdctl run", and the server that answers it. */
#ifndef LCDCTL_LAUNCH_H
#define LCDCTL_LAUNCH_H

#include "panel/panel.h"

/* As env has them */
enum { EXIT_RUN_FAILED = 125, EXIT_CANNOT_START, EXIT_NOT_FOUND };

/* @preview and @wanted are as for server_start(), and must not point into lcdctl's arguments. */
__noreturn void launch(char **command, const struct panel *preview, const char *wanted);
/* Become the program, with no server. */
__noreturn void become_program(char **command);

#endif
