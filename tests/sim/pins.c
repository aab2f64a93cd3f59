// SPDX-License-Identifier: GPL-2.0-only
/*
 * Edges become strobes here, and each is held against the slowest column of the
 * data sheets' timing tables. Faults are injected here too. Pure C: the caller
 * supplies the time and any locking.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pins.h"

#define E_CYCLE_NS		1000
#define E_PULSE_NS		450
#define CONTROL_SETUP_NS	60
#define CONTROL_HOLD_NS		20
#define DATA_SETUP_NS		195
#define DATA_HOLD_NS		10
#define READ_DELAY_NS		360

#define PULLED_UP		(SIM_DATA | SIM_RS | SIM_RW)
#define LOGIC_PINS		(PULLED_UP | SIM_E(0) | SIM_E(1))

const char * const sim_counter_names[SIM_COUNTERS] = {
	[SIM_WHILE_BUSY] = "while_busy",
	[SIM_READ_AFTER_WRITE] = "read_after_write",
	[SIM_NO_SUCH_ADDRESS] = "no_such_address",
	[SIM_FORBIDDEN] = "forbidden",
	[SIM_FOLLOWER_UNSETTLED] = "follower_unsettled",
	[SIM_E_CYCLE] = "e_cycle",
	[SIM_E_HIGH] = "e_high",
	[SIM_E_LOW] = "e_low",
	[SIM_CONTROL_SETUP] = "control_setup",
	[SIM_CONTROL_HOLD] = "control_hold",
	[SIM_DATA_SETUP] = "data_setup",
	[SIM_DATA_HOLD] = "data_hold",
	[SIM_EARLY_READ] = "early_read",
	[SIM_CONTENTION] = "contention",
	[SIM_DRIVEN_WITHOUT_POWER] = "driven_without_power",
	[SIM_READ_OVER_I2C] = "read_over_i2c",
	[SIM_STROBES] = "strobes",
	[SIM_INSTRUCTIONS] = "instructions",
	[SIM_RAM_WRITES] = "ram_writes",
	[SIM_CLEARS] = "clears",
	[SIM_RW_RISES] = "rw_rises",
	[SIM_POWER_UPS] = "power_ups",
	[SIM_CHANGED_AT] = "changed_at",
	[SIM_BIAS] = "bias",
	[SIM_BOOSTER] = "booster",
	[SIM_CONTRAST] = "contrast",
	[SIM_FOLLOWER] = "follower",
	[SIM_LOW_PORTS] = "low_ports",
	[SIM_PORT_LIGHT] = "port_light",
};

/* The panel starts without power, and as slow as the data sheets allow. */
void sim_panel_init(struct sim_panel *panel, const struct sim_segment *segments,
		    unsigned int count, bool reset_works)
{
	unsigned int i;

	memset(panel, 0, sizeof(*panel));
	memcpy(panel->segments, segments, count * sizeof(*segments));
	panel->segment_count = count;
	panel->reset_works = reset_works;
	panel->levels = PULLED_UP;
	for (i = 0; i < 2; i++) {
		panel->chips[i].kind = &sim_splc780;
		panel->chips[i].counters = panel->counters;
		panel->chips[i].slots = 8;
	}
	sim_panel_set_oscillator(panel, 100);
}

void sim_panel_set_oscillator(struct sim_panel *panel, unsigned int khz)
{
	panel->chips[0].khz = khz;
	panel->chips[1].khz = khz;
}

void sim_panel_set_flag_lag(struct sim_panel *panel, u32 ns)
{
	panel->chips[0].flag_lag = ns;
	panel->chips[1].flag_lag = ns;
}

void sim_panel_ground(struct sim_panel *panel, u16 pins)
{
	panel->grounded = pins;
	panel->levels &= ~pins;
}

static void power_up_chips(struct sim_panel *panel, u64 now)
{
	unsigned int i;

	panel->counters[SIM_POWER_UPS]++;
	for (i = 0; i < 2; i++) {
		sim_controller_power_up(&panel->chips[i], now, panel->reset_works);
		panel->strobes[i].seen = false;
	}
}

static void require(struct sim_panel *panel, bool kept, enum sim_counter rule)
{
	panel->counters[rule] += !kept;
}

static void check_supply(struct sim_panel *panel)
{
	require(panel, panel->powered || !(panel->driven & panel->levels & LOGIC_PINS),
		SIM_DRIVEN_WITHOUT_POWER);
}

void sim_panel_power(struct sim_panel *panel, u64 now, bool on)
{
	if (on && !panel->powered)
		power_up_chips(panel, now);
	panel->powered = on;
	check_supply(panel);
}

static bool has_struck(const struct sim_panel *panel, enum sim_fault fault)
{
	return panel->fault == fault && !panel->fault_in;
}

