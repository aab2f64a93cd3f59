// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides which key a device's report means. Only a key that was seen to go down counts, so one
 * that is still held from before does nothing. Where there are too few keys, one that is held
 * stands in for the one that is missing.
 */
#include <errno.h>
#include <strings.h>

#include "keys/keys.h"
#include "util/clock.h"

#define HOLD_MS		1000

/*
 * The kernel's driver for the plate's chip gives "pressed" for each button that it cannot read, one
 * after another. So an answer from polled buttons waits for two polls, or until it is let go.
 */
#define UNREADABLE	(BIT(PREV_KEY) | BIT(NEXT_KEY) | BIT(OK_KEY))
#define TWO_POLLS_MS	80

static bool has_key(const struct keys *keys, enum key key)
{
	for (size_t i = 0; i < keys->count; i++)
		if (keys->devices[i].keys & BIT(key))
			return true;

	return false;
}

/* Whether the user has any way to send prev */
bool keys_can_go_back(const struct keys *keys)
{
	for (size_t i = 0; i < keys->count; i++)
		if (keys->devices[i].axes)
			return true;

	return keys->terminal >= 0 || has_key(keys, PREV_KEY);
}

/* Whether the user has any way to send ok. A knob's click cannot be held. */
bool keys_can_answer(const struct keys *keys)
{
	return keys->terminal >= 0 || has_key(keys, OK_KEY) || has_key(keys, NEXT_KEY);
}

static enum key meaning_if_held(const struct keys *keys, enum key key)
{
	if (key == NEXT_KEY && !has_key(keys, OK_KEY))
		return OK_KEY;

	return key == OK_KEY && !has_key(keys, BACK_KEY) ? BACK_KEY : NO_KEY;
}

static int begin_press(struct keys *keys, const struct key_device *device, struct fault *fault)
{
	const struct report *report = &device->report;
	unsigned int down = report->pressed | (device->is_polled ? keys_down(device) : 0);
	enum key key = ffs(report->pressed) - 1;
	struct press *press = &keys->press;

	*press = (struct press){};
	if ((down & UNREADABLE) == UNREADABLE)
		return refuse(fault, -EIO,
			      "the keys \"%s\" all seem to be pressed at once; check their wires",
			      device->name);
	/* Nobody can tell which of two keys that went down together was meant. */
	if (down != BIT(key))
		return NO_KEY;

	*press = (struct press){ key, device->number, meaning_if_held(keys, key), 0 };
	if (press->if_held) {
		press->acts_at = report->at + HOLD_MS;
		return SOME_KEY;
	}
	if (device->is_polled && !is_move(key)) {
		*press = (struct press){ key, device->number, key, report->at + TWO_POLLS_MS };
		return NO_KEY;
	}

	return key;
}

/* Returns the key that the report of @device means, %NO_KEY or -errno. Clicks go into @keys. */
int interpret_report(struct keys *keys, const struct key_device *device, struct fault *fault)
{
	const struct report *report = &device->report;
	const struct press press = keys->press;

	if (report->is_void) {
		keys->press = (struct press){};
		return NO_KEY;
	}
	keys->clicks = report->clicks;
	if (report->pressed)
		return begin_press(keys, device, fault);
	if (!press.key || press.device != device->number)
		return NO_KEY;

	if (report->released & BIT(press.key)) {
		keys->press = (struct press){};
		if (press.if_held)
			return report->at < press.acts_at ? press.key : press.if_held;
	} else if (report->repeated & BIT(press.key) && !press.if_held && is_move(press.key)) {
		return press.key;
	}

	return NO_KEY;
}

/* The key may have come up unseen, while a question had it. So the device is asked. */
enum key finish_hold(struct keys *keys)
{
	const struct press press = keys->press;

	if (!press.if_held || now_ms() < press.acts_at)
		return NO_KEY;

	keys->press = (struct press){};
	for (size_t i = 0; i < keys->count; i++)
		if (keys->devices[i].number == press.device &&
		    keys_down(&keys->devices[i]) & BIT(press.key))
			return press.if_held;

	return NO_KEY;
}
