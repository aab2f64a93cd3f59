// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps a command's devices open as they come and go, and hands out their keys in the order in
 * which they were pressed. All that it waits for is behind one descriptor.
 */
#include <errno.h>
#include <limits.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <sys/timerfd.h>
#include <termios.h>
#include <unistd.h>

#include "keys/keyboard.h"
#include "keys/keys.h"
#include "util/clock.h"

/* No watch tells for sure when a link to a device is made, or when another reader has let go. */
#define LOOK_AGAIN_MS	500

/* Nobody but root may read a new device until udev has seen it, which may take this long. */
#define UDEV_MS		3000

static void wait_on(const struct keys *keys, int fd)
{
	struct epoll_event readable = { .events = EPOLLIN };

	epoll_ctl(keys->fd, EPOLL_CTL_ADD, fd, &readable);
}

static bool is_open(const struct keys *keys, const char *path)
{
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode))
		return false;
	for (size_t i = 0; i < keys->count; i++)
		if (keys->devices[i].number == node.st_rdev)
			return true;

	return false;
}

static int add_device(struct keys *keys, const char *path, struct fault *fault)
{
	struct key_device *device = &keys->devices[keys->count];
	int err;

	if (keys->count == MAX_KEY_DEVICES || is_open(keys, path))
		return 0;
	err = key_device_open(device, path, fault);
	if (err)
		return err;

	keys->count++;
	wait_on(keys, device->fd);
	if (keys->named.count && keys->reader != A_QUESTION)
		inotify_add_watch(keys->watch, path, IN_CLOSE_NOWRITE);
	if (keys->is_taken)
		announce_reader(keys, device);

	return 0;
}

/* A child may still share the file for a moment, and closing alone would then leave it polled. */
static void drop_device(struct keys *keys, struct key_device *device)
{
	epoll_ctl(keys->fd, EPOLL_CTL_DEL, device->fd, NULL);
	close(device->fd);
	*device = keys->devices[--keys->count];
	keys->press = (struct press){};
}

static bool watch_input_folder(const struct keys *keys)
{
	return inotify_add_watch(keys->watch, INPUT_FOLDER, IN_CREATE | IN_ATTRIB) >= 0;
}

/* Open each device that is not open yet. Returns the last failure. */
static int find_devices(struct keys *keys, struct fault *fault)
{
	char ours[MAX_KEY_DEVICES][32];
	size_t count = keys->named.count;
	int err = 0;

	/* That folder comes with the first device. udev sets a device's permissions a bit later. */
	if (!watch_input_folder(keys)) {
		inotify_add_watch(keys->watch, "/dev", IN_CREATE);
		watch_input_folder(keys);
	}

	if (!count && !keys->only_named)
		count = list_key_devices(ours);
	for (size_t i = 0; i < count; i++) {
		struct fault why;
		int failed = add_device(keys, keys->named.count ? keys->named.paths[i] : ours[i],
					&why);

		/* A touch screen may have our kind of name too, and a device may go at any time. */
		if (failed && (keys->named.count || failed == -EACCES))
			err = refuse(fault, failed, "%s", why.text);
	}

	return err;
}

/*
 * Open the devices. If one fails, the others can still be read, and that one is tried again later.
 * A device that can never serve gives -EINVAL.
 */
int keys_open(struct keys *keys, struct fault *fault)
{
	int err;

	keys->fd = epoll_create1(EPOLL_CLOEXEC);
	keys->timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC);
	if (keys->fd < 0 || keys->timer < 0)
		return refuse(fault, -EINVAL, "cannot wait for keys: %s", strerror(errno));

	/* A user may have only so many of these. Without one, the timer has to do. */
	keys->watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	wait_on(keys, keys->watch);
	wait_on(keys, keys->timer);

	err = find_devices(keys, fault);
	keys->complain_at = err == -EACCES ? S64_MAX : 0;

	return err;
}

/* An absolute time, of which 0 stops the timer. Setting it also takes back a tick that is due. */
static void set_timer(struct keys *keys)
{
	s64 hold = keys->press.acts_at, look = keys->look_at;
	s64 at = hold && look ? min(hold, look) : hold ?: look;
	struct itimerspec time = { .it_value = { at / 1000, at % 1000 * 1000000 } };

	if (at != keys->timer_at)
		timerfd_settime(keys->timer, TFD_TIMER_ABSTIME, &time, NULL);
	keys->timer_at = at;
}

