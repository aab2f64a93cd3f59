// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker keeps the glass like the screen. It goes in turns: copy the screen
 * if that has changed, send what differs, then do a little of any refresh that
 * is under way. So new text overtakes a refresh, and neither starves.
 *
 * It takes the lock only between steps on the bus, to get orders or to report.
 */
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>

#include "panel.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define DEFAULT_REFRESH_MS	5000

/* Steps in one turn: before looking for newer text, and of a refresh */
#define DRAW_STEPS		16
#define REFRESH_STEPS		6

/* Failures in a row after which the panel counts as lost */
#define MAX_FAILURES		3
/* How often writes make us look for a lost panel */
#define LOST_RETRY_MS		1000

/* Unbound, so that panels update side by side; high priority, to keep pace under load. */
static struct workqueue_struct *splc780_wq;

/*
 * Send up to @limit steps from @next to each chip. Two chips take turns, so one
 * works while the other is fed. Returns true if all steps were sent.
 */
static bool send(struct splc780 *lcd, bool (*next)(struct splc780_sync *, struct splc780_op *),
		 unsigned int limit)
{
	struct splc780_worker *worker = &lcd->worker;
	bool done = false;

	while (!done && limit--) {
		struct splc780_op op;
		unsigned int i;

		done = true;
		for (i = 0; i < lcd->spec.chips; i++) {
			if (lcd->bus.error)
				return false;
			if (!next(&worker->chips[i], &op))
				continue;

			splc780_bus_send(&lcd->bus, i, &op);
			trace_splc780_op(lcd->id, i, &op, lcd->bus.error);
			done = false;
			worker->unchecked |= next == splc780_sync_draw;

			if (op.type == SPLC780_OP_READ &&
			    !splc780_sync_was_read(&worker->chips[i], op.value)) {
				worker->found_wrong = true;
				worker->drawn = false;
			}
		}
	}

	return done;
}

static void run_script(struct splc780 *lcd, void (*write_script)(struct splc780_sync *))
{
	unsigned int i;

	for (i = 0; i < lcd->spec.chips; i++)
		write_script(&lcd->worker.chips[i]);
	send(lcd, splc780_sync_script, UINT_MAX);
}

/* Initialise the chips if @restart, which leaves nothing stale; else doubt them. */
static void begin_refresh(struct splc780 *lcd, bool restart)
{
	trace_splc780_refresh(lcd->id, false);
	lcd->worker.refreshing = true;

	if (restart) {
		splc780_bus_reset(&lcd->bus);
		lcd->worker.drawn = false;
	}
	splc780_bus_recheck(&lcd->bus);
	run_script(lcd, restart ? splc780_sync_start : splc780_sync_doubt);
}

static bool is_repair(const struct splc780_worker *worker)
{
	return worker->found_wrong || worker->failures;
}

static void end_refresh(struct splc780 *lcd)
{
	struct splc780_worker *worker = &lcd->worker;

	mutex_lock(&lcd->lock);
	lcd->orders.last_refresh = jiffies;
	lcd->orders.lost = false;
	if (is_repair(worker)) {
		lcd->orders.repairs++;
		trace_splc780_repair(lcd->id, worker->failures, lcd->orders.repairs);
	}
	mutex_unlock(&lcd->lock);

	worker->refreshing = false;
	worker->found_wrong = false;
	worker->failures = 0;
	trace_splc780_refresh(lcd->id, true);
}

/* Jiffies until @ms after the last refresh */
static unsigned long time_left(const struct splc780_orders *orders, unsigned int ms)
{
	unsigned long due = orders->last_refresh + msecs_to_jiffies(ms);
	unsigned long now = jiffies;

	return time_in_range_open(now, orders->last_refresh, due) ? due - now : 0;
}

