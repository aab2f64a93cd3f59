// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nothing waits after an instruction. The time when the chip will be ready is
 * noted, and the next step for that chip sleeps until then. That time is
 * reckoned from the data sheets or, with read-back, measured.
 */
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "pace.h"

/* The busy flag is polled flat out for an instruction's time, then ever more slowly. */
#define WORST_EXEC_NS		(SPLC780_EXEC_US * NSEC_PER_USEC)
#define BUSY_LIMIT_US		(3 * SPLC780_CLEAR_US)

/*
 * No chip is quicker than this, so the flag is not looked at sooner. On some
 * clones it takes up to 15 us to rise, and until then says "ready".
 */
#define FASTEST_EXEC_NS		29000
#define FASTEST_CLEAR_NS	1180000

/* Waking up takes at least this long, so the alarm is set that much early. */
#define WAKE_UP_NS	4000

static void spin_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time))
		cpu_relax();
}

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

/* How long @op may keep a chip busy */
u32 splc780_wait_us(const struct splc780_bus *bus, const struct splc780_op *op)
{
	bool slow = op->wait == SPLC780_WAIT_CLEAR;
	u32 wait_us = slow ? bus->clear_us : bus->exec_us;

	if (op->wait == SPLC780_WAIT_SUPPLY)
		return SPLC780_SUPPLY_US;

	/* The waits of the start-up chart hold for a fast chip too. */
	if (op->type == SPLC780_OP_SYNC)
		return max_t(u32, wait_us, slow ? SPLC780_CLEAR_US : SPLC780_EXEC_US);

	return wait_us;
}

/* Note when the chip will be done with @op, which it got at @sent. False if only it can say. */
bool splc780_pace_reckon(struct splc780_pace *pace, const struct splc780_op *op, ktime_t sent)
{
	if (op->type == SPLC780_OP_SYNC || !pace->bus->read_back)
		pace->ready = ktime_add_us(sent, splc780_wait_us(pace->bus, op));
	else if (pace->stage == SPLC780_PACE_KNOWN && op->wait == SPLC780_WAIT_EXEC)
		pace->ready = ktime_add_ns(sent, pace->timing.enough_ns);
	else
		return false;

	return true;
}

/* Poll the busy flag until the instruction sent at @sent is done. */
static struct splc780_timing poll_flag(struct splc780_pace *pace, ktime_t sent)
{
	struct splc780_bus *bus = pace->bus;
	s64 busy_ns = 0, asked_ns, enough_ns;
	ktime_t answered;

	for (;;) {
		asked_ns = ktime_to_ns(ktime_sub(ktime_get(), sent));
		if (!pace->is_busy(pace, &answered) || bus->error)
			break;

		busy_ns = asked_ns;
		if (busy_ns > BUSY_LIMIT_US * NSEC_PER_USEC) {
			bus->error = -ETIMEDOUT;
			break;
		}
		if (busy_ns > WORST_EXEC_NS)
			splc780_sleep_until(ktime_add_ns(answered, busy_ns >> 2));
	}

	/*
	 * A thirty-second is for the drift of the oscillator. A slow bus or an
	 * interrupt makes the measurement long without making the chip slow, so it
	 * is capped by the worst case, or by twice what the chip was seen to need.
	 */
	enough_ns = ktime_to_ns(ktime_sub(answered, sent));
	enough_ns = min(enough_ns + (enough_ns >> 5),
			busy_ns < WORST_EXEC_NS ? WORST_EXEC_NS : 2 * busy_ns);

	return (struct splc780_timing){ min_t(s64, asked_ns, WORST_EXEC_NS), enough_ns };
}

/*
 * Polling after every byte would cost more GPIO calls than the byte, so a few
 * accesses to RAM are timed, and the rest is paced by that. One poll takes too
 * long to measure with. Instead the first comes when the chip was last found
 * ready, and then a little earlier with each access, for as long as that pays.
 */
static void time_access(struct splc780_pace *pace, ktime_t sent)
{
	u32 first_ns = pace->timing.asked_ns;
	struct splc780_timing timing;

	if (pace->stage == SPLC780_PACE_NARROWING)
		first_ns -= first_ns >> 5;

	/* A sleep would add its wake-up to the measurement. */
	spin_until(ktime_add_ns(sent, max_t(u32, first_ns, FASTEST_EXEC_NS)));
	timing = poll_flag(pace, sent);

	if (pace->stage == SPLC780_PACE_NARROWING && timing.enough_ns >= pace->timing.enough_ns) {
		pace->stage = SPLC780_PACE_KNOWN;
	} else if (!pace->bus->error) {
		pace->stage = SPLC780_PACE_NARROWING;
		pace->timing = timing;
	}
}

/* Wait for the chip to say that it is done with @op. */
void splc780_pace_measure(struct splc780_pace *pace, const struct splc780_op *op, ktime_t sent)
{
	if (op->type == SPLC780_OP_COMMAND) {
		bool slow = op->wait == SPLC780_WAIT_CLEAR;
		u32 least_ns = slow ? FASTEST_CLEAR_NS : FASTEST_EXEC_NS;

		splc780_sleep_until(ktime_add_ns(sent, max(least_ns, pace->timing.asked_ns)));
		poll_flag(pace, sent);
	} else {
		time_access(pace, sent);
	}

	pace->ready = ktime_get();
}