static bool is_alive(const struct sim_panel *panel)
{
	return panel->powered && !has_struck(panel, SIM_BROWN_OUT) &&
	       !has_struck(panel, SIM_UNPLUGGED);
}

static void set_stuck(struct sim_panel *panel, bool stuck)
{
	panel->chips[0].stuck = stuck;
	panel->chips[1].stuck = stuck;
}

static void end_fault(struct sim_panel *panel, u64 now)
{
	panel->fault = SIM_NO_FAULT;
	panel->fault_ends = now;
}

/* End a lasting fault whose time is up. */
static void pass_time(struct sim_panel *panel, u64 now)
{
	if (panel->fault < SIM_BROWN_OUT || panel->fault_in || now < panel->fault_ends)
		return;

	if (panel->fault != SIM_STUCK_BUSY)
		power_up_chips(panel, panel->fault_ends);
	set_stuck(panel, false);
	panel->fault = SIM_NO_FAULT;
}

bool sim_panel_is_alive(struct sim_panel *panel, u64 now)
{
	pass_time(panel, now);

	return is_alive(panel);
}

/* A lost strobe and a flipped bit only arm here, and act on the next strobe. */
static void strike(struct sim_panel *panel, u64 now)
{
	bool rs = panel->levels & SIM_RS, rw = panel->levels & SIM_RW;
	struct sim_controller *chip = &panel->chips[panel->fault_value & 1];

	panel->fault_ends = now + panel->fault_value;
	set_stuck(panel, panel->fault == SIM_STUCK_BUSY);

	if (panel->fault != SIM_STRAY_STROBE)
		return;

	/* Noise on a line that is high already is no strobe, so wait for the fall. */
	if (panel->levels & SIM_E(panel->fault_value & 1)) {
		panel->fault_in = 1;
		return;
	}
	sim_controller_rise(chip, now, rs, rw);
	sim_controller_fall(chip, now, rs, rw, panel->levels);
	end_fault(panel, now);
}

/* @value is the chip for a stray strobe, the bits to flip, or how long the fault lasts. */
void sim_panel_inject(struct sim_panel *panel, u64 now, enum sim_fault fault,
		      unsigned int strobes, u64 value)
{
	panel->fault_ends = min(panel->fault_ends, now);
	pass_time(panel, now);

	panel->fault = fault;
	panel->fault_in = strobes;
	panel->fault_value = value;
	if (!strobes)
		strike(panel, now);
}

static void rise(struct sim_panel *panel, unsigned int chip, u64 now)
{
	struct sim_strobe *strobe = &panel->strobes[chip];

	require(panel, now - strobe->rose >= E_CYCLE_NS, SIM_E_CYCLE);
	require(panel, now - strobe->fell >= E_PULSE_NS, SIM_E_LOW);
	require(panel, now - panel->control_changed >= CONTROL_SETUP_NS, SIM_CONTROL_SETUP);
	strobe->rose = now;

	if (has_struck(panel, SIM_LOST_STROBE)) {
		end_fault(panel, now);
	} else if (is_alive(panel)) {
		strobe->seen = true;
		strobe->answer = sim_controller_rise(&panel->chips[chip], now,
						     panel->levels & SIM_RS,
						     panel->levels & SIM_RW);
	}
}

/* The levels are still those from before the edge. */
static void fall(struct sim_panel *panel, unsigned int chip, u64 now)
{
	struct sim_strobe *strobe = &panel->strobes[chip];
	bool rw = panel->levels & SIM_RW;
	u8 data = panel->levels;

	require(panel, now - strobe->rose >= E_PULSE_NS, SIM_E_HIGH);
	require(panel, rw || now - panel->data_changed >= DATA_SETUP_NS, SIM_DATA_SETUP);
	strobe->fell = now;

	if (!rw && has_struck(panel, SIM_FLIPPED_BIT)) {
		data ^= panel->fault_value;
		end_fault(panel, now);
	}
	if (strobe->seen && is_alive(panel))
		sim_controller_fall(&panel->chips[chip], now, panel->levels & SIM_RS, rw, data);
	strobe->seen = false;
}

static bool is_answering(const struct sim_panel *panel, unsigned int chip)
{
	return panel->strobes[chip].seen && panel->levels & SIM_RW && is_alive(panel);
}

static u16 at_the_pins(const struct sim_panel *panel, u16 driven, u16 levels)
{
	return ((levels & driven) | (PULLED_UP & ~driven)) & ~panel->grounded;
}

static void count_strobe(struct sim_panel *panel, u64 now)
{
	if (panel->fault_in && !--panel->fault_in)
		strike(panel, now);
}

/* The levels that an expander on the same supply starts with: a state, and no edge to check */
void sim_panel_preset(struct sim_panel *panel, u16 driven, u16 levels)
{
	unsigned int chip;

	panel->driven = driven;
	panel->levels = at_the_pins(panel, driven, levels);
	for (chip = 0; chip < 2; chip++) {
		panel->strobes[chip].seen = false;
		panel->strobes[chip].preset = panel->levels & SIM_E(chip);
	}
}