/* Prepare the next turn. If there is none yet, set the alarm and return false. */
static bool take_orders(struct splc780 *lcd)
{
	struct splc780_worker *worker = &lcd->worker;
	struct splc780_orders *orders = &lcd->orders;
	unsigned long delay = ULONG_MAX;
	bool changed, refresh, restart, go_on;

	mutex_lock(&lcd->lock);
	changed = orders->asked != worker->taken;
	restart = orders->restart;

	if (orders->refresh_ms)
		delay = time_left(orders, orders->refresh_ms);
	refresh = !delay && !worker->refreshing;

	if (worker->refreshing || !worker->drawn)
		delay = 0;
	else if (changed && orders->lost && !orders->waiters)
		delay = min(delay, time_left(orders, LOST_RETRY_MS));
	else if (changed)
		delay = 0;

	go_on = orders->running && !delay;
	if (go_on) {
		orders->restart = false;
		worker->taken = orders->asked;
		if (changed)
			splc780_terminal_snapshot(&lcd->terminal, &worker->screen);
	} else if (orders->running && delay != ULONG_MAX) {
		queue_delayed_work(splc780_wq, &worker->work, delay);
	}
	mutex_unlock(&lcd->lock);

	if (!go_on)
		return false;

	if (changed) {
		splc780_render(&worker->frame, &worker->screen);
		splc780_bus_recheck(&lcd->bus);
		worker->drawn = false;
	}

	/* The data sheets allow a change of line mode or font only at the start. */
	restart |= lcd->bus.error || worker->chips[0].function != worker->frame.images[0].function;
	if (restart || refresh)
		begin_refresh(lcd, restart);

	return true;
}

/*
 * A frame is cut short for newer text, so that the glass does not lag in a flood.
 * But a repair is finished, as is a frame that somebody waits for, and one that
 * loads glyphs: its cells might stay blank for ever otherwise.
 */
static bool draw(struct splc780 *lcd)
{
	struct splc780_worker *worker = &lcd->worker;
	bool awaited = READ_ONCE(lcd->orders.waiters);
	bool finish = awaited || is_repair(worker);
	unsigned int i;

	for (i = 0; i < lcd->spec.chips; i++)
		finish |= splc780_sync_glyphs_pending(&worker->chips[i]);

	if (!send(lcd, splc780_sync_draw, finish ? UINT_MAX : DRAW_STEPS))
		return false;
	if (lcd->bus.read_back && (worker->unchecked || awaited))
		run_script(lcd, splc780_sync_check);
	worker->unchecked = false;

	return !lcd->bus.error;
}

/* Returns true if the refresh has nothing left to do. */
static bool go_on_refreshing(struct splc780 *lcd)
{
	bool done = send(lcd, splc780_sync_refresh, REFRESH_STEPS);
	unsigned int i;

	for (i = 0; i < lcd->spec.chips; i++)
		done &= !lcd->worker.chips[i].shift_stale;

	return done;
}

static void report_shown(struct splc780 *lcd)
{
	WRITE_ONCE(lcd->orders.shown, lcd->worker.taken);
	wake_up_all(&lcd->progress);
}

/* Try again from the start a few times, then leave it to a later write or refresh. */
static void bus_failed(struct splc780 *lcd)
{
	struct splc780_worker *worker = &lcd->worker;

	if (worker->failures < MAX_FAILURES)
		worker->failures++;
	worker->refreshing = false;
	worker->drawn = worker->failures == MAX_FAILURES;
	if (!worker->drawn)
		return;

	if (!lcd->orders.lost)
		dev_warn(lcd->dev, "the panel does not answer (%pe); its text is kept for it\n",
			 ERR_PTR(lcd->bus.error));
	splc780_bus_reset(&lcd->bus);

	mutex_lock(&lcd->lock);
	lcd->orders.lost = true;
	lcd->orders.restart = true;
	lcd->orders.last_refresh = jiffies;
	mutex_unlock(&lcd->lock);
	report_shown(lcd);
}

static void take_turn(struct splc780 *lcd)
{
	struct splc780_worker *worker = &lcd->worker;
	bool refreshed;

	if (!worker->drawn)
		worker->drawn = draw(lcd);

	refreshed = worker->refreshing && go_on_refreshing(lcd);
	if (worker->drawn && (refreshed || !worker->refreshing)) {
		send(lcd, splc780_sync_cursor, UINT_MAX);
		splc780_bus_rest(&lcd->bus);
	}

	if (lcd->bus.error) {
		bus_failed(lcd);
		return;
	}
	if (refreshed && (worker->drawn || !is_repair(worker)))
		end_refresh(lcd);

	/* A refresh holds up fsync() only if it is a repair. */
	if (worker->drawn && !is_repair(worker))
		report_shown(lcd);
}

