// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker does its job in short turns. In each turn it copies the screen if that has
 * changed, sends some of what differs, and then does a little of any refresh that is under
 * way. So new text does not wait for a refresh, and a flood of text does not stop one.
 * state.h has the states that a panel can be in.
 *
 * The worker holds no lock while it uses the bus.
 */
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "../bus/light-client.h"
#include "state.h"
#include "worker.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* The operations in one turn, for drawing and for a refresh */
#define DRAW_OPS		16
#define REFRESH_OPS		6

/* Failures in a row after which the panel counts as lost */
#define MAX_FAILURES		3
/* While a panel is lost, writes make the worker look for it at most this often. */
#define LOST_RETRY_MS		1000

/* The least time between two restarts that programs ask for, since each blanks the glass */
#define RESTART_GAP_MS		500
/* After a pause of PAUSE_MS, updates may use a shared bus at full speed for HURRY_MS. */
#define PAUSE_MS		250
#define HURRY_MS		400

/* Unbound, so that panels update side by side; high priority, to keep pace under load. */
static struct workqueue_struct *splc780_wq;

static const struct splc780_state_rules *state(const struct splc780_worker *worker)
{
	return &splc780_states[worker->state];
}

static void note_event(struct splc780_worker *worker, enum splc780_event event)
{
	worker->state = state(worker)->next[event] ?: worker->state;
}

static void redraw(struct splc780_worker *worker)
{
	if (worker->progress == SPLC780_FRAME_DRAWN)
		worker->progress = SPLC780_FRAME_NEW;
}

static void reset_bus(struct splc780_bus *bus)
{
	bus->error = 0;
	bus->ops->reset(bus);
}

static void recheck_bus(struct splc780_bus *bus, bool refresh)
{
	if (bus->ops->recheck)
		bus->ops->recheck(bus, refresh);
}

/*
 * Send up to @limit operations from @next to each chip. Two chips alternate, so one
 * works while the other is fed. Returns true if @next has no more.
 */
static bool send(struct splc780_worker *worker,
		 bool (*next)(struct splc780_sync *, struct splc780_op *), unsigned int limit)
{
	struct splc780_bus *bus = worker->bus;
	bool done = false;

	while (!done && limit--) {
		struct splc780_op op;
		unsigned int i;

		done = true;
		for (i = 0; i < bus->chips; i++) {
			if (bus->error)
				return false;
			if (!next(&worker->chips[i], &op))
				continue;

			bus->ops->send(bus, i, &op);
			trace_splc780_op(worker->id, i, &op, bus->error);
			done = false;

			if (next == splc780_sync_draw)
				worker->progress = SPLC780_FRAME_BEGUN;
			if (op.type == SPLC780_OP_READ &&
			    !splc780_sync_note_read(&worker->chips[i], op.value)) {
				note_event(worker, SPLC780_WRONG_BYTE);
				redraw(worker);
			}
		}
	}

	return done;
}

static void run_script(struct splc780_worker *worker, void (*write_script)(struct splc780_sync *))
{
	unsigned int i;

	for (i = 0; i < worker->bus->chips; i++)
		write_script(&worker->chips[i]);
	send(worker, splc780_sync_script, UINT_MAX);
}

/* With @restart, initialise the chips. Without, mark what they hold as due to be checked. */
static void begin_refresh(struct splc780_worker *worker, bool restart)
{
	trace_splc780_refresh(worker->id, false);
	note_event(worker, SPLC780_BEGUN);

	if (restart) {
		reset_bus(worker->bus);
		redraw(worker);
	} else {
		recheck_bus(worker->bus, true);
	}
	run_script(worker, restart ? splc780_sync_start : splc780_sync_begin_refresh);
}

static void end_refresh(struct splc780_worker *worker)
{
	if (state(worker)->faulty) {
		WRITE_ONCE(worker->repairs, worker->repairs + 1);
		trace_splc780_repair(worker->id, worker->failures, worker->repairs);
	}

	note_event(worker, SPLC780_ENDED);
	worker->failures = 0;
	worker->last_refresh = jiffies;
	trace_splc780_refresh(worker->id, true);
}

