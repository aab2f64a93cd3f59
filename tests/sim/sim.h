/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated panel as a kernel device. */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "light-chip.h"
#include "pins.h"
#include "posted.h"
#include "target.h"

#define SIM_FILM_FRAMES	4096
/* The address of a clock chip that every bus has */
#define SIM_BYSTANDER	0x68
#define SIM_ADDRESSES	128
#define SIM_GPIOS	28
#define SIM_PWM_CHANNELS	4
/* A GPIO is wired to the panel's pin of that number, to nothing with SIM_PINS, or to this. */
#define SIM_WIRE_TO_V0	(SIM_PINS + 1)

struct seq_file;

enum sim_neighbour { SIM_NOBODY, SIM_LATCH, SIM_SENSOR };

struct sim_address {
	u32 reads, writes, bytes_written;
	enum sim_neighbour neighbour;
	u8 value;
};

struct sim_header {
	/* The GPIO controller is a Raspberry Pi's, and not one with a line for each pin. */
	bool is_there;
	bool is_pi5;
	u8 functions[SIM_GPIOS];
	unsigned int duties[SIM_PWM_CHANNELS];
	/* The GPIOs whose edges interrupt */
	unsigned long unmasked;
};

/* So long after the last move, these contacts are closed and all others are open. */
struct sim_move {
	u32 after_us, gpios, ports;
};

struct sim_contacts {
	/* Each has a bit for every GPIO of the header. */
	unsigned long closed, pulled_up, high;
	struct sim_move *moves;
	unsigned int count, next;
	struct hrtimer timer;
	u64 moved_at;
};

struct sim_bus {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 functionality;
	/* 0 if this module has no bus of its own */
	u32 clock_ns;
	/* The longest message that it finishes, or 0 for any, and how many it has broken off */
	u32 breaks_after, broken_off;
	/* The error for an address that is not acknowledged */
	int no_answer;
	/* It sends nothing for a message of no bytes, and reports success, as i2c-brcmstb does. */
	bool skips_empty;
	/* Unless this is 0, the bus hangs: each transfer times out after so long. */
	u32 hang_ms;
	/* The address of a PCA9548, or 0 */
	u32 multiplexer;
	/* The time that all finished transfers took, but for the bystander's */
	u64 busy_ns;
	struct sim_address addresses[SIM_ADDRESSES];

	struct work_struct bystander;
	bool bystander_on;
	u64 bystander_served, bystander_reads, bystander_wait;
};

struct sim {
	struct device *dev;
	spinlock_t lock;	/* for all that changes after probe */
	struct sim_panel panel;

	struct gpio_chip gpio;
	u32 wires[SIM_GPIOS];
	unsigned long outputs;
	struct sim_header header;
	struct sim_contacts contacts;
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

	/* The module's I2C chip, if target.ops is set, and the node of the module with its bus */
	struct sim_target target;
	u32 address;
	/* The multiplexer's bit for the channel that it is on, or 0 */
	u32 channels;
	struct device_node *host;
	struct list_head on_a_bus;
	bool light_on_port;
	struct sim_light_chip light_chip;
	struct sim_transfer *transfer;
	u64 bytes, longest_transfer;
	/* Bytes to go until one gets no acknowledge, and whether the chip takes it all the same */
	unsigned int refuse_in;
	bool refused_byte_acts;
	u64 refused_at;

	struct sim_bus bus;

	/* In per cent. A light on an expander's port can shine only with what it is fed. */
	unsigned int light, light_feed, v0;
	u64 light_changes;
	/* A PWM channel goes off when it is released. */
	bool pwm_stops;

	/* The glass after each instruction that changed it */
	struct sim_glass *film;
	unsigned int frames;
	bool filming;
};

u64 sim_now(struct sim *sim);
void sim_set_light(struct sim *sim, unsigned int percent);
void sim_feed_light(struct sim *sim, unsigned int percent);
void sim_route_pwm(struct sim *sim);
void sim_shoot_frame(struct sim *sim, u64 now);

int sim_transfer(struct sim *host, struct i2c_msg *msgs, int count);
void sim_play(struct sim *sim, u64 now);
void sim_run_bystander(struct sim *sim, bool on);
void sim_bystander_served(struct sim *host, struct i2c_msg *msgs, int count);
int sim_add_neighbour(struct sim *host, u64 address, enum sim_neighbour kind, u8 value);
bool sim_offer_to_neighbours(struct sim *host, struct i2c_msg *msgs, int count);
int sim_traffic_show(struct seq_file *seq, void *unused);

int sim_play_moves(struct sim *sim, const void __user *from, size_t size);
int sim_set_pull(struct gpio_chip *gc, unsigned int line, unsigned long config);
void sim_offer_interrupts(struct sim *sim);
void sim_raise_interrupts(struct sim *sim, unsigned long edges);

int sim_fit_light_chip(struct sim *sim, u64 kind, u8 address);
bool sim_light_chip_is_alive(struct sim *sim, u64 now);
bool sim_light_chip_start(struct sim *sim, u64 now, const struct i2c_msg *msgs, int count);
bool sim_light_chip_take(struct sim *sim, u64 now, struct i2c_msg *msgs, int count);

int sim_add_adapter(struct sim *sim);
int sim_add_bystander(struct sim *sim);
int sim_add_contacts(struct sim *sim);
int sim_add_debugfs(struct sim *sim);
int sim_add_pin_controller(struct sim *sim);
int sim_add_pwm(struct sim *sim);
int sim_add_target(struct sim *sim);

#endif
