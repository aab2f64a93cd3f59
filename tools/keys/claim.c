// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides who gets a device's keys. The kernel lets one program grab a device, but has no way for
 * another to ask for it. So each of our readers locks one byte of the device's file, at the offset
 * of its enum reader, and gives way if a byte before that one is locked. The kernel drops the
 * locks and the grab however a reader ends.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keys/keys.h"
#include "util/clock.h"

/* How long a question gives another program to let go, and how often it tries meanwhile */
#define PATIENCE_MS	3000
#define TRY_MS		20

/* How long a question waits for its last key to be let go. That key may be stuck. */
#define RELEASE_MS	2000

/* The reader that has grabbed the device watches for a close of its file, and then looks again. */
void announce_reader(const struct keys *keys, const struct key_device *device)
{
	struct flock lock = { .l_type = F_RDLCK, .l_start = keys->reader, .l_len = 1 };
	char path[32];
	int second;

	fcntl(device->fd, F_OFD_SETLK, &lock);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", device->fd);
	second = open(path, O_RDONLY | O_CLOEXEC);
	if (second >= 0)
		close(second);
}

/* Whether another program wants the device, and is one of the first so many kinds of reader */
static bool is_wanted(const struct key_device *device, unsigned int kinds)
{
	struct flock lock = { .l_type = F_WRLCK, .l_len = kinds };

	return kinds && !fcntl(device->fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

bool question_has_keys(const struct keys *keys)
{
	return keys->count && is_wanted(keys->devices, A_QUESTION + 1);
}

static void set_grab(struct key_device *device, bool grab)
{
	if (grab != device->is_grabbed && !ioctl(device->fd, EVIOCGRAB, (long)grab))
		device->is_grabbed = grab;
}

/* The kernel would tell the next reader of the close before it had dropped these. */
void withdraw_reader(struct key_device *device)
{
	struct flock everything = { .l_type = F_UNLCK };

	set_grab(device, false);
	fcntl(device->fd, F_OFD_SETLK, &everything);
}

/*
 * A question keeps every device from all others. The other readers keep only named devices, which
 * the console would get too. Returns false if one of those is somebody else's for now.
 */
bool claim_devices(struct keys *keys)
{
	bool wants = keys->reader == A_QUESTION || (keys->named.count && !keys->is_lent);
	bool has_all = true;

	for (struct key_device *device = keys->devices; device < keys->devices + keys->count;
	     device++) {
		set_grab(device, wants && !is_wanted(device, keys->reader));
		has_all &= device->is_grabbed == wants;
	}

	return has_all;
}

/*
 * A question waits for as long as another question has a device. It holds none meanwhile, or two
 * could wait for each other.
 */
int wait_for_devices(struct keys *keys, struct fault *fault)
{
	s64 give_up_at = now_ms() + PATIENCE_MS;

	while (!claim_devices(keys)) {
		for (size_t i = 0; i < keys->count; i++) {
			struct key_device *device = &keys->devices[i];
			int err = key_device_read(device, fault);

			if (err)
				return err;
			device->has_report = false;
			if (is_wanted(device, A_QUESTION + 1))
				give_up_at = now_ms() + PATIENCE_MS;
			if (!device->is_grabbed && now_ms() >= give_up_at)
				return refuse(fault, -EBUSY,
					      "another program keeps the keys \"%s\" to itself",
					      device->name);
			set_grab(device, false);
		}
		poll(NULL, 0, TRY_MS);
	}

	return 0;
}

/* A named device's key that is still down would repeat to the console once the grab has gone. */
void wait_for_release(const struct keys *keys)
{
	s64 give_up_at = now_ms() + RELEASE_MS;

	for (size_t i = 0; keys->named.count && i < keys->count; i++)
		while (keys_down(&keys->devices[i]) && now_ms() < give_up_at)
			poll(NULL, 0, TRY_MS);
}
