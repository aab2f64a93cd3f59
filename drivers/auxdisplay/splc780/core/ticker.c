// SPDX-License-Identifier: GPL-2.0-only
/*
 * A step of the marquee edits the screen as a write does, and never waits for the bus.
 * So a slow bus skips positions, and a late timer takes as many steps as it has missed.
 */
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/math64.h>

#include "../text/marquee.h"
#include "ticker.h"

#define DEFAULT_STEP_MS	500

/* The rest after a move, for each cell that has moved. It keeps the marquee under 5% of a CPU. */
#define REST_US_PER_CELL	600

/* This workqueue is frozen for suspend, and ktime_get() leaves that time out. */
static void set_alarm(struct splc780_ticker *ticker, ktime_t now, unsigned int rows_moved)
{
	ktime_t rest = rows_moved * ticker->screen->spec->width * REST_US_PER_CELL * NSEC_PER_USEC;

	mod_delayed_work(system_freezable_wq, &ticker->work,
			 nsecs_to_jiffies(max(ktime_sub(ticker->due, now), rest)) + 1);
}

/* Take the steps that are due. Returns how many rows have moved. */
static unsigned int take_steps(struct splc780_ticker *ticker, ktime_t now)
{
	ktime_t step = ms_to_ktime(ticker->step_ms);
	unsigned int steps, moved;

	if (!ticker->running || ktime_before(now, ticker->due))
		return 0;

	steps = div64_u64(ktime_sub(now, ticker->due), step) + 1;
	ticker->due = ktime_add(ticker->due, steps * step);
	moved = splc780_marquee_step(ticker->screen, steps);
	if (moved)
		splc780_worker_kick(ticker->worker, false);
	ticker->running = splc780_marquee_wants_steps(ticker->screen);

	return moved;
}

static void splc780_tick(struct work_struct *work)
{
	struct splc780_ticker *ticker = container_of(work, struct splc780_ticker, work.work);
	unsigned int moved;
	ktime_t now;

	mutex_lock(ticker->lock);
	now = ktime_get();
	moved = take_steps(ticker, now);
	if (ticker->running)
		set_alarm(ticker, now, moved);
	mutex_unlock(ticker->lock);
}

/* Start or stop the timer after a change to the screen. One that runs is left alone. */
void splc780_ticker_update(struct splc780_ticker *ticker)
{
	bool wanted = ticker->step_ms && splc780_marquee_wants_steps(ticker->screen);

	lockdep_assert_held(ticker->lock);

	if (wanted && !ticker->running) {
		ktime_t now = ktime_get();

		splc780_marquee_step(ticker->screen, 0);
		ticker->due = ktime_add_ms(now, ticker->step_ms);
		set_alarm(ticker, now, 0);
	} else if (!wanted && ticker->running) {
		cancel_delayed_work(&ticker->work);
	}
	ticker->running = wanted;
}

/**
 * splc780_ticker_set_step() - set the marquee's speed
 * @ticker: the ticker
 * @ms: the time of a step, or 0 to stand still
 *
 * Context: Process context. The caller holds the display's lock.
 */
void splc780_ticker_set_step(struct splc780_ticker *ticker, unsigned int ms)
{
	if (ms == ticker->step_ms)
		return;

	take_steps(ticker, ktime_get());
	WRITE_ONCE(ticker->step_ms, ms);
	ticker->running = false;
	cancel_delayed_work(&ticker->work);
	splc780_ticker_update(ticker);
}

/**
 * splc780_ticker_stop() - stop the marquee before the display goes
 * @ticker: the ticker, which nothing may start again
 *
 * Each row goes back to its start, which is what should stay on the glass.
 *
 * Context: Process context. It takes the display's lock.
 */
void splc780_ticker_stop(struct splc780_ticker *ticker)
{
	mutex_lock(ticker->lock);
	splc780_ticker_set_step(ticker, 0);
	splc780_marquee_rewind(ticker->screen);
	splc780_worker_kick(ticker->worker, false);
	mutex_unlock(ticker->lock);

	cancel_delayed_work_sync(&ticker->work);
}

void splc780_ticker_init(struct splc780_ticker *ticker, struct splc780_screen *screen,
			 struct mutex *lock, struct splc780_worker *worker)
{
	ticker->screen = screen;
	ticker->lock = lock;
	ticker->worker = worker;
	ticker->step_ms = DEFAULT_STEP_MS;
	INIT_DELAYED_WORK(&ticker->work, splc780_tick);
}
