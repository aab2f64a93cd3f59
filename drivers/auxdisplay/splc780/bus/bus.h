/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A bus carries operations to a panel's chips, and keeps to their timing. It has
 * one user at a time, which is the worker while that runs, and so needs no lock.
 * Any call that sends or waits may sleep. Each kind of bus embeds a struct
 * splc780_bus in a structure of its own.
 */
#ifndef SPLC780_BUS_H
#define SPLC780_BUS_H

#include <linux/types.h>

#include "../chip/controller.h"
#include "share.h"

struct splc780_bus;
struct splc780_light_client;

/**
 * struct splc780_bus_ops - a kind of bus
 * @reset: Drive every logic line low, which is safe for a panel without power.
 *	The next operation waits for as long as a chip needs after power comes.
 * @recheck: Called when an update begins, or with @refresh when a refresh does.
 *	Check whatever may have changed unnoticed, such as an expander's registers.
 *	For an update, the check must wait until there is an operation to send.
 *	Optional.
 * @send: Carry out or queue one operation, no sooner than the chip can take it.
 *	A read is never queued; its result is stored in @op.
 * @flush: Send what is queued, at the end of the worker's turn. With @rest,
 *	nothing follows for a while, and no line may be left floating.
 */
struct splc780_bus_ops {
	void (*reset)(struct splc780_bus *bus);
	void (*recheck)(struct splc780_bus *bus, bool refresh);
	void (*send)(struct splc780_bus *bus, unsigned int chip, struct splc780_op *op);
	void (*flush)(struct splc780_bus *bus, bool rest);
};

/**
 * struct splc780_bus - the way to a panel
 * @ops: the kind of bus
 * @controller: the kind of chip
 * @chips: how many of them there are
 * @wide: the chips take a byte at a time, and not a nibble
 * @read_back: the chips may be read
 * @acknowledges: an operation fails if the module is not there
 * @has_light: the bus switches a backlight
 * @lit: that light is to be on, from the next flush or reset
 * @light_client: a second chip of the module that runs its backlight, or NULL
 * @exec_us: the wait after an ordinary instruction, where it is not measured
 * @clear_us: the same after Clear and Return Home
 * @share: its account of the time on a bus that others need too
 * @error: the first failure since the last reset. Nothing is sent after it, and
 *	nothing is known of the chips.
 */
struct splc780_bus {
	const struct splc780_bus_ops *ops;
	const struct splc780_controller *controller;
	unsigned int chips;
	bool wide;
	bool read_back;
	bool acknowledges;
	bool has_light;
	bool lit;
	struct splc780_light_client *light_client;
	u32 exec_us;
	u32 clear_us;
	struct splc780_share share;
	int error;
};

#endif
