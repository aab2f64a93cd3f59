/* SPDX-License-Identifier: GPL-2.0-only */
/* Takes back the modules that a command has loaded, and its mount of configfs. */
#ifndef LCDCTL_TIDY_H
#define LCDCTL_TIDY_H

/* Note what is loaded and mounted now. At exit, whatever has been added to that goes again. */
void tidy_at_exit(void);
/* Let it stay after all. */
void tidy_cancel(void);

#endif
