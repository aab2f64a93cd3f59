/* SPDX-License-Identifier: GPL-2.0-only */
/* An SPLC780 as its data sheets describe it, from the strobe inwards. Times are in ns. */
#ifndef SIM_CONTROLLER_H
#define SIM_CONTROLLER_H

#include <linux/types.h>

enum sim_counter {
	/* Violations of the protocol, which an injected fault can cause as well */
	SIM_WHILE_BUSY,
	SIM_READ_AFTER_WRITE,
	SIM_NO_SUCH_ADDRESS,
	SIM_FORBIDDEN,
	SIM_FOLLOWER_UNSETTLED,
	/* Violations at the pins */
	SIM_E_CYCLE,
	SIM_E_HIGH,
	SIM_E_LOW,
	SIM_CONTROL_SETUP,
	SIM_CONTROL_HOLD,
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_EARLY_READ,
	SIM_CONTENTION,
	SIM_DRIVEN_WITHOUT_POWER,
	SIM_READ_OVER_I2C,
	/* Statistics */
	SIM_STROBES,
	SIM_INSTRUCTIONS,
	SIM_RAM_WRITES,
	SIM_CLEARS,
	SIM_RW_RISES,
	SIM_POWER_UPS,
	SIM_CHANGED_AT,
	/* An ST7032's settings */
	SIM_BIAS,
	SIM_BOOSTER,
	SIM_CONTRAST,
	SIM_FOLLOWER,
	/* An expander's outputs */
	SIM_LOW_PORTS,
	SIM_PORT_LIGHT,
	SIM_COUNTERS
};

#define SIM_VIOLATIONS	SIM_STROBES

struct sim_controller;

/* What sets one family of controllers apart */
struct sim_kind {
	const char *name;
	unsigned int line_cells;
	u32 power_up_ns;
	/* Where one is 0, it follows the oscillator as on an SPLC780. */
	u32 exec_ns, clear_ns, home_ns;
	/* After a failed reset, it needs the waits of the start-up chart. */
	bool wakes_slowly;
	/* It gets whole bytes, whatever the function set says. */
	bool serial;
	bool clear_keeps_direction;

	void (*power_up)(struct sim_controller *chip, bool reset_works);
	/* These two see a write first, and return true if that is the end of it. */
	bool (*strobe)(struct sim_controller *chip, bool rs, u8 data);
	bool (*instruct)(struct sim_controller *chip, u64 now, u8 code);
};

extern const struct sim_kind sim_splc780;

struct sim_controller {
	const struct sim_kind *kind;
	u64 *counters;
	unsigned int slots;
	bool five_volts;
	unsigned int khz;
	/* How long after an instruction the busy flag rises, as on some clones */
	u32 flag_lag;
	bool stuck;

	u8 ddram[128];
	u8 cgram[64];
	u8 address;
	bool in_cgram, in_icons;
	unsigned int shift;
	bool increment, shift_on_write;
	bool display, cursor, blink;
	bool eight_bit, two_lines, tall;
	/* When the glass has its voltage, and when instructions may follow the switching on */
	u64 lit_from, settles_at;
	/* An ST7032's instruction table */
	bool second_table;
	/* A WS0010's ROM, the nibbles of 0 that it has just had, and its scan */
	u8 font_table;
	unsigned int zeros;
	bool rows_swapped;

	/* The byte that a read returns, and whether it is the addressed one */
	u8 prefetch;
	bool prefetch_valid;
	/* The first half of a 4-bit transfer is done */
	bool second_nibble;
	u8 byte;
	/* The strobe under way began while the chip was busy */
	bool refused;
	/* Instructions to go until the slow ones after a failed reset are over */
	unsigned int waking;

	u64 flag_rises, busy_until;
	u8 old_address;
	u64 address_moves_at;
};

void sim_controller_power_up(struct sim_controller *chip, u64 now, bool reset_works);
u8 sim_controller_rise(struct sim_controller *chip, u64 now, bool rs, bool rw);
void sim_controller_fall(struct sim_controller *chip, u64 now, bool rs, bool rw, u8 data);
int sim_controller_index(const struct sim_controller *chip, unsigned int address);
int sim_controller_shown(const struct sim_controller *chip, unsigned int line, unsigned int column);

#endif
