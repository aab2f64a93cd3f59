/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Each panel has a worker, which brings the glass into line with the screen. Other code only
 * leaves requests for it. So the calls here do not sleep, except for those that wait for the
 * worker or stop it.
 */
#ifndef SPLC780_WORKER_H
#define SPLC780_WORKER_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../bus/bus.h"
#include "../render/sync.h"
#include "../text/stack.h"

enum splc780_order {
	SPLC780_ORDER_STOP,
	SPLC780_ORDER_RUN,
	SPLC780_ORDER_START,	/* initialise the chips at once */
	SPLC780_ORDER_RESTART,	/* the same, but not too soon after the last time */
};

/**
 * enum splc780_worker_setting - what the worker needs to know besides the screen
 * @SPLC780_SET_REFRESH_MS: the time between refreshes, or 0 for none
 * @SPLC780_SET_DARK: a backlight that the bus switches is off
 * @SPLC780_SET_LEVELS: those for a light chip, with a byte for each primary
 * @SPLC780_SET_CONTRAST: that of a chip that sets its own
 * @SPLC780_SETTINGS: how many there are
 */
enum splc780_worker_setting {
	SPLC780_SET_REFRESH_MS,
	SPLC780_SET_DARK,
	SPLC780_SET_LEVELS,
	SPLC780_SET_CONTRAST,
	SPLC780_SETTINGS
};

/* How much of the newest frame has been sent */
enum splc780_progress {
	SPLC780_FRAME_NEW,
	SPLC780_FRAME_BEGUN,
	SPLC780_FRAME_DRAWN,
};

/**
 * struct splc780_worker - a panel's worker
 * @dev: for the log
 * @id: for the trace
 * @stack: what is to be shown
 * @stack_lock: protects @stack
 * @bus: the worker's own, unless @order is to stop
 * @lock: protects the fields from @order to @settings
 * @order: what the worker is to do next
 * @asked: counts the requests to update the glass
 * @shown: the value of @asked that the glass has caught up with
 * @result: 0, or -EIO if @shown has moved only because the panel is lost
 * @waiters: tasks that wait for @shown
 * @sleeper: the worker's task, while it sleeps and a request is to wake it
 * @settings: a value for each &enum splc780_worker_setting
 * @caught_up: woken when @shown moves
 * @work: runs at once for an update, and late for a refresh. It alone changes
 *	the fields that follow.
 * @state: an &enum splc780_state
 * @failures: bus failures since a refresh last got through
 * @repairs: how often the panel was found wrong, and put right
 * @last_refresh: when the last refresh, or attempt at one, ended, in jiffies
 * @last_restart: when the chips were last initialised on request, in jiffies
 * @last_request: when a request was last found waiting
 * @hurry_ends: until when an update after a pause may use a shared bus at full speed
 * @held_until: when a hold ends, so that the screen has to be copied again, or 0
 * @taken: the value of @asked when @screen was copied
 * @screen: the copy
 * @frame: @screen, rendered
 * @progress: how much of @frame the chips hold
 * @chips: what each chip holds
 */
struct splc780_worker {
	struct device *dev;
	int id;
	struct splc780_stack *stack;
	struct mutex *stack_lock;	/* held only for a copy */
	struct splc780_bus *bus;

	spinlock_t lock;	/* only shares_lock, in bus/share.c, is taken under it */
	enum splc780_order order;
	unsigned long asked;
	unsigned long shown;
	int result;
	unsigned int waiters;
	struct task_struct *sleeper;
	unsigned int settings[SPLC780_SETTINGS];
	wait_queue_head_t caught_up;

	struct delayed_work work;
	unsigned int state;
	unsigned int failures;
	unsigned long repairs;
	unsigned long last_refresh;
	unsigned long last_restart;
	ktime_t last_request;
	ktime_t hurry_ends;
	ktime_t held_until;
	unsigned long taken;
	struct splc780_screen screen;
	struct splc780_frame frame;
	enum splc780_progress progress;
	struct splc780_sync chips[SPLC780_MAX_CHIPS];
};

int splc780_workqueue_create(void);
void splc780_workqueue_destroy(void);

void splc780_worker_init(struct splc780_worker *worker, struct splc780_bus *bus,
			 struct splc780_stack *stack, struct mutex *stack_lock);
void splc780_worker_start(struct splc780_worker *worker, struct device *dev, int id);
void splc780_worker_stop(struct splc780_worker *worker);
void splc780_worker_kick(struct splc780_worker *worker, bool restart);
void splc780_worker_set(struct splc780_worker *worker, enum splc780_worker_setting setting,
			unsigned int value);
int splc780_worker_wait(struct splc780_worker *worker, unsigned int task_state);

#endif
