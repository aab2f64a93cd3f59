// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parallel bus. It has one user at a time, the worker while that runs, and
 * so no lock.
 *
 * Nothing waits after an instruction. The time when the chip will be ready is
 * noted, and the next step for that chip sleeps until then.
 *
 * R/W is raised in turn_to_read() alone, which only read-back reaches.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "../chip/controller.h"
#include "bus.h"

/*
 * E is high and low for at least 450 ns each, in a cycle of at least 1000. The
 * rest is for ndelay() on a coarse counter. This also covers the data's set-up,
 * hold and access times.
 */
#define HALF_CYCLE_NS	600
#define RS_SETUP_NS	200
#define HOLD_NS		50

/* The busy flag is polled flat out for an instruction's time, then ever more slowly. */
#define WORST_EXEC_NS		(SPLC780_EXEC_US * NSEC_PER_USEC)
#define FASTEST_CLEAR_NS	1180000
#define BUSY_LIMIT_US		(3 * SPLC780_CLEAR_US)

/* The address counter moves one and a half clocks after the flag drops: 15 us at worst. */
#define ADDRESS_LAG_NS	50000

/* Waking up takes at least this long, so the alarm is set that much early. */
#define WAKE_UP_NS	3000

static void spin_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time))
		cpu_relax();
}

static void sleep_until(ktime_t time)
{
	ktime_t alarm = ktime_sub_ns(time, WAKE_UP_NS);

	while (ktime_before(ktime_get(), alarm)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
	}
	spin_until(time);
}

static void set_lines(struct splc780_bus *bus, struct gpio_desc **lines, unsigned int count,
		      unsigned long levels)
{
	if (!bus->error)
		bus->error = gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
}

static void set_enable(struct splc780_bus *bus, struct splc780_bus_chip *chip, bool high)
{
	struct gpio_desc **enable = &chip->lines[bus->width];

	if (high || bus->heard || bus->error) {
		set_lines(bus, enable, 1, high);
		return;
	}

	/*
	 * Older kernels report a dead expander only for a change of direction.
	 * That may cost more than a level, so it is used once an update.
	 */
	bus->error = gpiod_direction_output(*enable, 0);
	bus->heard = true;
}

static void set_rs(struct splc780_bus *bus, bool high)
{
	if (bus->rs_high == high)
		return;

	set_lines(bus, &bus->rs, 1, high);
	bus->rs_high = high;
	ndelay(RS_SETUP_NS);
}

static void turn_to_read(struct splc780_bus *bus)
{
	unsigned int i;

	if (bus->reading)
		return;

	for (i = 0; i < bus->width && !bus->error; i++)
		bus->error = gpiod_direction_input(bus->chips[0].lines[i]);
	set_lines(bus, &bus->rw, 1, 1);
	bus->reading = true;
	ndelay(RS_SETUP_NS);
}

static void turn_to_write(struct splc780_bus *bus)
{
	unsigned int i;

	if (!bus->reading)
		return;

	set_lines(bus, &bus->rw, 1, 0);
	ndelay(RS_SETUP_NS);
	for (i = 0; i < bus->width && !bus->error; i++)
		bus->error = gpiod_direction_output(bus->chips[0].lines[i], 0);
	bus->reading = false;
}

/* Send the top of @bits in one strobe. The wait that follows keeps E low for long enough. */
static void write_strobe(struct splc780_bus *bus, struct splc780_bus_chip *chip, u8 bits)
{
	set_lines(bus, chip->lines, bus->width + 1, bits >> (8 - bus->width) | BIT(bus->width));
	ndelay(HALF_CYCLE_NS);
	set_enable(bus, chip, false);
}

static void write_op(struct splc780_bus *bus, struct splc780_bus_chip *chip,
		     const struct splc780_op *op)
{
	write_strobe(bus, chip, op->value);
	if (bus->width == 4 && op->type != SPLC780_OP_SYNC) {
		ndelay(HALF_CYCLE_NS);
		write_strobe(bus, chip, op->value << 4);
	}
}

static u8 read_strobe(struct splc780_bus *bus, struct splc780_bus_chip *chip, ktime_t *sampled)
{
	unsigned long levels = 0;

	set_enable(bus, chip, true);
	ndelay(HALF_CYCLE_NS);
	if (!bus->error)
		bus->error = gpiod_get_array_value_cansleep(bus->width, chip->lines, NULL, &levels);
	if (sampled)
		*sampled = ktime_get();
	set_enable(bus, chip, false);
	ndelay(HALF_CYCLE_NS);

	return levels;
}

/* @sampled, unless NULL, gets a time by which the top bit had been read. */
static u8 read_byte(struct splc780_bus *bus, struct splc780_bus_chip *chip, ktime_t *sampled)
{
	u8 first = read_strobe(bus, chip, sampled);

	return bus->width == 8 ? first : first << 4 | read_strobe(bus, chip, NULL);
}