/* Jiffies until @ms after the time @since */
static unsigned long time_left(unsigned long since, unsigned int ms)
{
	unsigned long due = since + msecs_to_jiffies(ms);
	unsigned long now = jiffies;

	return time_in_range_open(now, since, due) ? due - now : 0;
}

static void take_frame(struct splc780_worker *worker, bool end_hold)
{
	struct splc780_bus *bus = worker->bus;
	unsigned int i;

	mutex_lock(worker->stack_lock);
	worker->held_until = splc780_stack_frame(worker->stack, &worker->screen, ktime_get_ns(),
						 end_hold);
	mutex_unlock(worker->stack_lock);

	splc780_render(&worker->frame, &worker->screen);
	for (i = 0; i < bus->chips; i++)
		worker->frame.images[i].function |= bus->controller->rom_bits[worker->screen.rom];

	recheck_bus(bus, false);
	redraw(worker);
}

/**
 * struct agenda - what is due
 * @frame: the screen is to be copied
 * @restart: the chips are to be initialised, as was asked
 * @refresh: a refresh is to begin
 * @delay: 0 if there is any work; else the jiffies until there is, or ULONG_MAX
 * @sleep_until: a time, if it is still to come, before which nothing is to be done
 */
struct agenda {
	bool frame;
	bool restart;
	bool refresh;
	unsigned long delay;
	ktime_t sleep_until;
};

static struct agenda plan(struct splc780_worker *worker, ktime_t now)
{
	unsigned int refresh_ms = worker->settings[SPLC780_SET_REFRESH_MS];
	bool drawing = worker->progress != SPLC780_FRAME_DRAWN;
	struct agenda due = { .frame = worker->asked != worker->taken };
	unsigned long delay;

	if (due.frame) {
		if (ktime_after(now, ktime_add_ms(worker->last_request, PAUSE_MS)))
			worker->hurry_ends = ktime_add_ms(now, HURRY_MS);
		worker->last_request = now;
	}
	due.frame |= worker->held_until && !ktime_before(now, worker->held_until);

	due.delay = refresh_ms ? time_left(worker->last_refresh, refresh_ms) : ULONG_MAX;
	due.refresh = !due.delay && !state(worker)->refreshing;

	/* Do not look for a lost panel at every write, unless somebody waits. */
	delay = state(worker)->lost && !worker->waiters ?
		time_left(worker->last_refresh, LOST_RETRY_MS) : 0;
	if (due.frame)
		due.delay = min(due.delay, delay);

	due.restart = worker->order == SPLC780_ORDER_START;
	if (worker->order == SPLC780_ORDER_RESTART) {
		if (!worker->waiters)
			delay = max(delay, time_left(worker->last_restart, RESTART_GAP_MS));
		due.restart = !delay;
		due.delay = min(due.delay, delay);
	}

	if (drawing || state(worker)->refreshing)
		due.delay = 0;

	if (due.delay)
		due.sleep_until = worker->held_until;
	else if (!worker->waiters &&
		 !((drawing || due.frame) && ktime_before(now, worker->hurry_ends)))
		due.sleep_until = splc780_share_next_turn(&worker->bus->share);

	return due;
}

/* A timer tick is too coarse for these waits. A new request ends them early. */
static void sleep_unlocked(struct splc780_worker *worker, ktime_t until)
{
	worker->sleeper = current;
	set_current_state(TASK_IDLE);
	spin_unlock(&worker->lock);

	schedule_hrtimeout(&until, HRTIMER_MODE_ABS);

	spin_lock(&worker->lock);
	worker->sleeper = NULL;
}

/*
 * Sleep until the next turn if that is soon. Otherwise queue the work for that time, and
 * return false.
 */