/* Open and claim what has come, and plan the next look. Returns as find_devices() does. */
static int look_around(struct keys *keys, struct fault *fault)
{
	int err = find_devices(keys, fault);
	bool is_settled = claim_devices(keys) && !(err && keys->named.count) && keys->watch >= 0;

	/* A question is not told of a new device that it may not read, or it would fail. */
	if (err != -EACCES || keys->reader == A_QUESTION)
		keys->complain_at = 0;
	else if (!keys->complain_at)
		keys->complain_at = now_ms() + UDEV_MS;
	is_settled &= !keys->complain_at || keys->complain_at == S64_MAX;

	keys->look_at = is_settled ? 0 : now_ms() + LOOK_AGAIN_MS;
	set_timer(keys);

	return err;
}

/* Begin to read. A question first waits until nobody else has the devices. */
int keys_take(struct keys *keys, struct fault *fault)
{
	int err = 0;

	keys->is_taken = true;
	for (size_t i = 0; i < keys->count; i++)
		announce_reader(keys, &keys->devices[i]);
	if (keys->reader == A_QUESTION)
		err = wait_for_devices(keys, fault);
	if (err)
		return err;

	look_around(keys, fault);
	if (keys->terminal >= 0) {
		keyboard_take(keys->terminal);
		wait_on(keys, keys->terminal);
	}

	return 0;
}

/* Let others have the named devices too, or keep them again. */
void keys_lend(struct keys *keys, bool lend)
{
	struct fault ignored;

	keys->is_lent = lend;
	look_around(keys, &ignored);
}

/* Returns the device whose report is the oldest, NULL if none has one, or sets @err. */
static struct key_device *oldest_report(struct keys *keys, int *err, struct fault *fault)
{
	struct key_device *oldest = NULL;

	for (struct key_device *device = keys->devices; device < keys->devices + keys->count;
	     device++) {
		*err = key_device_read(device, fault);
		if (*err) {
			drop_device(keys, device);
			keys->look_at = now_ms();
			set_timer(keys);
			return NULL;
		}
		if (device->has_report && (!oldest || device->report.at < oldest->report.at))
			oldest = device;
	}

	return oldest;
}

static int next_from_devices(struct keys *keys, struct fault *fault)
{
	int key = NO_KEY;

	while (!key && !keys->clicks) {
		struct key_device *device = oldest_report(keys, &key, fault);

		if (!device)
			return key ?: (int)finish_hold(keys);
		device->has_report = false;
		key = interpret_report(keys, device, fault);
	}
	if (key)
		return key;

	key = keys->clicks < 0 ? PREV_KEY : NEXT_KEY;
	keys->clicks += key == PREV_KEY ? 1 : -1;

	return key;
}

static bool has_news(const struct keys *keys)
{
	char events[sizeof(struct inotify_event) + NAME_MAX + 1];
	bool any = false;

	while (read(keys->watch, events, sizeof(events)) > 0)
		any = true;

	return any;
}

/*
 * Never waits. Call it until it returns %NO_KEY. It returns -errno if a device or the terminal has
 * gone or failed, or may not be read. The others can still be read after that.
 */
int keys_next(struct keys *keys, struct fault *fault)
{
	int key = next_from_devices(keys, fault), err = 0;

	if (!key && keys->terminal >= 0)
		key = keyboard_read(keys->terminal, fault);
	if (key)
		return key;

	if (has_news(keys) || (keys->look_at && now_ms() >= keys->look_at))
		err = look_around(keys, fault);
	set_timer(keys);
	if (!err || !keys->complain_at || now_ms() < keys->complain_at)
		return NO_KEY;

	keys->complain_at = S64_MAX;

	return err;
}

/* Let all that has been pressed so far mean nothing, a key that is still down included. */
int keys_forget(struct keys *keys, struct fault *fault)
{
	int key;

	if (keys->terminal >= 0)
		tcflush(keys->terminal, TCIFLUSH);
	do {
		keys->press = (struct press){};
		keys->clicks = 0;
		key = keys_next(keys, fault);
	} while (key > 0);

	return key;
}

/* The terminal stays open, since its modes are given back at exit. */
void keys_close(struct keys *keys)
{
	while (keys->count) {
		withdraw_reader(keys->devices);
		drop_device(keys, keys->devices);
	}
	close(keys->watch);
	close(keys->timer);
	close(keys->fd);
}
