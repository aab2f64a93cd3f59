/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One panel, and the calls between the kernel-facing parts of the driver.
 *
 *   write() -> terminal -> screen -> render -> sync -> bus -> pins
 *   \___ under splc780.lock ____/    \______ the worker ______/
 *
 * Locks nest in this order: write_lock, lock, the backlight's ops_lock. None is
 * held while waiting for the chip.
 */
#ifndef SPLC780_PANEL_H
#define SPLC780_PANEL_H

#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "bus/bus.h"
#include "chip/sync.h"
#include "text/terminal.h"

/* Room for any ordinary frame, so that the worker never sees half of one */
#define SPLC780_BUFFER_SIZE	2048

/* The newline ends any sequence that is half received. */
#define SPLC780_CLEAR_SEQUENCE	"\n\f"

/**
 * struct splc780_orders - what the worker shares with the rest, under the lock
 * @running: the worker may use the bus
 * @restart: the chips must be initialised
 * @asked: counts the requests to update the glass
 * @shown: the value of @asked that the glass has caught up with; needs no lock
 * @waiters: tasks that wait for @shown
 * @lost: the panel did not answer, and has not since
 * @refresh_ms: the time between refreshes, or 0 for none
 * @last_refresh: when the last refresh, or attempt at one, ended, in jiffies
 * @repairs: how often read-back found the panel wrong
 */
struct splc780_orders {
	bool running;
	bool restart;
	unsigned long asked;
	unsigned long shown;
	unsigned int waiters;
	bool lost;
	unsigned int refresh_ms;
	unsigned long last_refresh;
	unsigned long repairs;
};

/**
 * struct splc780_worker - what only the worker touches
 * @work: runs at once for an update, and late for a refresh
 * @taken: the value of &splc780_orders.asked when @screen was copied
 * @screen: the copy
 * @frame: @screen, rendered
 * @chips: what each chip holds
 * @drawn: the chips hold @frame
 * @unchecked: something was drawn since read-back last looked at the chips
 * @refreshing: a refresh is under way
 * @found_wrong: that refresh is a repair
 * @failures: bus failures since a refresh last got through
 */
struct splc780_worker {
	struct delayed_work work;
	unsigned long taken;
	struct splc780_screen screen;
	struct splc780_frame frame;
	struct splc780_sync chips[SPLC780_MAX_CHIPS];
	bool drawn;
	bool unchecked;
	bool refreshing;
	bool found_wrong;
	unsigned int failures;
};

/**
 * struct splc780_light - the backlight, under the lock
 * @device: our own or a phandle's, or NULL
 * @flash_end: ends a flash
 * @flashing: a flash is under way
 * @off_after: the power is to go off after it
 * @zero_after: the brightness was 0 before it
 */
struct splc780_light {
	struct backlight_device *device;
	struct delayed_work flash_end;
	bool flashing;
	bool off_after;
	bool zero_after;
};

/**
 * struct splc780 - a panel
 * @ref: held by the bound device and by each open file
 * @dev: the platform device. Open files must not follow it once @gone is set.
 * @spec: the kind of panel
 * @label: the device tree's name for it, or NULL
 * @id: the number in @name
 * @name: "lcd", "lcd1" and so on
 * @misc: the device node
 * @vdd: the logic supply, or NULL
 * @vdd_held: we have enabled @vdd, and no attempt to disable it has worked
 * @contrast_pwm: the PWM on V0, or NULL
 * @write_lock: protects @buffer, and keeps the pieces of a write() together
 * @buffer: a piece on its way from user space, which may take any time
 * @lock: protects the fields from @gone to @orders
 * @gone: the device is unbound or shut down
 * @powered: the panel has power, and a voltage on V0
 * @banner: the screen still shows the banner
 * @contrast: in per cent
 * @terminal: the screen and the parser
 * @light: the backlight
 * @orders: what the worker is to do, and has done
 * @progress: woken when @orders.shown moves
 * @worker: the worker's own state
 * @bus: the lines, which are the worker's while @orders.running
 */
struct splc780 {
	struct kref ref;
	struct device *dev;
	struct splc780_spec spec;
	const char *label;
	int id;
	char name[16];
	struct miscdevice misc;
	struct regulator *vdd;
	bool vdd_held;
	struct pwm_device *contrast_pwm;

	struct mutex write_lock;	/* taken before lock */
	u8 *buffer;

	struct mutex lock;		/* never held across user memory */
	bool gone;
	bool powered;
	bool banner;
	unsigned int contrast;
	struct splc780_terminal terminal;
	struct splc780_light light;
	struct splc780_orders orders;

	wait_queue_head_t progress;
	struct splc780_worker worker;
	struct splc780_bus bus;
};

/* backlight.c */
int splc780_backlight_probe(struct splc780 *lcd);
void splc780_backlight_ask(struct splc780 *lcd, unsigned int asked);
void splc780_backlight_end_flash(struct splc780 *lcd);

/* chardev.c */
int splc780_chardev_number(struct splc780 *lcd);
int splc780_chardev_register(struct splc780 *lcd);
void splc780_puts(struct splc780 *lcd, const char *text);

/* contrast.c */
int splc780_contrast_probe(struct splc780 *lcd);
int splc780_contrast_set(struct splc780 *lcd, unsigned int percent);

/* driver.c */
void splc780_put(struct splc780 *lcd);

/* lines.c */
int splc780_depend_on(struct device *dev, struct device *provider);
int splc780_adopt_line(struct device *dev, struct gpio_desc *line, const char *name);
int splc780_claim_bus(struct device *dev, struct splc780_bus *bus);

/* properties.c */
extern const char * const splc780_rom_names[];
int splc780_read_properties(struct splc780 *lcd);

/* sysfs.c */
extern const struct attribute_group *splc780_groups[];

/* worker.c */
int splc780_workqueue_create(void);
void splc780_workqueue_destroy(void);
void splc780_worker_init(struct splc780 *lcd);
void splc780_worker_start(struct splc780 *lcd);
void splc780_worker_stop(struct splc780 *lcd);
void splc780_worker_kick(struct splc780 *lcd);
int splc780_worker_wait(struct splc780 *lcd, unsigned int task_state);

#endif
