/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A wire is what the two kinds of I2C bus share: a queue of bytes for one message,
 * and the time at which each of them will reach the chip.
 */
#ifndef SPLC780_WIRE_H
#define SPLC780_WIRE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "../chip/spec.h"
#include "bus.h"

/* Room for what the worker sends in one turn at 400 kHz */
#define SPLC780_WIRE_SIZE	144

struct i2c_client;

/**
 * struct splc780_wire - a bus that is an I2C client
 * @bus: what the worker sees
 * @client: the client
 * @smbus: its adapter has only SMBus
 * @byte_ns: the least time that a byte takes
 * @limit: the longest message
 * @length: the bytes that are queued, all for one message
 * @clock: the earliest time at which the last of them can act
 * @ready: when each chip will take its next operation, in the same terms as @clock
 * @bytes: the queue
 */
struct splc780_wire {
	struct splc780_bus bus;
	struct i2c_client *client;
	bool smbus;
	u32 byte_ns;
	unsigned int limit;
	unsigned int length;
	ktime_t clock;
	ktime_t ready[SPLC780_MAX_CHIPS];
	u8 bytes[SPLC780_WIRE_SIZE];
};

int splc780_wire_init(struct splc780_wire *wire, struct i2c_client *client, u32 smbus_needs);
void splc780_wire_reset(struct splc780_wire *wire);
unsigned int splc780_wire_gap(const struct splc780_wire *wire, unsigned int chip);
void splc780_wire_await(struct splc780_wire *wire, unsigned int chip, unsigned int gap);
void splc780_wire_put(struct splc780_wire *wire, u8 byte);
void splc780_wire_sent(struct splc780_wire *wire, unsigned int chip, const struct splc780_op *op);
void splc780_wire_flush(struct splc780_wire *wire);
u8 splc780_wire_read(struct splc780_wire *wire);

/* Whether a message is open, and has room for @count more bytes */
static inline bool splc780_wire_has_room(const struct splc780_wire *wire, unsigned int count)
{
	return wire->length && wire->length + count <= wire->limit;
}

#endif
