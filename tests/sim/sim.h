/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated panel as a kernel device. */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/spinlock.h>

#include "pins.h"
#include "posted.h"

#define SIM_FILM_FRAMES	4096

struct sim {
	struct device *dev;
	spinlock_t lock;	/* for all that changes after probe */
	struct sim_panel panel;

	struct gpio_chip gpio;
	/* Pins behind an inverter, and what one call to the controller costs */
	u32 inverted;
	u32 call_us;
	/* The way to a controller that does not sleep, and the time there and back */
	struct sim_link link;
	u32 read_ns;
	u16 driven, levels;
	u64 calls;
	bool failing;
	/* The call with this number comes late, as if its caller were preempted. */
	u64 late_call;

	/* A PCF8574: its address, the pin behind each port, and its latch */
	struct i2c_adapter i2c;
	u32 address;
	u32 ports[8];
	u8 latch;

	/* In per cent */
	unsigned int light, v0;
	u64 light_changes;
	/* A PWM channel goes off when it is released. */
	bool pwm_stops;

	/* The glass after each instruction that changed it */
	struct sim_glass *film;
	unsigned int frames;
	bool filming;
};

/* Posted writes are applied ahead of their time, and the panel's clock never goes back. */
static inline u64 sim_now(const struct sim *sim)
{
	return max(ktime_get_ns(), sim->link.arrived);
}

void sim_set_light(struct sim *sim, unsigned int percent);
int sim_drive(struct sim *sim, u16 pins, u16 driven, u16 levels);
int sim_sense(struct sim *sim, u16 pins);

int sim_add_backpack(struct sim *sim);
int sim_add_debugfs(struct sim *sim);
int sim_add_pwm(struct sim *sim);

#endif
