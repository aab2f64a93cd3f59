/* SPDX-License-Identifier: GPL-2.0-only */
/* Looks for the second chip that runs the light of some I2C modules, and lights it. */
#ifndef LCDCTL_LIGHT_SITE_H
#define LCDCTL_LIGHT_SITE_H

#include "chip/light-chip.h"
#include "system/scan.h"

#define LIGHT_SITES	5

/**
 * struct light_site - an address at which such a chip may be
 * @address: the address
 * @kind: the chip that modules have there
 * @mono_kind: the same chip on a module without colours, or @kind if there is no doubt
 * @modules: those modules, in words
 * @others: what else may be at the address, in words
 */
struct light_site {
	unsigned int address;
	enum splc780_light_kind kind;
	enum splc780_light_kind mono_kind;
	const char *modules;
	const char *others;
};

/**
 * struct light_scan - what a look at one bus has found
 * @state: %SITE_ANSWERS, or %SITE_UNCHECKED if this adapter cannot look without sending data
 * @count: of @sites
 * @sites: those that answer, or else all that are free
 * @taken: one that a driver has, or NULL
 */
struct light_scan {
	enum site_state state;
	size_t count;
	const struct light_site *sites[LIGHT_SITES];
	const struct light_site *taken;
};

/* These return 0, or -errno and a fault. The scan neither writes a byte nor reads one. */
int light_scan(struct light_scan *scan, unsigned int bus, struct fault *fault);
/* Give the chip's light this colour. The user must have agreed. */
int light_site_shine(const struct light_site *site, unsigned int bus, u32 color,
		     struct fault *fault);

void light_scan_drop(struct light_scan *scan, size_t index);

#endif
