/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the I2C addresses at which a display may be, without writing a byte. */
#ifndef LCDCTL_SCAN_H
#define LCDCTL_SCAN_H

#include "system/adapter.h"
#include "util/fault.h"

#define SCAN_ANY	(-1L)
#define MAX_SITES	256

enum site_state {
	SITE_ANSWERS,
	SITE_TAKEN,	/* A driver has the address, so it is left alone. */
	SITE_UNCHECKED,	/* This adapter could find out only by writing a byte. */
};

/**
 * struct site - an address on a bus
 * @adapter: the bus
 * @address: the address
 * @state: what the scan found
 * @name: the address and the bus in words, for messages
 */
struct site {
	struct adapter adapter;
	unsigned int address;
	enum site_state state;
	char name[96];
};

/**
 * struct scan - what a scan found
 * @buses: how many it looked at
 * @count: of @sites
 * @sites: bus by bus, and on each the likeliest address first
 * @stuck_count: of @stuck
 * @stuck: the buses that are left out, because every address answers on them
 */
struct scan {
	size_t buses;
	size_t count;
	struct site sites[MAX_SITES];
	size_t stuck_count;
	struct adapter stuck[MAX_ADAPTERS];
};

int scan_buses(struct scan *scan, long bus, long address, struct fault *fault);
size_t scan_count(const struct scan *scan, enum site_state state);
void scan_keep(struct scan *scan, enum site_state state);
void scan_drop(struct scan *scan, size_t index);

const char *site_hint(const struct site *site);

#endif
