/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A struct splc780_pace tracks when one chip is ready for its next operation. It
 * belongs to the bus, and so to the bus's one user.
 */
#ifndef SPLC780_PACE_H
#define SPLC780_PACE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "bus.h"

/* The address counter moves one and a half clocks after the flag drops: 15 us at worst. */
#define SPLC780_ADDRESS_LAG_NS	50000

/**
 * struct splc780_timing - how long after an instruction the busy flag was low
 * @polled_ns: when the first poll that found it low began
 * @safe_ns: a wait that is known to be enough, with a margin
 */
struct splc780_timing {
	u32 polled_ns;
	u32 safe_ns;
};

/**
 * enum splc780_pace_stage - how far the measurement of a chip's speed has got
 * @SPLC780_PACE_UNKNOWN: it has not begun
 * @SPLC780_PACE_NARROWING: each access to RAM is polled a little earlier
 * @SPLC780_PACE_KNOWN: it is finished, and accesses to RAM are not polled
 */
enum splc780_pace_stage {
	SPLC780_PACE_UNKNOWN,
	SPLC780_PACE_NARROWING,
	SPLC780_PACE_KNOWN,
};

/**
 * struct splc780_pace - the timing of one chip on GPIO lines
 * @bus: the bus that those lines make
 * @is_busy: reads the busy flag, and stores a time by which that was done
 * @ready: when the chip will take the next instruction
 * @timing: how long it takes for an access to RAM (read-back only)
 * @stage: how far the measurement of @timing has got
 */
struct splc780_pace {
	struct splc780_bus *bus;
	bool (*is_busy)(struct splc780_pace *pace, ktime_t *sampled);
	ktime_t ready;
	struct splc780_timing timing;
	enum splc780_pace_stage stage;
};

void splc780_sleep_until(ktime_t time);
u32 splc780_wait_us(const struct splc780_bus *bus, const struct splc780_op *op);
bool splc780_pace_estimate(struct splc780_pace *pace, const struct splc780_op *op, ktime_t sent);
void splc780_pace_measure(struct splc780_pace *pace, const struct splc780_op *op, ktime_t sent);

#endif