static bool await_turn(struct splc780_worker *worker, struct agenda *due)
{
	lockdep_assert_held(&worker->lock);

	while (worker->order != SPLC780_ORDER_STOP) {
		ktime_t now = ktime_get();

		*due = plan(worker, now);
		if (ktime_before(now, due->sleep_until)) {
			sleep_unlocked(worker, due->sleep_until);
			continue;
		}
		if (due->delay && due->delay != ULONG_MAX)
			queue_delayed_work(splc780_wq, &worker->work, due->delay);

		return !due->delay;
	}

	return false;
}

/*
 * A light chip is served when its levels change and whenever the panel is refreshed. One that
 * is silent is not tried for every write, but only if somebody waits.
 */
static void serve_light_chip(struct splc780_bus *bus, u32 levels, bool refresh, bool awaited)
{
	const struct splc780_light_client *light = bus->light_client;

	if (IS_ENABLED(CONFIG_SPLC780_I2C) && light &&
	    (refresh || levels != light->levels || (light->silent && awaited)))
		splc780_light_client_send(bus, levels);
}

/* Prepare the next turn. Returns false if there is none yet. */
static bool take_orders(struct splc780_worker *worker, struct agenda *due)
{
	bool awaited, restart, requested, new_contrast;
	u32 levels;

	spin_lock(&worker->lock);
	if (!await_turn(worker, due)) {
		spin_unlock(&worker->lock);
		return false;
	}

	requested = due->restart && worker->order == SPLC780_ORDER_RESTART;
	if (due->restart)
		WRITE_ONCE(worker->order, SPLC780_ORDER_RUN);
	worker->taken = worker->asked;
	awaited = worker->waiters;
	worker->bus->share.exempt = awaited;
	worker->bus->lit = !worker->settings[SPLC780_SET_DARK];
	levels = worker->settings[SPLC780_SET_LEVELS];
	new_contrast = worker->chips[0].contrast != worker->settings[SPLC780_SET_CONTRAST];
	worker->chips[0].contrast = worker->settings[SPLC780_SET_CONTRAST];
	spin_unlock(&worker->lock);

	/* A restart blanks the glass, so it ends a hold: there is no old screen to keep. */
	if (due->frame || due->restart)
		take_frame(worker, awaited || due->restart);

	/* The data sheets allow a change of line mode or font only at the start. */
	restart = due->restart || state(worker)->restart ||
		  worker->chips[0].function != worker->frame.images[0].function;
	/* A restart takes the place of a refresh that is due. */
	due->refresh &= !restart;
	if (restart || due->refresh)
		begin_refresh(worker, restart);
	else if (new_contrast)
		run_script(worker, splc780_sync_set_contrast);
	if (requested)
		worker->last_restart = jiffies;

	/* This comes last, since a restart waits for a module that has just got power. */
	serve_light_chip(worker->bus, levels, restart || due->refresh, awaited && due->frame);

	return true;
}

/*
 * Drawing normally stops after a few operations, so that newer text can replace the frame
 * and the glass does not lag in a flood. Three kinds of frame are drawn to their end: a
 * repair, one that somebody waits for, and one that loads glyphs. Cells are blanked while
 * their glyphs load, and in a flood they would otherwise stay blank.
 */
static void draw(struct splc780_worker *worker)
{
	bool awaited = READ_ONCE(worker->waiters);
	bool finish = awaited || state(worker)->faulty;
	unsigned int i;
	bool begun;

	for (i = 0; i < worker->bus->chips; i++)
		finish |= splc780_sync_glyphs_pending(&worker->chips[i]);

	if (!send(worker, splc780_sync_draw, finish ? UINT_MAX : DRAW_OPS))
		return;

	/* Even with nothing to draw, fsync() finds out if the panel is there. */
	begun = worker->progress == SPLC780_FRAME_BEGUN;
	if (worker->bus->read_back ? begun || awaited :
				     worker->bus->acknowledges && awaited && !begun)
		run_script(worker, splc780_sync_check);
	worker->progress = SPLC780_FRAME_DRAWN;
}

