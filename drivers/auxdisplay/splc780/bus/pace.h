/* SPDX-License-Identifier: GPL-2.0-only */
/* When a chip is ready for its next step. */
#ifndef SPLC780_PACE_H
#define SPLC780_PACE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "bus.h"

/* The address counter moves one and a half clocks after the flag drops: 15 us at worst. */
#define SPLC780_ADDRESS_LAG_NS	50000

/**
 * struct splc780_timing - how long after an instruction the busy flag was low
 * @asked_ns: when the poll that found it so began
 * @enough_ns: a wait that is known to be enough, with a margin
 */
struct splc780_timing {
	u32 asked_ns;
	u32 enough_ns;
};

enum splc780_pace_stage {
	SPLC780_PACE_UNKNOWN,
	SPLC780_PACE_NARROWING,
	SPLC780_PACE_KNOWN,
};

/**
 * struct splc780_pace - one chip on a bus that is quick enough to time it
 * @bus: that bus
 * @is_busy: reads the busy flag, and stores a time by which that was done
 * @ready: when the chip will take the next instruction
 * @timing: how long it takes for an access to RAM (read-back only)
 * @stage: how far measuring @timing afresh has got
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
bool splc780_pace_reckon(struct splc780_pace *pace, const struct splc780_op *op, ktime_t sent);
void splc780_pace_measure(struct splc780_pace *pace, const struct splc780_op *op, ktime_t sent);

#endif
