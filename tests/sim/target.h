/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chip of a module that answers on I2C: an expander, or the controller itself.
 * It has the panel's supply, so it is gone and reset whenever the panel is.
 */
#ifndef SIM_TARGET_H
#define SIM_TARGET_H

#include "pins.h"

#define SIM_PORTS		16
#define SIM_MCP_REGISTERS	11

struct sim_target;

struct sim_target_ops {
	const char *name;
	void (*reset)(struct sim_target *target);
	void (*write)(struct sim_target *target, u64 now, u8 byte);
	/* NULL if the chip must never be read */
	u8 (*read)(struct sim_target *target, u64 now);
	/* Counters that good traffic can raise once the chip has lost its set-up */
	u32 upset_by_reset;
};

struct sim_target {
	const struct sim_target_ops *ops;
	struct sim_panel *panel;
	/* The panel's pin behind each port, as a mask, and the pins behind an inverter */
	u16 pins[SIM_PORTS];
	u16 inverted;
	/* Ports that a button holds low, and those that the base of an NPN transistor does */
	u16 pressed, loaded;
	/* Counters that a fault may have raised through no fault of the host's */
	u32 excused;

	u64 power_ups;
	bool hung;
	/* The message under way is for this chip, and how many bytes it has had */
	bool addressed;
	unsigned int written;

	/* A PCF8574's latch, an MCP's register pointer, or a controller's control byte */
	u8 state;
	u8 registers[2][SIM_MCP_REGISTERS];
};

extern const struct sim_target_ops sim_pcf8574, sim_mcp23008, sim_mcp23017, sim_serial;

bool sim_target_init(struct sim_target *target, struct sim_panel *panel, const char *name,
		     const u32 *pins, u16 inverted);
bool sim_target_answers(struct sim_target *target, u64 now);
bool sim_target_start(struct sim_target *target, u64 now, bool read);
bool sim_target_write(struct sim_target *target, u64 now, u8 byte);
u8 sim_target_read(struct sim_target *target, u64 now);
void sim_target_press(struct sim_target *target, u16 ports);
void sim_target_load(struct sim_target *target, u16 ports);

/* For the expanders */
void sim_ports_preset(struct sim_target *target, u16 outputs, u16 levels);
void sim_ports_drive(struct sim_target *target, u64 now, u16 outputs, u16 levels, bool weak);
u16 sim_ports_sense(struct sim_target *target, u64 now, u16 pulled_up);

#endif
