/* SPDX-License-Identifier: GPL-2.0-only */
/* A whole module from its pins: one or two controllers, and the glass they drive. */
#ifndef SIM_PINS_H
#define SIM_PINS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "controller.h"

/* Pins 0 to 7 are DB0 to DB7. */
#define SIM_DATA	0xffU
#define SIM_RS		BIT(8)
#define SIM_RW		BIT(9)
#define SIM_E(chip)	BIT(10 + (chip))
#define SIM_LIGHT	BIT(12)
#define SIM_PINS	13

#define SIM_CELLS	160
/* In place of a code: the cell is not driven. In place of a cell: no cursor. */
#define SIM_NONE	0xffff

#define SIM_MODE_CURSOR	BIT(0)
#define SIM_MODE_BLINK	BIT(1)
#define SIM_MODE_TALL	BIT(2)
#define SIM_MODE_FONT(table)	((table) << 3)

/* A run of cells on the glass. The runs are listed in reading order. */
struct sim_segment {
	u32 chip, line, column, count;
};

/* All that decides what a person sees. rig/panel/glass.py unpacks this. */
struct sim_glass {
	u16 cells[SIM_CELLS];
	u16 cursor[2];
	u16 modes[2];
	u8 cgram[2][64];
};

enum sim_fault {
	SIM_NO_FAULT,
	SIM_STRAY_STROBE,
	SIM_LOST_STROBE,
	SIM_FLIPPED_BIT,
	SIM_BROWN_OUT,
	SIM_UNPLUGGED,
	SIM_STUCK_BUSY,
};

struct sim_strobe {
	u64 rose, fell;
	/* The controller has seen the rise, and what it answers to a read */
	bool seen;
	u8 answer;
	/* E came up with the supply, so its fall ends no strobe. */
	bool preset;
};

struct sim_panel {
	/* First, for rig/host/model.py */
	u64 counters[SIM_COUNTERS];

	struct sim_segment segments[4];
	unsigned int segment_count;
	/* Pins that are wired to ground */
	u16 grounded;
	bool reset_works;

	struct sim_controller chips[2];
	struct sim_strobe strobes[2];
	bool powered;
	u16 driven, levels;
	u64 control_changed, data_changed;

	/* Strikes after @fault_in more strobes; @fault_value is data bits or a duration. */
	enum sim_fault fault;
	unsigned int fault_in;
	u64 fault_value;
	u64 fault_ends;
};

extern const char * const sim_counter_names[SIM_COUNTERS];

void sim_panel_init(struct sim_panel *panel, const struct sim_segment *segments,
		    unsigned int count, bool reset_works);
bool sim_panel_fit(struct sim_panel *panel, const char *name, unsigned int slots, bool five_volts);
void sim_panel_set_oscillator(struct sim_panel *panel, unsigned int khz);
void sim_panel_set_flag_lag(struct sim_panel *panel, u32 ns);
void sim_panel_ground(struct sim_panel *panel, u16 pins);
void sim_panel_power(struct sim_panel *panel, u64 now, bool on);
bool sim_panel_is_alive(struct sim_panel *panel, u64 now);
void sim_panel_preset(struct sim_panel *panel, u16 driven, u16 levels);
void sim_panel_send(struct sim_panel *panel, u64 now, bool rs, u8 byte);
void sim_panel_drive(struct sim_panel *panel, u64 now, u16 driven, u16 levels);
u16 sim_panel_sense(struct sim_panel *panel, u64 now, u16 pins);
void sim_panel_inject(struct sim_panel *panel, u64 now, enum sim_fault fault,
		      unsigned int strobes, u64 value);
void sim_panel_look(struct sim_panel *panel, u64 now, struct sim_glass *glass);

#endif
