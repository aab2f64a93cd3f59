/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Makes and removes panels on the running system, through splc780-configfs. A call
 * that fails returns -errno and has changed nothing. Nothing here keeps another
 * lcdctl out, so a command first takes the lock, as cli/lock.h describes.
 */
#ifndef LCDCTL_LIVE_H
#define LCDCTL_LIVE_H

#include <sys/types.h>

#include "system/properties.h"

/**
 * struct live - a panel that was made through configfs
 * @folder: its folder there, or empty if there is no panel
 * @inode: tells that folder from a later one with the same name
 * @panel: what the driver made of it
 */
struct live {
	char folder[FOLDER_SIZE];
	ino_t inode;
	struct panel panel;
};

/**
 * struct aside - a panel that has made way for another, and can be brought back. It starts zeroed.
 * @live: the panel as it was. Its folder is empty if there is nothing to bring back.
 * @properties: what that folder held
 */
struct aside {
	struct live live;
	struct properties properties;
};

/* Load the modules and mount configfs, where they are missing. live_add() does this itself. */
int live_prepare(struct fault *fault);

/*
 * Make the panel, and do not wait for it. Unless the LINE fixes its number, it gets
 * @number, or with %LINE_NONE the lowest that is free. A caller may tell these apart:
 *
 * -ENODEV	The adapter or GPIO chip is not there.
 * -EEXIST	lcdctl has made this very panel before. It is in @live->panel.
 * -EADDRINUSE	The same, but that panel has other settings than the LINE.
 * -EBUSY	Something else has a pin, the address or the number.
 */
int live_add(struct live *live, const struct overlay_line *line, long number, struct fault *fault);

/* Take the panel away, unless it has gone already, and empty @live. It may be empty before. */
int live_remove(struct live *live);

/*
 * To replace a panel, set it aside, and call live_add() with its number, which is in
 * @aside->live.panel. To undo that, remove the new panel and bring the old one back.
 * It starts afresh, with its old number if that is free, and @aside->live.panel tells
 * which it has got. The functions can be called as often as needed, and bringing back
 * does nothing if nothing is set aside.
 *
 * Only a panel that lcdctl has made can be set aside. Any other gives -EPERM.
 */
int live_set_aside(struct aside *aside, const struct panel *panel, struct fault *fault);
int live_bring_back(struct aside *aside, struct fault *fault);

/* Fill @live in for a panel. Returns false if it is a device tree's, or new_device's. */
bool live_find(struct live *live, const struct panel *panel);
/* Find the panel that lcdctl has made at this address, or on most of these pins. */
bool live_find_at(struct live *live, const struct place *place);
/* Whether a panel has the settings that a LINE gives, short of a PWM. @place is the LINE's. */
bool live_is_as_in(const struct live *live, const struct overlay_line *line,
		   const struct place *place);

#endif