/* Returns true if the refresh has nothing left to do. */
static bool go_on_refreshing(struct splc780_worker *worker)
{
	bool done = send(worker, splc780_sync_refresh, REFRESH_OPS);
	unsigned int i;

	for (i = 0; i < worker->bus->chips; i++)
		done &= !worker->chips[i].shift_stale;

	return done;
}

static void report(struct splc780_worker *worker)
{
	spin_lock(&worker->lock);
	WRITE_ONCE(worker->shown, worker->taken);
	worker->result = state(worker)->lost ? -EIO : 0;
	spin_unlock(&worker->lock);

	wake_up_all(&worker->caught_up);
}

/* Try again from the start a few times, then leave it to a later write or refresh. */
static void bus_failed(struct splc780_worker *worker)
{
	if (worker->failures < MAX_FAILURES)
		worker->failures++;

	if (worker->failures < MAX_FAILURES) {
		note_event(worker, SPLC780_FAILURE);
		redraw(worker);
		return;
	}

	if (!state(worker)->lost)
		dev_warn(worker->dev,
			 "the display does not answer (%pe); its text is kept for it\n",
			 ERR_PTR(worker->bus->error));
	reset_bus(worker->bus);

	note_event(worker, SPLC780_LAST_FAILURE);
	worker->progress = SPLC780_FRAME_DRAWN;
	worker->last_refresh = jiffies;
	report(worker);
}

static void take_turn(struct splc780_worker *worker, const struct agenda *due)
{
	struct splc780_bus *bus = worker->bus;
	bool drawn, refreshed, rest;

	/*
	 * The start of a refresh takes milliseconds, in which the frame may have become old. So
	 * that turn draws nothing, and the next one looks for newer text first.
	 */
	if (worker->progress != SPLC780_FRAME_DRAWN && !due->refresh)
		draw(worker);

	refreshed = state(worker)->refreshing && go_on_refreshing(worker);
	drawn = worker->progress == SPLC780_FRAME_DRAWN;
	rest = drawn && (refreshed || !state(worker)->refreshing);
	if (rest)
		send(worker, splc780_sync_cursor, UINT_MAX);
	bus->ops->flush(bus, rest);

	if (bus->error) {
		bus_failed(worker);
		return;
	}
	if (refreshed && (drawn || !state(worker)->faulty))
		end_refresh(worker);
	if (drawn && !state(worker)->faulty)
		report(worker);
}

static void splc780_work(struct work_struct *work)
{
	struct splc780_worker *worker = container_of(work, struct splc780_worker, work.work);
	struct agenda due;

	while (take_orders(worker, &due)) {
		take_turn(worker, &due);
		cond_resched();
	}
}

/* Wake the worker. Returns the number that @shown will reach when it has caught up. */
static unsigned long request_update(struct splc780_worker *worker)
{
	lockdep_assert_held(&worker->lock);

	if (worker->sleeper)
		wake_up_process(worker->sleeper);
	else if (worker->order != SPLC780_ORDER_STOP)
		mod_delayed_work(splc780_wq, &worker->work, 0);

	return ++worker->asked;
}

/* Have the glass brought up to date; with @restart, on chips that are initialised afresh. */
void splc780_worker_kick(struct splc780_worker *worker, bool restart)
{
	spin_lock(&worker->lock);
	if (restart && worker->order == SPLC780_ORDER_RUN)
		WRITE_ONCE(worker->order, SPLC780_ORDER_RESTART);
	request_update(worker);
	spin_unlock(&worker->lock);
}

/**
 * splc780_worker_set() - change one of the worker's settings
 * @worker: the worker
 * @setting: which one
 * @value: its new value
 *
 * Context: Process context. It takes the worker's spinlock, and does not sleep.
 */
void splc780_worker_set(struct splc780_worker *worker, enum splc780_worker_setting setting,
			unsigned int value)
{
	spin_lock(&worker->lock);
	WRITE_ONCE(worker->settings[setting], value);
	request_update(worker);
	spin_unlock(&worker->lock);
}