/* Poll the busy flag until the instruction sent at @sent is done. */
static struct splc780_timing poll_flag(struct splc780_bus *bus, struct splc780_bus_chip *chip,
				       ktime_t sent)
{
	s64 busy_ns = 0, asked_ns, enough_ns;
	ktime_t answered;

	for (;;) {
		asked_ns = ktime_to_ns(ktime_sub(ktime_get(), sent));
		if (!(read_byte(bus, chip, &answered) & SPLC780_STATUS_BUSY) || bus->error)
			break;

		busy_ns = asked_ns;
		if (busy_ns > BUSY_LIMIT_US * NSEC_PER_USEC) {
			bus->error = -ETIMEDOUT;
			break;
		}
		if (busy_ns > WORST_EXEC_NS)
			sleep_until(ktime_add_ns(answered, busy_ns >> 2));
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
static void time_access(struct splc780_bus *bus, struct splc780_bus_chip *chip, ktime_t sent)
{
	u32 first_ns = chip->timing.asked_ns;
	struct splc780_timing timing;

	if (chip->pace == SPLC780_PACE_NARROWING)
		first_ns -= first_ns >> 4;

	/* A sleep would add its wake-up to the measurement. */
	spin_until(ktime_add_ns(sent, first_ns));
	timing = poll_flag(bus, chip, sent);

	if (chip->pace == SPLC780_PACE_NARROWING && timing.enough_ns >= chip->timing.enough_ns) {
		chip->pace = SPLC780_PACE_KNOWN;
	} else if (!bus->error) {
		chip->pace = SPLC780_PACE_NARROWING;
		chip->timing = timing;
	}
}

static void check_address(struct splc780_bus *bus, struct splc780_bus_chip *chip, u8 address)
{
	sleep_until(ktime_add_ns(chip->ready, ADDRESS_LAG_NS));

	if (read_byte(bus, chip, NULL) != address && !bus->error)
		bus->error = -EIO;
}

/* When the chip will be done with @op, which it got at @sent */
static ktime_t ready_after(struct splc780_bus *bus, struct splc780_bus_chip *chip,
			   const struct splc780_op *op, ktime_t sent)
{
	u32 wait_us = op->wait ? bus->clear_us : bus->exec_us;

	/* The waits of the start-up chart hold for a fast chip too. */
	if (op->type == SPLC780_OP_SYNC)
		wait_us = max_t(u32, wait_us, op->wait ? SPLC780_CLEAR_US : SPLC780_EXEC_US);
	if (op->type == SPLC780_OP_SYNC || !bus->read_back)
		return ktime_add_us(sent, wait_us);
	if (chip->pace == SPLC780_PACE_KNOWN && !op->wait)
		return ktime_add_ns(sent, chip->timing.enough_ns);

	ndelay(HALF_CYCLE_NS);
	set_rs(bus, false);
	turn_to_read(bus);

	if (op->type == SPLC780_OP_COMMAND) {
		u32 likely_ns = op->wait ? FASTEST_CLEAR_NS : chip->timing.asked_ns;

		sleep_until(ktime_add_ns(sent, likely_ns));
		poll_flag(bus, chip, sent);
	} else {
		time_access(bus, chip, sent);
	}

	return ktime_get();
}

/* Carry out one step, unless the bus has failed. A read's result is stored in @op. */
void splc780_bus_send(struct splc780_bus *bus, unsigned int index, struct splc780_op *op)
{
	struct splc780_bus_chip *chip = &bus->chips[index];
	ktime_t sent;

	set_rs(bus, op->type == SPLC780_OP_WRITE || op->type == SPLC780_OP_READ);
	if (op->type == SPLC780_OP_READ || op->type == SPLC780_OP_CHECK)
		turn_to_read(bus);
	else
		turn_to_write(bus);

	if (op->type == SPLC780_OP_CHECK) {
		check_address(bus, chip, op->value);
		return;
	}

	sleep_until(chip->ready);
	if (op->type == SPLC780_OP_READ)
		op->value = read_byte(bus, chip, NULL);
	else
		write_op(bus, chip, op);
	sent = ktime_get();
	ndelay(HOLD_NS);

	chip->ready = ready_after(bus, chip, op, sent);
}

/* With the next steps, check the GPIO controller and measure the chips' speed again. */
void splc780_bus_recheck(struct splc780_bus *bus)
{
	unsigned int i;

	bus->heard = false;
	for (i = 0; i < bus->chip_count; i++)
		bus->chips[i].pace = SPLC780_PACE_UNKNOWN;
}

/* Leave no line floating while nothing is sent. */
void splc780_bus_rest(struct splc780_bus *bus)
{
	turn_to_write(bus);
}

/*
 * Forget any failure and drive every line low, which is safe for a panel without
 * power. The next step waits for as long as a chip needs after power comes.
 */
void splc780_bus_reset(struct splc780_bus *bus)
{
	unsigned int i;

	bus->error = 0;
	splc780_bus_recheck(bus);
	for (i = 0; i < bus->chip_count; i++)
		set_enable(bus, &bus->chips[i], false);
	ndelay(HALF_CYCLE_NS);

	/* After a failure, neither level can be trusted. */
	bus->reading = bus->read_back;
	bus->rs_high = true;
	turn_to_write(bus);
	set_rs(bus, false);
	set_lines(bus, bus->chips[0].lines, bus->width, 0);

	for (i = 0; i < bus->chip_count; i++)
		bus->chips[i].ready = ktime_add_us(ktime_get(), splc780_hd44780.power_up_us);
}
