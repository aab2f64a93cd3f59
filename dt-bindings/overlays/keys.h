/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel's numbers. Its console takes every device that has a key below 0x100, and logind
 * those with a key for power or sleep, so these are keys that both leave alone.
 */
#define KEY_OK		0x160
#define KEY_SELECT	0x161
#define KEY_LAST	0x195
#define KEY_NEXT	0x197
#define KEY_PREVIOUS	0x19c
#define REL_X		0

#define GPIO_ACTIVE_LOW	1
#define GPIO_PULL_UP	16
