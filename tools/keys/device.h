/* SPDX-License-Identifier: GPL-2.0-only */
/* One of the kernel's input devices, and what it reports in terms of our four keys. */
#ifndef LCDCTL_KEY_DEVICE_H
#define LCDCTL_KEY_DEVICE_H

#include <sys/types.h>

#include "keys/key.h"
#include "util/fault.h"

#define INPUT_FOLDER	"/dev/input"

/* A device whose name starts so is read unless the user names others. */
#define OUR_KEYS	"lcd-"

#define MAX_KEY_DEVICES	16

/**
 * struct report - what a device has told in one go. Each set has a BIT() for each enum key.
 * @at: when, as now_ms() counts
 * @pressed: the keys that have gone down
 * @repeated: those that are held, on a device that repeats them
 * @released: those that have come up
 * @clicks: of a knob or a wheel; below 0 towards prev
 * @is_void: reports were lost, or the kernel has let go of all keys because the device goes
 */
struct report {
	s64 at;
	unsigned int pressed;
	unsigned int repeated;
	unsigned int released;
	int clicks;
	bool is_void;
};

/**
 * struct key_device - an input device that is open
 * @fd: its descriptor
 * @number: its major and minor number
 * @name: what the kernel calls it
 * @keys: a BIT() for each enum key that it has
 * @axes: a BIT() for each of its relative axes that is a knob or a wheel
 * @is_polled: the kernel reads its buttons one by one, from a chip that may fail
 * @is_grabbed: nobody else gets its keys
 * @has_report: @report has been read, and not used yet
 * @report: the oldest one
 */
struct key_device {
	int fd;
	dev_t number;
	char name[64];
	unsigned int keys;
	unsigned int axes;
	bool is_polled;
	bool is_grabbed;
	bool has_report;
	struct report report;
};

size_t list_key_devices(char paths[MAX_KEY_DEVICES][32]);
int key_device_open(struct key_device *device, const char *path, struct fault *fault);
int key_device_read(struct key_device *device, struct fault *fault);
unsigned int keys_down(const struct key_device *device);

#endif