static bool has_shown(const struct splc780_worker *worker, unsigned long asked)
{
	return (long)(READ_ONCE(worker->shown) - asked) >= 0;
}

/* Wait until all that has been written is on the glass. EIO if the worker is stopped first. */
int splc780_worker_wait(struct splc780_worker *worker, unsigned int task_state)
{
	unsigned long asked;
	int err;

	spin_lock(&worker->lock);
	asked = request_update(worker);
	WRITE_ONCE(worker->waiters, worker->waiters + 1);
	spin_unlock(&worker->lock);

	err = wait_event_state(worker->caught_up, has_shown(worker, asked) ||
			       READ_ONCE(worker->order) == SPLC780_ORDER_STOP, task_state);

	spin_lock(&worker->lock);
	WRITE_ONCE(worker->waiters, worker->waiters - 1);
	if (!err)
		err = has_shown(worker, asked) ? worker->result : -EIO;
	spin_unlock(&worker->lock);

	return err;
}

static void give_order(struct splc780_worker *worker, enum splc780_order order)
{
	spin_lock(&worker->lock);
	WRITE_ONCE(worker->order, order);
	request_update(worker);
	spin_unlock(&worker->lock);
}

/**
 * splc780_worker_start() - hand the bus to the worker, which initialises the panel and draws
 * @worker: the worker, which is stopped
 * @dev: the device to name in the log
 * @id: the panel's number, for the trace
 *
 * Context: Process context. It takes the worker's spinlock, and does not sleep.
 */
void splc780_worker_start(struct splc780_worker *worker, struct device *dev, int id)
{
	worker->dev = dev;
	worker->id = id;
	give_order(worker, SPLC780_ORDER_START);
}

/**
 * splc780_worker_stop() - finish drawing, and take the bus back with all its lines low
 * @worker: the worker
 *
 * Context: Process context. It sleeps, and the caller must not hold the display's lock.
 */
void splc780_worker_stop(struct splc780_worker *worker)
{
	splc780_worker_wait(worker, TASK_UNINTERRUPTIBLE);
	give_order(worker, SPLC780_ORDER_STOP);
	wake_up_all(&worker->caught_up);

	cancel_delayed_work_sync(&worker->work);
	reset_bus(worker->bus);
}

/* @worker must be zeroed, which also means that it starts out stopped. */
void splc780_worker_init(struct splc780_worker *worker, struct splc780_bus *bus,
			 struct splc780_stack *stack, struct mutex *stack_lock)
{
	unsigned int i;

	worker->bus = bus;
	worker->stack = stack;
	worker->stack_lock = stack_lock;
	worker->state = SPLC780_STEADY;
	worker->last_restart = jiffies - msecs_to_jiffies(RESTART_GAP_MS);
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->caught_up);
	INIT_DELAYED_WORK(&worker->work, splc780_work);

	for (i = 0; i < bus->chips; i++) {
		worker->chips[i].spec = stack->terminal.screen.spec;
		worker->chips[i].controller = bus->controller;
		worker->chips[i].want = &worker->frame.images[i];
		worker->chips[i].wide = bus->wide;
		worker->chips[i].read_back = bus->read_back;
	}
}

/**
 * splc780_workqueue_create() - create the workqueue on which all workers run
 *
 * Context: Module init, before any probe. It needs no lock.
 * Return: 0 or -ENOMEM.
 */
int __init splc780_workqueue_create(void)
{
	splc780_wq = alloc_workqueue("splc780", WQ_UNBOUND | WQ_HIGHPRI, 0);

	return splc780_wq ? 0 : -ENOMEM;
}

/**
 * splc780_workqueue_destroy() - undo splc780_workqueue_create()
 *
 * Context: Module exit, after the last unbind. It needs no lock.
 */
void splc780_workqueue_destroy(void)
{
	destroy_workqueue(splc780_wq);
}
