// SPDX-License-Identifier: GPL-2.0-only
/* Finds and opens input devices, and reads their events. */
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <linux/major.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#include "keys/device.h"
#include "util/files.h"
#include "util/strings.h"

#define MAX_INPUT_DEVICES	256

/* No hand makes more in one report. A device that claims to must not keep us busy. */
#define MAX_CLICKS	10000

#define WHEELS		(BIT(REL_WHEEL) | BIT(REL_HWHEEL) | BIT(REL_DIAL))
#define POINTER		(BIT(REL_X) | BIT(REL_Y))

#define BITS_PER_LONG	(8 * sizeof(long))

/* The arrows mean what they do on Adafruit's plate. A number pad has codes of its own for them. */
static const struct {
	u16 code;
	enum key key;
} codes[] = {
	{ KEY_PREVIOUS, PREV_KEY }, { KEY_UP, PREV_KEY }, { KEY_KP8, PREV_KEY },
	{ KEY_NEXT, NEXT_KEY }, { KEY_DOWN, NEXT_KEY }, { KEY_KP2, NEXT_KEY },
	{ KEY_OK, OK_KEY }, { KEY_RIGHT, OK_KEY }, { KEY_KP6, OK_KEY },
	{ KEY_SELECT, OK_KEY }, { KEY_ENTER, OK_KEY }, { KEY_KPENTER, OK_KEY },
	{ KEY_LAST, BACK_KEY }, { KEY_LEFT, BACK_KEY }, { KEY_KP4, BACK_KEY },
	{ KEY_BACK, BACK_KEY }, { KEY_EXIT, BACK_KEY }, { KEY_ESC, BACK_KEY },
};

/* Store the path of each device that is meant for a display. Returns their number. */
size_t list_key_devices(char paths[MAX_KEY_DEVICES][32])
{
	unsigned int numbers[MAX_INPUT_DEVICES];
	size_t all = list_numbers(INPUT_FOLDER, "event", numbers, ARRAY_SIZE(numbers)), count = 0;

	for (size_t i = 0; i < all && count < MAX_KEY_DEVICES; i++) {
		char name[16];

		read_line_of(name, sizeof(name), "/sys/class/input/event%u/device/name",
			     numbers[i]);
		if (after(name, OUR_KEYS))
			snprintf(paths[count++], sizeof(*paths), INPUT_FOLDER "/event%u",
				 numbers[i]);
	}

	return count;
}

/* Ask for a bitmap of key codes, and return which of our keys are among them. */
static unsigned int ask_for_keys(int fd, unsigned long request)
{
	unsigned long bitmap[KEY_CNT / BITS_PER_LONG] = {};
	unsigned int keys = 0;

	ioctl(fd, request, bitmap);
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		if (bitmap[codes[i].code / BITS_PER_LONG] & BIT(codes[i].code % BITS_PER_LONG))
			keys |= BIT(codes[i].key);

	return keys;
}

/* A BIT() for each key that is down at this moment */
unsigned int keys_down(const struct key_device *device)
{
	return ask_for_keys(device->fd, EVIOCGKEY(KEY_CNT / 8));
}

/* A device that has both X and Y is a mouse, and only its wheels count. */
static unsigned int ask_for_axes(int fd)
{
	unsigned long axes = 0;

	ioctl(fd, EVIOCGBIT(EV_REL, sizeof(axes)), &axes);

	return axes & ((axes & POINTER) == POINTER ? WHEELS : WHEELS | POINTER);
}

static bool is_polled(int fd)
{
	char place[32] = "";

	ioctl(fd, EVIOCGPHYS(sizeof(place) - 1), place);

	return after(place, "gpio-keys-polled/");
}

static int refuse_to_open(const char *path, int err, struct fault *fault)
{
	if (err == -EACCES || err == -EPERM)
		return refuse(fault, -EACCES,
			      "no permission to read the keys at %s: join the group video, and see KEYS in \"man lcdctl\"",
			      path);

	return refuse(fault, err, "cannot read the keys at %s: %s", path, strerror(-err));
}

/*
 * The caller closes the descriptor in the end. After a failure there is none. Any lack of
 * permission gives -EACCES.
 */
int key_device_open(struct key_device *device, const char *path, struct fault *fault)
{
	int clock = CLOCK_MONOTONIC;
	struct stat node;

	if (stat(path, &node))
		return refuse_to_open(path, -errno, fault);
	*device = (struct key_device){ .fd = -1, .number = node.st_rdev };

	/* Opening another kind of device, such as a watchdog, could start something. */
	if (S_ISCHR(node.st_mode) && major(node.st_rdev) == INPUT_MAJOR) {
		device->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		if (device->fd < 0)
			return refuse_to_open(path, -errno, fault);
	}
	if (device->fd < 0 || ioctl(device->fd, EVIOCSCLOCKID, &clock)) {
		describe(fault, "%s is no input device such as " INPUT_FOLDER "/event0", path);
	} else {
		ioctl(device->fd, EVIOCGNAME(sizeof(device->name) - 1), device->name);
		device->keys = ask_for_keys(device->fd, EVIOCGBIT(EV_KEY, KEY_CNT / 8));
		device->axes = ask_for_axes(device->fd);
		device->is_polled = is_polled(device->fd);
		if (device->keys || device->axes)
			return 0;
		describe(fault,
			 "%s (%s) has no key that lcdctl knows, and no relative axis; see KEYS in \"man lcdctl\"",
			 path, device->name);
	}
	if (device->fd >= 0)
		close(device->fd);

	return -EINVAL;
}

static void add_key(struct report *report, const struct input_event *event)
{
	unsigned int *sets[] = { &report->released, &report->pressed, &report->repeated };

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		if (codes[i].code == event->code && (size_t)event->value < ARRAY_SIZE(sets))
			*sets[event->value] |= BIT(codes[i].key);
}

/* A mouse's wheel counts up when it scrolls up, which is towards the previous item. */
static void add_clicks(struct report *report, const struct input_event *event)
{
	s64 clicks = event->code == REL_WHEEL ? -(s64)event->value : event->value;

	report->clicks = clamp(report->clicks + clicks, -MAX_CLICKS, MAX_CLICKS);
}

/* Fetch the device's next report, unless it has one or there is none. This never waits. */
int key_device_read(struct key_device *device, struct fault *fault)
{
	struct report report = {};
	struct input_event event;

	while (!device->has_report) {
		if (read(device->fd, &event, sizeof(event)) < 0)
			return errno == EAGAIN ? 0 : refuse(fault, -ENODEV,
							    "the keys \"%s\" have gone away",
							    device->name);

		if (event.type == EV_KEY) {
			add_key(&report, &event);
		} else if (event.type == EV_REL && device->axes & BIT(event.code)) {
			add_clicks(&report, &event);
		} else if (event.type == EV_SYN) {
			/* A report that the kernel has made up, and not the device, ends in 1. */
			report.is_void = event.code == SYN_DROPPED ||
					 (event.value && report.released);
			report.at = event.input_event_sec * 1000LL + event.input_event_usec / 1000;
			device->report = report;
			device->has_report = true;
		}
	}

	return 0;
}
