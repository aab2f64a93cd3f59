// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C transfer in time. A byte takes nine clocks and acts at its acknowledge;
 * a start and a stop take half a clock each, and a repeated start a whole one.
 *
 * The caller sleeps once, as on an adapter with a FIFO and an interrupt. Bytes
 * are played to the chip afterwards, each with its own time, or earlier by
 * whoever looks at the panel meanwhile.
 */
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/rwsem.h>
#include <linux/sched.h>

#include "sim.h"

#define CLOCKS_PER_BYTE		9

/* The host cannot know at which byte a transfer ended, and so what to hold as E falls. */
#define UPSET_BY_REFUSAL	(BIT(SIM_CONTROL_HOLD) | BIT(SIM_DATA_HOLD))

struct sim_transfer {
	struct i2c_msg *msg;
	/* The next byte of @msg, where 0 is its address, and when that is acknowledged */
	unsigned int index;
	u64 at;
	u32 clock_ns;
	unsigned int bytes_left;
	/* The adapter gives up when those have gone. */
	bool breaks_off;
	u64 starts, ends;
	int err;
};

/* The modules on all buses. A transfer holds the lock for reading, so that its module stays. */
static LIST_HEAD(modules);
static DECLARE_RWSEM(modules_lock);

/* Returns the acknowledge. */
static bool play_byte(struct sim *sim, struct sim_transfer *transfer)
{
	struct i2c_msg *msg = transfer->msg;
	bool read = msg->flags & I2C_M_RD, refused, taken;
	unsigned int index = transfer->index;
	u64 at = transfer->at;

	sim->bytes++;
	if (read && index) {
		/* The chip looks at its ports at the acknowledge before. */
		msg->buf[index - 1] = sim_target_read(&sim->target,
						      at - CLOCKS_PER_BYTE * transfer->clock_ns);
		return true;
	}

	refused = sim->refuse_in && !--sim->refuse_in;
	if (refused)
		sim->refused_at = at;
	if (sim->failing || (refused && !sim->refused_byte_acts))
		return false;

	taken = index ? sim_target_write(&sim->target, at, msg->buf[index - 1]) :
			sim_target_start(&sim->target, at, read);

	return taken && !refused;
}

static void follow_light(struct sim *sim)
{
	if (sim->light_on_port)
		sim_feed_light(sim, sim->light_feed);
}

/* Bring the module up to @now. The caller holds its lock. */
void sim_play(struct sim *sim, u64 now)
{
	struct sim_transfer *transfer = sim->transfer;

	while (transfer && transfer->bytes_left && transfer->at <= now) {
		bool acknowledged = play_byte(sim, transfer);

		follow_light(sim);
		sim_shoot_frame(sim, transfer->at);
		transfer->ends = transfer->at + transfer->clock_ns / 2;
		transfer->at += CLOCKS_PER_BYTE * transfer->clock_ns;
		transfer->bytes_left--;

		if (!acknowledged) {
			transfer->err = transfer->index ? -EREMOTEIO : -ENXIO;
			transfer->bytes_left = 0;
			sim->target.excused |= UPSET_BY_REFUSAL;
		} else if (transfer->index++ == transfer->msg->len) {
			transfer->index = 0;
			transfer->msg++;
			transfer->at += transfer->clock_ns;
		}
	}

	sim_target_answers(&sim->target, now);
	follow_light(sim);
	sim_light_chip_is_alive(sim, now);
}

static void sleep_until(u64 time)
{
	ktime_t alarm = ns_to_ktime(time);

	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS));
}

/* From the start to the stop, for this many bytes in this many messages */
static u64 wire_ns(u32 clock_ns, unsigned int bytes, unsigned int messages)
{
	return (u64)clock_ns * (CLOCKS_PER_BYTE * bytes + messages);
}

static void hold_bus(struct sim_transfer *transfer, unsigned int bytes, unsigned int messages)
{
	transfer->starts = ktime_get_ns();
	transfer->ends = transfer->starts + wire_ns(transfer->clock_ns, bytes, messages);
	sleep_until(transfer->ends);
}

/* When the transfer will be over, unless a fault strikes meanwhile */
static u64 likely_end(struct sim *sim, const struct sim_transfer *transfer, int count, u64 now)
{
	unsigned int bytes = transfer->bytes_left;

	if (sim->failing || !sim_target_answers(&sim->target, now))
		bytes = 1;
	if (sim->refuse_in)
		bytes = min(bytes, sim->refuse_in);

	return now + wire_ns(transfer->clock_ns, bytes, bytes == transfer->bytes_left ? count : 1);
}

static int transfer_to(struct sim *sim, struct sim_transfer *transfer, int count)
{
	u64 start, wake;

	spin_lock_irq(&sim->lock);
	start = sim_now(sim);
	transfer->starts = start;
	transfer->at = start + transfer->clock_ns / 2 + CLOCKS_PER_BYTE * transfer->clock_ns;
	wake = likely_end(sim, transfer, count, start);
	sim->transfer = transfer;
	sim->calls++;

	while (transfer->bytes_left) {
		spin_unlock_irq(&sim->lock);
		sleep_until(wake);
		spin_lock_irq(&sim->lock);
		sim_now(sim);
		wake = transfer->at + transfer->clock_ns / 2;
	}

	if (transfer->breaks_off && !transfer->err) {
		transfer->err = -EIO;
		sim->target.excused |= UPSET_BY_REFUSAL;
	}
	sim->transfer = NULL;
	sim->longest_transfer = max(sim->longest_transfer, transfer->ends - start);
	spin_unlock_irq(&sim->lock);

	return transfer->err;
}

