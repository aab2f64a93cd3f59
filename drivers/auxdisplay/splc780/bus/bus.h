/* SPDX-License-Identifier: GPL-2.0-only */
/* From one step for a chip to levels on GPIO lines, on time. */
#ifndef SPLC780_BUS_H
#define SPLC780_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "../chip/spec.h"

#define SPLC780_MAX_DATA_LINES	8

struct gpio_desc;

/**
 * struct splc780_timing - how long after an instruction the busy flag was low
 * @asked_ns: when the poll that found it so began
 * @enough_ns: a wait that is known to be enough, with a margin
 */
struct splc780_timing {
	u32 asked_ns;
	u32 enough_ns;
};

enum splc780_pace {
	SPLC780_PACE_UNKNOWN,
	SPLC780_PACE_NARROWING,
	SPLC780_PACE_KNOWN,
};

/**
 * struct splc780_bus_chip - one chip on the bus
 * @lines: the data lines and then this chip's E, to be set in one call
 * @ready: when it will take the next instruction
 * @timing: how long it takes for an access to RAM (read-back only)
 * @pace: how far measuring @timing afresh has got
 */
struct splc780_bus_chip {
	struct gpio_desc *lines[SPLC780_MAX_DATA_LINES + 1];
	ktime_t ready;
	struct splc780_timing timing;
	enum splc780_pace pace;
};

/**
 * struct splc780_bus - the lines to a panel
 * @chips: the chips
 * @chip_count: entries in use in @chips
 * @width: data lines, 4 or 8
 * @rs: the RS line
 * @rw: the R/W line, or NULL
 * @read_back: R/W may go high
 * @exec_us: the wait after an ordinary instruction, without read-back
 * @clear_us: the wait after Clear and Return Home, without read-back
 * @rs_high: the level of RS
 * @reading: R/W is high and the data lines are inputs
 * @heard: the GPIO controller has answered since splc780_bus_recheck()
 * @error: the first failure since splc780_bus_reset(). No line moves after it.
 */
struct splc780_bus {
	struct splc780_bus_chip chips[SPLC780_MAX_CHIPS];
	unsigned int chip_count;
	unsigned int width;
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	bool read_back;
	u32 exec_us;
	u32 clear_us;
	bool rs_high;
	bool reading;
	bool heard;
	int error;
};

void splc780_bus_reset(struct splc780_bus *bus);
void splc780_bus_rest(struct splc780_bus *bus);
void splc780_bus_recheck(struct splc780_bus *bus);
void splc780_bus_send(struct splc780_bus *bus, unsigned int chip, struct splc780_op *op);

#endif
