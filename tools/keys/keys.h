/* SPDX-License-Identifier: GPL-2.0-only */
/* All the devices that a command reads, or else its terminal, as one stream of keys. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include "keys/device.h"

/* Who reads the keys. Each gives way to those before it. */
enum reader { A_QUESTION, THE_KEYS_COMMAND, STATUS_PAGES };

/**
 * struct key_paths - the devices that the user has named. With none, ours are read.
 * @paths: as they were given
 * @count: their number
 */
struct key_paths {
	const char *paths[MAX_KEY_DEVICES];
	size_t count;
};

/**
 * struct press - a key that is down
 * @key: which one, or %NO_KEY
 * @device: the number of its device
 * @if_held: what it means if it is still down at @acts_at. With %NO_KEY it has acted already.
 * @acts_at: or 0
 */
struct press {
	enum key key;
	dev_t device;
	enum key if_held;
	s64 acts_at;
};

/**
 * struct keys - the keys of one command. It fills in the first four, and zeroes the rest.
 * @reader: what kind of command that is
 * @named: the devices to read
 * @only_named: our own devices are not read even if none is named, as in a preview
 * @terminal: a descriptor from keyboard_open() to read too, or -1
 * @fd: becomes readable when keys_next() has to be called
 * @watch: tells of devices that come, and of readers that come and go
 * @timer: runs until @look_at, or until a key has been held for long enough
 * @devices: those that are open
 * @count: their number
 * @is_taken: keys_take() has been called
 * @look_at: when to try again for a device that is missing or somebody else's, or 0
 * @complain_at: when to tell that a device may not be read; %S64_MAX once that is told, or 0
 * @timer_at: what @timer is set to, or 0
 * @is_lent: the named devices are left to others for now
 * @press: the newest key that is down
 * @clicks: of a knob, which have been read and not passed on yet
 */
struct keys {
	enum reader reader;
	struct key_paths named;
	bool only_named;
	int terminal;

	int fd;
	int watch;
	int timer;
	struct key_device devices[MAX_KEY_DEVICES];
	size_t count;
	bool is_taken;
	s64 look_at;
	s64 complain_at;
	s64 timer_at;
	bool is_lent;
	struct press press;
	int clicks;
};

/* keys.c */
int keys_open(struct keys *keys, struct fault *fault);
int keys_take(struct keys *keys, struct fault *fault);
void keys_lend(struct keys *keys, bool lend);
int keys_next(struct keys *keys, struct fault *fault);
int keys_forget(struct keys *keys, struct fault *fault);
void keys_close(struct keys *keys);

/* press.c */
bool keys_can_go_back(const struct keys *keys);
bool keys_can_answer(const struct keys *keys);
int interpret_report(struct keys *keys, const struct key_device *device, struct fault *fault);
enum key finish_hold(struct keys *keys);

/* claim.c */
void announce_reader(const struct keys *keys, const struct key_device *device);
void withdraw_reader(struct key_device *device);
bool question_has_keys(const struct keys *keys);
bool claim_devices(struct keys *keys);
int wait_for_devices(struct keys *keys, struct fault *fault);
void wait_for_release(const struct keys *keys);

#endif
