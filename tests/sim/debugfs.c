// SPDX-License-Identifier: GPL-2.0-only
/*
 * What tests see, in /sys/kernel/debug/<device>/:
 *
 *   glass     a struct sim_glass
 *   film      one for each change since "film 1" was written to control
 *   counters  lines of "name value"
 *   traffic   for each I2C address, a line of "<reads> <writes> <bytes written> <value>"
 *   contacts  takes any number of struct sim_move, in one write
 *   control   takes "oscillator <kHz>", "film <0|1>", "failing <0|1>", "forgive",
 *             "<fault> <strobes before it> <value>", "strobe <RS> <DB0-DB7>",
 *             "reset_works <0|1>", "late <nth GPIO call from now>", "flag_lag <ns>",
 *             "read_ns <ns>" and "pwm_stops <0|1>"; for an I2C module also
 *             "refuse <nth byte from now> <1 if it acts all the same>", "hang <ms>",
 *             "press <ports>", "bystander <0|1>", "latch <address> <value>" and
 *             "sensor <address> <value>"; for its light chip "light_chip <kind> <address>",
 *             which fits one, "light_gone <0|1>", "light_dip <nth message from now>" and
 *             "light_refuse <nth message from now>"
 */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "sim.h"

static ssize_t glass_read(struct file *file, char __user *to, size_t count, loff_t *pos)
{
	struct sim *sim = file->private_data;
	struct sim_glass glass;

	spin_lock_irq(&sim->lock);
	sim_panel_look(&sim->panel, sim_now(sim), &glass);
	spin_unlock_irq(&sim->lock);

	return simple_read_from_buffer(to, count, pos, &glass, sizeof(glass));
}

static ssize_t film_read(struct file *file, char __user *to, size_t count, loff_t *pos)
{
	struct sim *sim = file->private_data;

	if (sim->frames == SIM_FILM_FRAMES)
		return -EOVERFLOW;

	return simple_read_from_buffer(to, count, pos, sim->film, sim->frames * sizeof(*sim->film));
}

