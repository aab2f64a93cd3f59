// SPDX-License-Identifier: GPL-2.0-only
/*
 * This bus turns each operation into levels on GPIO lines. It queues nothing.
 *
 * A write to a GPIO controller may be posted: it can reach the pin microseconds
 * after the call, directly behind the write before it. So every wait begins by
 * flushing the write, with a read from the same controller.
 *
 * Only switch_to_read() raises R/W, and it is reached only with read-back.
 */
#include <linux/bitops.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"
#include "provider.h"

/*
 * E must stay high for at least 450 ns, and low for as long, and a whole cycle must take
 * 1000 ns. The extra time allows for ndelay() on a coarse counter, such as the Pi's, which
 * ticks every 52 ns. Half a cycle also covers the data's set-up, hold and access times.
 */
#define HALF_CYCLE_NS	560
#define RS_SETUP_NS	200
#define HOLD_NS		50

static struct splc780_gpio *to_gpio(struct splc780_bus *bus)
{
	return container_of(bus, struct splc780_gpio, bus);
}

/**
 * splc780_gpio_flush_write() - wait until a posted write has reached its pin
 * @line: the line that was written
 *
 * A controller that sleeps has finished by the time it returns, and is not read.
 * If a controller cannot be read, the attempt does no harm.
 *
 * Context: Any. It does not sleep, and needs no lock.
 */
void splc780_gpio_flush_write(struct gpio_desc *line)
{
	if (!gpiod_cansleep(line))
		gpiod_get_raw_value(line);
}

static void flush_data_writes(struct splc780_gpio_chip *chip)
{
	unsigned int i;

	for_each_set_bit(i, &chip->flush_lines, ARRAY_SIZE(chip->lines))
		gpiod_get_raw_value(chip->lines[i]);
}

static void set_lines(struct splc780_gpio *gpio, struct gpio_desc **lines, unsigned int count,
		      unsigned long levels)
{
	if (!gpio->bus.error)
		gpio->bus.error = gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
}

static void set_line(struct splc780_gpio *gpio, struct gpio_desc *line, bool high)
{
	set_lines(gpio, &line, 1, high);
	splc780_gpio_flush_write(line);
}

static void set_enable(struct splc780_gpio *gpio, struct splc780_gpio_chip *chip, bool high)
{
	struct gpio_desc *enable = chip->lines[gpio->width];

	if (high || gpio->answered || gpio->bus.error) {
		set_line(gpio, enable, high);
		return;
	}

	/*
	 * Older kernels report that an expander does not answer only when a line's
	 * direction is set. That can cost more than setting its level, so it is done
	 * once in each update.
	 */
	gpio->bus.error = gpiod_direction_output(enable, 0);
	splc780_gpio_flush_write(enable);
	gpio->answered = true;
}

static void set_rs(struct splc780_gpio *gpio, bool high)
{
	if (gpio->rs_high == high)
		return;

	ndelay(HOLD_NS);
	set_line(gpio, gpio->rs, high);
	gpio->rs_high = high;
	ndelay(RS_SETUP_NS);
}

static void switch_to_read(struct splc780_gpio *gpio)
{
	unsigned int i;

	if (gpio->reading)
		return;

	for (i = 0; i < gpio->width && !gpio->bus.error; i++)
		gpio->bus.error = gpiod_direction_input(gpio->chips[0].lines[i]);
	flush_data_writes(gpio->chips);
	set_line(gpio, gpio->rw, true);
	gpio->reading = true;
	ndelay(RS_SETUP_NS);
}

static void switch_to_write(struct splc780_gpio *gpio)
{
	unsigned int i;

	if (!gpio->reading)
		return;

	set_line(gpio, gpio->rw, false);
	ndelay(RS_SETUP_NS);
	for (i = 0; i < gpio->width && !gpio->bus.error; i++)
		gpio->bus.error = gpiod_direction_output(gpio->chips[0].lines[i], 0);
	gpio->reading = false;
}

/* Send the top of @bits in one strobe. The wait that follows keeps E low for long enough. */
static void write_strobe(struct splc780_gpio *gpio, struct splc780_gpio_chip *chip, u8 bits)
{
	unsigned int width = gpio->width;

	set_lines(gpio, chip->lines, width + 1, bits >> (8 - width) | BIT(width));
	flush_data_writes(chip);
	ndelay(HALF_CYCLE_NS);
	set_enable(gpio, chip, false);
}

static void write_op(struct splc780_gpio *gpio, struct splc780_gpio_chip *chip,
		     const struct splc780_op *op)
{
	write_strobe(gpio, chip, op->value);
	if (gpio->width == 4 && op->type != SPLC780_OP_SYNC) {
		ndelay(HALF_CYCLE_NS);
		write_strobe(gpio, chip, op->value << 4);
	}
}

static u8 read_strobe(struct splc780_gpio *gpio, struct splc780_gpio_chip *chip, ktime_t *sampled)
{
	unsigned long levels = 0;

	set_enable(gpio, chip, true);
	ndelay(HALF_CYCLE_NS);
	if (!gpio->bus.error)
		gpio->bus.error = gpiod_get_array_value_cansleep(gpio->width, chip->lines, NULL,
								 &levels);
	if (sampled)
		*sampled = ktime_get();
	set_enable(gpio, chip, false);
	ndelay(HALF_CYCLE_NS);

	return levels;
}

