/* SPDX-License-Identifier: GPL-2.0-only */
/* The ticker is the marquee's timer. It runs only while a row has to move. */
#ifndef SPLC780_TICKER_H
#define SPLC780_TICKER_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "worker.h"

/**
 * struct splc780_ticker - moves a screen's long rows
 * @screen: the screen
 * @lock: the screen's, which protects the fields from @step_ms on as well
 * @worker: is told of each move
 * @work: takes the steps that are due
 * @step_ms: the time of a step, or 0 to stand still
 * @running: @work is wanted
 * @due: when the next step is
 */
struct splc780_ticker {
	struct splc780_screen *screen;
	struct mutex *lock;	/* held by the caller, except to init and to stop */
	struct splc780_worker *worker;
	struct delayed_work work;

	unsigned int step_ms;
	bool running;
	ktime_t due;
};

void splc780_ticker_init(struct splc780_ticker *ticker, struct splc780_screen *screen,
			 struct mutex *lock, struct splc780_worker *worker);
void splc780_ticker_update(struct splc780_ticker *ticker);
void splc780_ticker_set_step(struct splc780_ticker *ticker, unsigned int ms);
void splc780_ticker_stop(struct splc780_ticker *ticker);

#endif
