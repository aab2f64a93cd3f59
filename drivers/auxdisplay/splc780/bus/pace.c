// SPDX-License-Identifier: GPL-2.0-only
/*
 * This file keeps operations as far apart as a chip needs. Nothing waits after an
 * instruction. Instead the time when the chip will be ready is noted, and the
 * next operation for that chip sleeps until then. That time is estimated from the
 * data sheets or, with read-back, measured with the busy flag.
 */
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "pace.h"

/*
 * The busy flag is polled without a pause for as long as an ordinary instruction can take,
 * and after that less and less often.
 */
#define WORST_EXEC_NS		(SPLC780_EXEC_US * NSEC_PER_USEC)
#define BUSY_LIMIT_US		(3 * SPLC780_CLEAR_US)

/*
 * No chip is quicker than this, so the flag is not looked at sooner. On some
 * clones it takes up to 15 us to rise, and until then says "ready".
 */
#define FASTEST_EXEC_NS		29000
#define FASTEST_CLEAR_NS	1180000

/* Waking up takes at least this long, so the timer is set that much early. */
#define WAKE_UP_NS	4000

static void spin_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time))
		cpu_relax();
}

/**
 * splc780_sleep_until() - wait for a point in time
 * @time: that time, on the clock of ktime_get()
 *
 * It sleeps for most of the wait and spins for the rest. Signals do not end it.
 *
 * Context: Process context. It needs no lock.
 */
void splc780_sleep_until(ktime_t time)
{
	ktime_t alarm = ktime_sub_ns(time, WAKE_UP_NS);

	if (ktime_before(ktime_get(), alarm)) {
		do
			set_current_state(TASK_IDLE);
		while (schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS));
	}
	spin_until(time);
}

/**
 * splc780_wait_us() - find how long an operation may keep a chip busy
 * @bus: the bus, which has the panel's waits
 * @op: the operation
 *
 * Context: Any. It takes no lock.
 * Return: The time in microseconds.
 */
u32 splc780_wait_us(const struct splc780_bus *bus, const struct splc780_op *op)
{
	bool slow = op->wait == SPLC780_WAIT_CLEAR;
	u32 wait_us = slow ? bus->clear_us : bus->exec_us;

	if (op->wait == SPLC780_WAIT_SUPPLY)
		return SPLC780_SUPPLY_US;

	/* The data sheets' waits for initialisation apply however fast the chip is said to be. */
	if (op->type == SPLC780_OP_SYNC)
		return max_t(u32, wait_us, slow ? SPLC780_CLEAR_US : SPLC780_EXEC_US);

	return wait_us;
}

/**
 * splc780_pace_estimate() - note when a chip will be ready, without asking it
 * @pace: the chip
 * @op: the operation that it has just been given
 * @sent: when that was
 *
 * Return: False if there is no estimate. Call splc780_pace_measure() then.
 */
bool splc780_pace_estimate(struct splc780_pace *pace, const struct splc780_op *op, ktime_t sent)
{
	if (op->type == SPLC780_OP_SYNC || !pace->bus->read_back)
		pace->ready = ktime_add_us(sent, splc780_wait_us(pace->bus, op));
	else if (pace->stage == SPLC780_PACE_KNOWN && op->wait == SPLC780_WAIT_EXEC)
		pace->ready = ktime_add_ns(sent, pace->timing.safe_ns);
	else
		return false;

	return true;
}

/* Poll the busy flag until the instruction sent at @sent is done. */
static struct splc780_timing poll_flag(struct splc780_pace *pace, ktime_t sent)
{
	struct splc780_bus *bus = pace->bus;
	s64 busy_ns = 0, polled_ns, safe_ns;
	ktime_t answered;

	for (;;) {
		polled_ns = ktime_to_ns(ktime_sub(ktime_get(), sent));
		if (!pace->is_busy(pace, &answered) || bus->error)
			break;

		busy_ns = polled_ns;
		if (busy_ns > BUSY_LIMIT_US * NSEC_PER_USEC) {
			bus->error = -ETIMEDOUT;
			break;
		}
		if (busy_ns > WORST_EXEC_NS)
			splc780_sleep_until(ktime_add_ns(answered, busy_ns >> 2));
	}

	/*
	 * Add 1/32 for the drift of the oscillator. A slow bus or an interrupt makes
	 * the measurement long without making the chip slow, so cap it at the worst
	 * case, or at twice the time for which the chip was seen to be busy.
	 */
	safe_ns = ktime_to_ns(ktime_sub(answered, sent));
	safe_ns = min(safe_ns + (safe_ns >> 5),
		      busy_ns < WORST_EXEC_NS ? WORST_EXEC_NS : 2 * busy_ns);

	return (struct splc780_timing){ min_t(s64, polled_ns, WORST_EXEC_NS), safe_ns };
}

/*
 * Measure how long the chip takes for an access to RAM. Polling after every byte would cost
 * more GPIO calls than the byte itself, so only a few accesses are timed, and the others
 * wait for as long as those took.
 *
 * One poll takes so long that polling in a loop would give a coarse result. Instead, the
 * first poll is made after the delay at which the chip was last found ready. That delay is
 * shortened a little for each access, until the result stops improving.
 */
static void time_access(struct splc780_pace *pace, ktime_t sent)
{
	u32 first_ns = pace->timing.polled_ns;
	struct splc780_timing timing;

	if (pace->stage == SPLC780_PACE_NARROWING)
		first_ns -= first_ns >> 5;

	/* A sleep would add its wake-up to the measurement. */
	spin_until(ktime_add_ns(sent, max_t(u32, first_ns, FASTEST_EXEC_NS)));
	timing = poll_flag(pace, sent);

	if (pace->stage == SPLC780_PACE_NARROWING && timing.safe_ns >= pace->timing.safe_ns) {
		pace->stage = SPLC780_PACE_KNOWN;
	} else if (!pace->bus->error) {
		pace->stage = SPLC780_PACE_NARROWING;
		pace->timing = timing;
	}
}

/**
 * splc780_pace_measure() - poll the busy flag until a chip is ready
 * @pace: the chip, on a bus that is set up to read the flag
 * @op: the operation that it has just been given
 * @sent: when that was
 *
 * A chip that stays busy sets the bus's error to -ETIMEDOUT.
 */
void splc780_pace_measure(struct splc780_pace *pace, const struct splc780_op *op, ktime_t sent)
{
	if (op->type == SPLC780_OP_COMMAND) {
		bool slow = op->wait == SPLC780_WAIT_CLEAR;
		u32 least_ns = slow ? FASTEST_CLEAR_NS : FASTEST_EXEC_NS;

		splc780_sleep_until(ktime_add_ns(sent, max(least_ns, pace->timing.polled_ns)));
		poll_flag(pace, sent);
	} else {
		time_access(pace, sent);
	}

	pace->ready = ktime_get();
}