/* A byte for a controller that has no pins but those of I2C */
void sim_panel_send(struct sim_panel *panel, u64 now, bool rs, u8 byte)
{
	bool lost = has_struck(panel, SIM_LOST_STROBE), flip = has_struck(panel, SIM_FLIPPED_BIT);

	if (!lost) {
		sim_controller_rise(panel->chips, now, rs, false);
		sim_controller_fall(panel->chips, now, rs, false,
				    flip ? byte ^ panel->fault_value : byte);
	}
	if (lost || flip)
		end_fault(panel, now);
	count_strobe(panel, now);
}

/* The host now drives the pins in @driven, to @levels. */
void sim_panel_drive(struct sim_panel *panel, u64 now, u16 driven, u16 levels)
{
	u16 before = panel->levels, changed;
	unsigned int chip;

	pass_time(panel, now);
	levels = at_the_pins(panel, driven, levels);
	changed = levels ^ before;
	panel->counters[SIM_RW_RISES] += !!(changed & levels & SIM_RW);

	for (chip = 0; chip < 2; chip++) {
		u64 since_fall;

		if (panel->strobes[chip].preset) {
			panel->strobes[chip].preset = levels & SIM_E(chip);
			continue;
		}
		if (changed & before & SIM_E(chip))
			fall(panel, chip, now);

		since_fall = now - panel->strobes[chip].fell;
		if (changed & (SIM_RS | SIM_RW))
			require(panel, !(before & SIM_E(chip)) && since_fall >= CONTROL_HOLD_NS,
				SIM_CONTROL_HOLD);
		if (changed & SIM_DATA)
			require(panel, since_fall >= DATA_HOLD_NS, SIM_DATA_HOLD);
	}

	panel->driven = driven;
	panel->levels = levels;
	if (changed & (SIM_RS | SIM_RW))
		panel->control_changed = now;
	if (changed & SIM_DATA)
		panel->data_changed = now;

	for (chip = 0; chip < 2; chip++) {
		if (changed & levels & SIM_E(chip))
			rise(panel, chip, now);
		if (is_answering(panel, chip))
			require(panel, !(driven & SIM_DATA) && !is_answering(panel, !chip),
				SIM_CONTENTION);
	}
	check_supply(panel);

	if (changed & before & (SIM_E(0) | SIM_E(1)))
		count_strobe(panel, now);
}

/* The levels that the host finds on @pins */
u16 sim_panel_sense(struct sim_panel *panel, u64 now, u16 pins)
{
	u16 levels = panel->levels;
	unsigned int chip;

	pass_time(panel, now);

	/* A chip without power pulls the lines down. Unplugged, they float high. */
	if (has_struck(panel, SIM_BROWN_OUT) || !panel->powered)
		levels &= panel->driven;

	for (chip = 0; chip < 2; chip++) {
		if (!is_answering(panel, chip) || !(pins & SIM_DATA))
			continue;

		require(panel, now - panel->strobes[chip].rose >= READ_DELAY_NS, SIM_EARLY_READ);
		levels = (levels & ~SIM_DATA) | panel->strobes[chip].answer;
	}

	return levels & pins & ~panel->grounded;
}

void sim_panel_look(struct sim_panel *panel, u64 now, struct sim_glass *glass)
{
	unsigned int cell = 0, i, column;

	pass_time(panel, now);
	memset(glass, 0xff, sizeof(*glass));

	for (i = 0; i < 2; i++) {
		const struct sim_controller *chip = &panel->chips[i];

		memcpy(glass->cgram[i], chip->cgram, sizeof(chip->cgram));
		glass->modes[i] = (chip->cursor ? SIM_MODE_CURSOR : 0) |
				  (chip->blink ? SIM_MODE_BLINK : 0) |
				  (chip->tall ? SIM_MODE_TALL : 0) |
				  SIM_MODE_FONT(chip->font_table);
	}

	for (i = 0; i < panel->segment_count && is_alive(panel); i++) {
		const struct sim_segment *segment = &panel->segments[i];
		const struct sim_controller *chip = &panel->chips[segment->chip];
		/* The cursor follows the counter even when that holds a CGRAM address. */
		int cursor = sim_controller_index(chip, chip->address);

		for (column = 0; column < segment->count; column++, cell++) {
			int index = sim_controller_shown(chip, segment->line,
							 segment->column + column);

			if (index < 0 || now < chip->lit_from)
				continue;

			glass->cells[cell] = chip->ddram[index];
			if (index == cursor && (chip->cursor || chip->blink))
				glass->cursor[segment->chip] = cell;
		}
	}
}
