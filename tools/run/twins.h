/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules that answer a program under "lcdctl run", and where each of them draws */
#ifndef LCDCTL_TWINS_H
#define LCDCTL_TWINS_H

#include "run/twin.h"

/* How long a display, or the right to use it, may take to come, and how often to look for it */
#define PATIENCE_MS	5000
#define LOOK_AGAIN_MS	50

/* Call one of these two first. @wanted is as for panel_find(). The second may be called again. */
void twins_for_preview(const struct panel *preview);
void twins_look_for_panels(const char *wanted);

/* Returns 0 if there is a twin whose panel may be written, or else -errno and a fault. */
int twins_check(struct fault *fault);
/* For %PATIENCE_MS after the first call, the second says that a program may wait for a display. */
void twins_begin_waiting(void);
bool twins_may_wait(void);
/* Whether a program should wait, because its own display is likely to come at that address */
bool twin_may_still_come(unsigned int bus, unsigned int address);
bool twins_are_on(unsigned int bus);
/* Returns NULL if nothing of ours answers there. */
struct twin *twin_at(unsigned int bus, unsigned int address);

/* As twin_tend() and twin_catch_up(), for all of them */
long long twins_tend(void);
void twins_catch_up(bool ends_hold);
/* Wait until each display shows what it was sent. Returns false if one has refused some text. */
bool twins_wait(void);

#endif