static void splc780_work(struct work_struct *work)
{
	struct splc780 *lcd = container_of(work, struct splc780, worker.work.work);

	while (take_orders(lcd)) {
		take_turn(lcd);
		cond_resched();
	}
}

/* Have the glass brought up to date. */
void splc780_worker_kick(struct splc780 *lcd)
{
	struct splc780_orders *orders = &lcd->orders;

	lockdep_assert_held(&lcd->lock);

	orders->asked++;
	if (orders->running)
		mod_delayed_work(splc780_wq, &lcd->worker.work, 0);
}

static bool has_shown(const struct splc780_orders *orders, unsigned long asked)
{
	return (long)(READ_ONCE(orders->shown) - asked) >= 0;
}

/* Wait for the glass to catch up. The lock is dropped meanwhile. */
static int catch_up(struct splc780 *lcd, unsigned int task_state)
{
	struct splc780_orders *orders = &lcd->orders;
	unsigned long asked;
	int err;

	if (!orders->running)
		return -EIO;

	/* Even with nothing to draw, read-back then finds out if the panel is there. */
	splc780_worker_kick(lcd);
	asked = orders->asked;
	WRITE_ONCE(orders->waiters, orders->waiters + 1);
	mutex_unlock(&lcd->lock);

	err = wait_event_state(lcd->progress, has_shown(orders, asked), task_state);

	mutex_lock(&lcd->lock);
	WRITE_ONCE(orders->waiters, orders->waiters - 1);

	return err ?: orders->lost ? -EIO : 0;
}

/* Wait until all that has been written is on the glass. */
int splc780_worker_wait(struct splc780 *lcd, unsigned int task_state)
{
	int err;

	mutex_lock(&lcd->lock);
	err = lcd->gone ? -ENODEV : catch_up(lcd, task_state);
	mutex_unlock(&lcd->lock);

	return err;
}

/* Hand the bus to the worker, which initialises the panel and draws the screen. */
void splc780_worker_start(struct splc780 *lcd)
{
	mutex_lock(&lcd->lock);
	lcd->orders.running = true;
	lcd->orders.restart = true;
	splc780_worker_kick(lcd);
	mutex_unlock(&lcd->lock);
}

/* Finish drawing and take the bus back, with all its lines low. */
void splc780_worker_stop(struct splc780 *lcd)
{
	mutex_lock(&lcd->lock);
	catch_up(lcd, TASK_UNINTERRUPTIBLE);
	lcd->orders.running = false;
	mutex_unlock(&lcd->lock);

	cancel_delayed_work_sync(&lcd->worker.work);
	splc780_bus_reset(&lcd->bus);
}

void splc780_worker_init(struct splc780 *lcd)
{
	struct splc780_worker *worker = &lcd->worker;
	unsigned int i;

	INIT_DELAYED_WORK(&worker->work, splc780_work);
	init_waitqueue_head(&lcd->progress);
	lcd->orders.refresh_ms = DEFAULT_REFRESH_MS;

	for (i = 0; i < lcd->spec.chips; i++) {
		worker->chips[i].spec = &lcd->spec;
		worker->chips[i].controller = &splc780_hd44780;
		worker->chips[i].want = &worker->frame.images[i];
		worker->chips[i].wide = lcd->bus.width == 8;
		worker->chips[i].read_back = lcd->bus.read_back;
	}
}

int __init splc780_workqueue_create(void)
{
	splc780_wq = alloc_workqueue("splc780", WQ_UNBOUND | WQ_HIGHPRI, 0);

	return splc780_wq ? 0 : -ENOMEM;
}

void splc780_workqueue_destroy(void)
{
	destroy_workqueue(splc780_wq);
}