static bool is_reached(const struct sim *sim, const struct sim *host)
{
	u8 selected = host->bus.addresses[host->bus.multiplexer].value;

	return sim->host == host->dev->of_node && (!sim->channels || sim->channels & selected);
}

static bool light_chip_answers(struct sim *sim, const struct i2c_msg *msgs, int count)
{
	bool answers;

	spin_lock_irq(&sim->lock);
	answers = !sim->failing && sim_light_chip_start(sim, sim_now(sim), msgs, count);
	spin_unlock_irq(&sim->lock);

	return answers;
}

static int transfer_to_light_chip(struct sim *sim, struct sim_transfer *transfer, int count)
{
	bool taken;

	hold_bus(transfer, transfer->bytes_left, count);
	spin_lock_irq(&sim->lock);
	taken = sim_light_chip_take(sim, sim_now(sim), transfer->msg, count);
	spin_unlock_irq(&sim->lock);

	return taken ? 0 : -EREMOTEIO;
}

/* Carry out messages for one address on the bus that @host has. Returns 0 or an error. */
int sim_transfer(struct sim *host, struct i2c_msg *msgs, int count)
{
	struct sim_transfer transfer = { .msg = msgs, .clock_ns = host->bus.clock_ns };
	struct sim *sim, *found = NULL, *lit = NULL;
	u32 hang_ms = READ_ONCE(host->bus.hang_ms);
	int i, err = -ENXIO;

	if (hang_ms) {
		sleep_until(ktime_get_ns() + (u64)hang_ms * NSEC_PER_MSEC);
		return -ETIMEDOUT;
	}

	for (i = 0; i < count; i++)
		transfer.bytes_left += 1 + msgs[i].len;
	transfer.breaks_off = host->bus.breaks_after && msgs->len > host->bus.breaks_after;
	if (transfer.breaks_off)
		transfer.bytes_left = 1 + host->bus.breaks_after;

	if (msgs->addr == SIM_BYSTANDER) {
		sim_bystander_served(host, msgs, count);
		hold_bus(&transfer, transfer.bytes_left, count);
		return 0;
	}

	down_read(&modules_lock);
	list_for_each_entry(sim, &modules, on_a_bus) {
		if (is_reached(sim, host) && sim->address == msgs->addr)
			found = sim;
		else if (is_reached(sim, host) && light_chip_answers(sim, msgs, count))
			lit = sim;
	}
	if (sim_offer_to_neighbours(host, msgs, count)) {
		hold_bus(&transfer, transfer.bytes_left, count);
		err = 0;
	} else if (found) {
		err = transfer_to(found, &transfer, count);
	} else if (lit) {
		err = transfer_to_light_chip(lit, &transfer, count);
	} else {
		hold_bus(&transfer, 1, 1);
	}
	up_read(&modules_lock);

	spin_lock_irq(&host->lock);
	host->bus.busy_ns += transfer.ends - transfer.starts;
	host->bus.broken_off += err == -EIO;
	spin_unlock_irq(&host->lock);

	return err == -ENXIO ? host->bus.no_answer : err;
}

static void leave_bus(void *data)
{
	struct sim *sim = data;

	down_write(&modules_lock);
	list_del(&sim->on_a_bus);
	up_write(&modules_lock);
	of_node_put(sim->host);
}

/* Put the module's I2C chip, if it has one, on its own bus or on that of the one it is beside. */
int sim_add_target(struct sim *sim)
{
	struct device_node *node = sim->dev->of_node;
	u32 pins[SIM_PORTS], light_chip[2], loaded = 0;
	const char *name;
	unsigned int i;

	if (of_property_read_string(node, "i2c-chip", &name))
		return 0;
	if (of_property_read_u32(node, "i2c-address", &sim->address) ||
	    of_property_read_u32_array(node, "port-pins", pins, SIM_PORTS) ||
	    !sim_target_init(&sim->target, &sim->panel, name, pins, sim->inverted))
		return -EINVAL;

	of_property_read_u32(node, "i2c-channels", &sim->channels);
	of_property_read_u32(node, "loaded-ports", &loaded);
	sim_target_load(&sim->target, loaded);
	for (i = 0; i < SIM_PORTS; i++)
		sim->light_on_port |= sim->target.pins[i] == SIM_LIGHT;
	if (!of_property_read_u32_array(node, "light-chip", light_chip, 2) &&
	    sim_fit_light_chip(sim, light_chip[0], light_chip[1]))
		return -EINVAL;
	sim->host = of_parse_phandle(node, "beside", 0) ?: of_node_get(node);

	down_write(&modules_lock);
	list_add(&sim->on_a_bus, &modules);
	up_write(&modules_lock);

	return devm_add_action_or_reset(sim->dev, leave_bus, sim);
}