/* Unless @sampled is NULL, it receives a time just after the top bit was read. */
static u8 read_byte(struct splc780_gpio *gpio, struct splc780_gpio_chip *chip, ktime_t *sampled)
{
	u8 first = read_strobe(gpio, chip, sampled);

	return gpio->width == 8 ? first : first << 4 | read_strobe(gpio, chip, NULL);
}

static bool is_busy(struct splc780_pace *pace, ktime_t *sampled)
{
	struct splc780_gpio_chip *chip = container_of(pace, struct splc780_gpio_chip, pace);

	return read_byte(to_gpio(pace->bus), chip, sampled) & SPLC780_STATUS_BUSY;
}

static void check_address(struct splc780_gpio *gpio, struct splc780_gpio_chip *chip, u8 address)
{
	splc780_sleep_until(ktime_add_ns(chip->pace.ready, SPLC780_ADDRESS_LAG_NS));

	if (read_byte(gpio, chip, NULL) != address && !gpio->bus.error)
		gpio->bus.error = -EIO;
}

static void transfer(struct splc780_gpio *gpio, struct splc780_gpio_chip *chip,
		     struct splc780_op *op)
{
	ktime_t sent;

	splc780_sleep_until(chip->pace.ready);
	if (op->type == SPLC780_OP_READ)
		op->value = read_byte(gpio, chip, NULL);
	else
		write_op(gpio, chip, op);
	sent = ktime_get();

	/* Only a second chip or a read can change a line within the hold time. */
	if (gpio->bus.chips > 1 || gpio->bus.read_back)
		ndelay(HOLD_NS);

	if (splc780_pace_estimate(&chip->pace, op, sent))
		return;

	ndelay(HALF_CYCLE_NS);
	set_rs(gpio, false);
	switch_to_read(gpio);
	splc780_pace_measure(&chip->pace, op, sent);
}

/*
 * Lines that sleep are on an expander, whose bus is shared. All the time spent here is
 * charged to that bus, except for the wait until the chip is ready.
 */
static void gpio_send(struct splc780_bus *bus, unsigned int index, struct splc780_op *op)
{
	struct splc780_gpio *gpio = to_gpio(bus);
	struct splc780_gpio_chip *chip = &gpio->chips[index];
	ktime_t since = bus->share.bus ? ktime_get() : 0;

	set_rs(gpio, splc780_op_is_data(op));
	if (splc780_op_is_read(op))
		switch_to_read(gpio);
	else
		switch_to_write(gpio);

	if (since) {
		splc780_share_charge(&bus->share, since);
		since = max(ktime_get(), chip->pace.ready);
	}

	if (op->type == SPLC780_OP_CHECK)
		check_address(gpio, chip, op->value);
	else
		transfer(gpio, chip, op);

	if (since)
		splc780_share_charge(&bus->share, since);
}

/* Have the next operations check the GPIO controller and measure the chips' speed again. */
static void gpio_recheck(struct splc780_bus *bus, bool refresh)
{
	struct splc780_gpio *gpio = to_gpio(bus);
	unsigned int i;

	gpio->answered = false;
	for (i = 0; i < bus->chips; i++)
		gpio->chips[i].pace.stage = SPLC780_PACE_UNKNOWN;
}

static void gpio_flush(struct splc780_bus *bus, bool rest)
{
	if (rest)
		switch_to_write(to_gpio(bus));
}

static void gpio_reset(struct splc780_bus *bus)
{
	struct splc780_gpio *gpio = to_gpio(bus);
	unsigned int i;

	gpio_recheck(bus, true);
	for (i = 0; i < bus->chips; i++)
		set_enable(gpio, &gpio->chips[i], false);
	ndelay(HALF_CYCLE_NS);

	/* After a failure the levels of R/W and RS are unknown, so force both to be set. */
	gpio->reading = bus->read_back;
	gpio->rs_high = true;
	switch_to_write(gpio);
	set_rs(gpio, false);
	set_lines(gpio, gpio->chips[0].lines, gpio->width, 0);
	flush_data_writes(gpio->chips);

	for (i = 0; i < bus->chips; i++)
		gpio->chips[i].pace.ready = ktime_add_us(ktime_get(), bus->controller->power_up_us);
}

static const struct splc780_bus_ops gpio_ops = {
	.reset = gpio_reset,
	.recheck = gpio_recheck,
	.send = gpio_send,
	.flush = gpio_flush,
};

static unsigned long find_flush_lines(struct gpio_desc **lines, unsigned int width)
{
	unsigned long flush_lines = 0;
	unsigned int i, later;

	for (i = 0; i <= width; i++) {
		struct device *provider = splc780_line_provider(lines[i]);
		bool last = !gpiod_cansleep(lines[i]);

		for (later = i + 1; later <= width; later++)
			last &= provider != splc780_line_provider(lines[later]);
		__assign_bit(i, &flush_lines, last);
	}

	return flush_lines;
}

/**
 * splc780_gpio_init() - make a bus of GPIO lines
 * @gpio: the bus, with its lines, its width and the panel's properties filled in
 *
 * Context: Probe. It may sleep, and needs no lock.
 */
void splc780_gpio_init(struct splc780_gpio *gpio)
{
	struct splc780_gpio_chip *chip;

	gpio->bus.ops = &gpio_ops;
	gpio->bus.wide = gpio->width == 8;
	for (chip = gpio->chips; chip < gpio->chips + gpio->bus.chips; chip++) {
		chip->flush_lines = find_flush_lines(chip->lines, gpio->width);
		chip->pace.bus = &gpio->bus;
		chip->pace.is_busy = is_busy;
	}
}