static int counters_show(struct seq_file *seq, void *unused)
{
	struct sim *sim = seq->private;
	const struct sim_light_chip *chip = &sim->light_chip;
	unsigned int i;

	spin_lock_irq(&sim->lock);
	/* Lets a fault end on time while the bus is quiet. */
	sim_panel_sense(&sim->panel, sim_now(sim), 0);
	seq_printf(seq, "light_read %llu\nlight_current %llu\nlight_while_resetting %llu\n",
		   chip->forbidden_reads, chip->too_much_current, chip->while_resetting);
	for (i = 0; i < SIM_COUNTERS; i++)
		seq_printf(seq, "%s %llu\n", sim_counter_names[i], sim->panel.counters[i]);
	seq_printf(seq, "calls %llu\nlight %u\nlight_changes %llu\nv0 %u\n",
		   sim->calls, sim->light, sim->light_changes, sim->v0);
	seq_printf(seq, "color %u\ncolor_changes %llu\ncolor_changed_at %llu\nlight_resets %llu\n",
		   chip->color, chip->color_changes, chip->color_changed_at, chip->resets);
	seq_printf(seq, "powered %d\nlevels %u\nfault %d\nfault_ends %llu\n", sim->panel.powered,
		   sim->driven & sim->levels, sim->panel.fault, sim->panel.fault_ends);
	seq_printf(seq, "bytes %llu\nlongest_transfer %llu\nrefuse_in %u\nrefused_at %llu\n",
		   sim->bytes, sim->longest_transfer, sim->refuse_in, sim->refused_at);
	seq_printf(seq, "adapter %d\nbystander_reads %llu\nbystander_wait %llu\n",
		   sim->bus.adapter.nr, sim->bus.bystander_reads, sim->bus.bystander_wait);
	seq_printf(seq, "bus_busy_ns %llu\nbroken_off %u\n", sim->bus.busy_ns, sim->bus.broken_off);
	seq_printf(seq, "contacts_moved_at %llu\n", sim->contacts.moved_at);
	spin_unlock_irq(&sim->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);
DEFINE_SHOW_ATTRIBUTE(sim_traffic);

/* What a fault made of good traffic. Violations at the pins stay, unless it excuses them. */
static void forgive(struct sim *sim)
{
	unsigned int i;

	for (i = 0; i < SIM_POWER_UPS; i++)
		if (i < SIM_E_CYCLE || sim->target.excused & BIT(i))
			sim->panel.counters[i] = 0;
	sim->target.excused = 0;
}

static int control(struct sim *sim, const char *word, u64 first, u64 second)
{
	static const char * const faults[] = {
		[SIM_NO_FAULT] = "heal",
		[SIM_STRAY_STROBE] = "stray",
		[SIM_LOST_STROBE] = "lose",
		[SIM_FLIPPED_BIT] = "flip",
		[SIM_BROWN_OUT] = "brownout",
		[SIM_UNPLUGGED] = "unplug",
		[SIM_STUCK_BUSY] = "stuck",
	};
	int fault = match_string(faults, ARRAY_SIZE(faults), word);
	struct sim_panel *panel = &sim->panel;
	u64 now = sim_now(sim);

	if (fault >= 0) {
		sim_panel_inject(panel, now, fault, first, second);
	} else if (!strcmp(word, "oscillator") && first) {
		sim_panel_set_oscillator(panel, first);
	} else if (!strcmp(word, "flag_lag")) {
		sim_panel_set_flag_lag(panel, first);
	} else if (!strcmp(word, "read_ns")) {
		sim->read_ns = first;
	} else if (!strcmp(word, "pwm_stops")) {
		sim->pwm_stops = first;
	} else if (!strcmp(word, "film")) {
		sim->filming = first;
		if (first) {
			sim_panel_look(panel, now, sim->film);
			sim->frames = 1;
		}
	} else if (!strcmp(word, "failing")) {
		sim->failing = first;
	} else if (!strcmp(word, "reset_works")) {
		panel->reset_works = first;
	} else if (!strcmp(word, "late")) {
		sim->late_call = sim->calls + first;
	} else if (!strcmp(word, "forgive")) {
		forgive(sim);
	} else if (!strcmp(word, "refuse")) {
		sim->refuse_in = first;
		sim->refused_byte_acts = second;
	} else if (!strcmp(word, "hang")) {
		WRITE_ONCE(sim->bus.hang_ms, first);
	} else if (!strcmp(word, "press")) {
		sim_target_press(&sim->target, first);
	} else if (!strcmp(word, "bystander") && sim->bus.clock_ns) {
		sim_run_bystander(sim, first);
	} else if (!strcmp(word, "latch")) {
		return sim_add_neighbour(sim, first, SIM_LATCH, second);
	} else if (!strcmp(word, "sensor")) {
		return sim_add_neighbour(sim, first, SIM_SENSOR, second);
	} else if (!strcmp(word, "light_chip")) {
		return sim_fit_light_chip(sim, first, second);
	} else if (!strcmp(word, "light_gone")) {
		sim->light_chip.gone = first;
	} else if (!strcmp(word, "light_dip")) {
		sim->light_chip.dip_in = first;
	} else if (!strcmp(word, "light_refuse")) {
		sim->light_chip.refuse_in = first;
	} else if (!strcmp(word, "strobe")) {
		sim_controller_rise(panel->chips, now, first, false);
		sim_controller_fall(panel->chips, now, first, false, second);
	} else {
		return -EINVAL;
	}

	return 0;
}

static ssize_t control_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	struct sim *sim = file->private_data;
	char line[64] = "", word[16];
	u64 first = 0, second = 0;
	int err;

	if (copy_from_user(line, from, min(count, sizeof(line) - 1)))
		return -EFAULT;
	if (sscanf(line, "%15s %llu %llu", word, &first, &second) < 1)
		return -EINVAL;

	if (!strcmp(word, "film") && !sim->film) {
		sim->film = vmalloc(array_size(SIM_FILM_FRAMES, sizeof(*sim->film)));
		if (!sim->film)
			return -ENOMEM;
	}

	spin_lock_irq(&sim->lock);
	err = control(sim, word, first, second);
	spin_unlock_irq(&sim->lock);

	return err ?: count;
}

static ssize_t contacts_write(struct file *file, const char __user *from, size_t count, loff_t *pos)
{
	return sim_play_moves(file->private_data, from, count) ?: count;
}

static const struct file_operations glass_fops = {
	.owner = THIS_MODULE, .open = simple_open, .read = glass_read,
};

static const struct file_operations film_fops = {
	.owner = THIS_MODULE, .open = simple_open, .read = film_read,
};

static const struct file_operations control_fops = {
	.owner = THIS_MODULE, .open = simple_open, .write = control_write,
};

static const struct file_operations contacts_fops = {
	.owner = THIS_MODULE, .open = simple_open, .write = contacts_write,
};

static void remove_files(void *data)
{
	struct sim *sim = data;

	debugfs_lookup_and_remove(dev_name(sim->dev), NULL);
	vfree(sim->film);
}

int sim_add_debugfs(struct sim *sim)
{
	struct dentry *dir = debugfs_create_dir(dev_name(sim->dev), NULL);

	debugfs_create_file("glass", 0400, dir, sim, &glass_fops);
	debugfs_create_file("film", 0400, dir, sim, &film_fops);
	debugfs_create_file("counters", 0400, dir, sim, &counters_fops);
	debugfs_create_file("traffic", 0400, dir, sim, &sim_traffic_fops);
	debugfs_create_file("contacts", 0200, dir, sim, &contacts_fops);
	debugfs_create_file("control", 0200, dir, sim, &control_fops);

	return devm_add_action_or_reset(sim->dev, remove_files, sim);
}
