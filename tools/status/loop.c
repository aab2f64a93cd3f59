// SPDX-License-Identifier: GPL-2.0-only
/*
 * The main loop of status. It wakes on each second of the wall clock, for a key, when a worker has
 * news, and when a page, a moving value or the light is due. All lengths of time are measured on a
 * clock that does not jump.
 */
#include <errno.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "cli/command.h"
#include "panel/draw.h"
#include "status/alert.h"
#include "status/loop.h"
#include "status/visit.h"
#include "util/clock.h"
#include "util/signals.h"

/* How often the pages' files are looked at */
#define LOOK_MS		2000

/* What is waited for, beside the workers */
enum { SIGNALS, KEYS, COMMAND, SOURCES };

enum event { TIME_OR_NEWS, KEYS_WAITING, ASKED_TO_TURN, ASKED_TO_STOP };

/**
 * struct loop - all that lasts from one round to the next
 * @file: the idle screen
 * @book: the pages
 * @controls: the keys, the light and the pace
 * @page: the ordinary page whose turn it is. It waits there while an alert is forward.
 * @alert: the alert whose turn it is
 * @has_alert: that is what shows
 * @notice: with which an alert starts
 * @shown: what the idle screen says
 * @look_at: when the pages' files are next looked at
 */
struct loop {
	struct panel_file *file;
	struct book *book;
	struct controls *controls;
	struct visit page;
	struct visit alert;
	bool has_alert;
	struct announcement notice;
	struct view shown;
	s64 look_at;
};

static s64 next_second(void)
{
	struct timespec wall;

	clock_gettime(CLOCK_REALTIME, &wall);

	return now_ms() + 1000 - wall.tv_nsec / 1000000;
}

/* Each of @sources may be -1. Returns an enum event, or -errno. */
static int wait_until(s64 time, const int sources[SOURCES], const struct panel *panel,
		      struct fault *fault)
{
	struct pollfd fds[SOURCES + MAX_WORKERS];
	unsigned int count = SOURCES + values_to_poll(fds + SOURCES);
	struct signalfd_siginfo info;
	int ready;

	for (int i = 0; i < SOURCES; i++)
		fds[i] = (struct pollfd){ sources[i], POLLIN, 0 };
	ready = panel_poll(panel, fds, count, max(time - now_ms(), 0), fault);
	if (ready < 0)
		return ready;

	if (fds[SIGNALS].revents && read(sources[SIGNALS], &info, sizeof(info)) > 0)
		return info.ssi_signo == SIGUSR1 ? ASKED_TO_TURN : ASKED_TO_STOP;

	return fds[KEYS].revents ? KEYS_WAITING : TIME_OR_NEWS;
}

/* An older driver tells only through sysfs. If nothing tells, the pages are taken to show. */
static bool pages_show(const struct loop *loop)
{
	const struct panel *panel = loop->file->panel;
	struct fault fault;

	return *panel->sysfs ? panel_is_showing(panel, "idle") :
			       panel_is_on_top(loop->file, &fault);
}

/* An alert's notice may outlast its condition. */
static bool is_alarmed(const struct loop *loop)
{
	return loop->has_alert || loop->notice.ends;
}

/* Returns false if there is no alert to dismiss. */
static bool dismiss(struct loop *loop)
{
	if (is_alarmed(loop))
		dismiss_alert(loop->book, loop->alert.mark.page);

	return is_alarmed(loop);
}

/* Returns false if the key has been used up to light the display or to dismiss an alert. */
static bool act_on(struct loop *loop, enum key key)
{
	struct controls *controls = loop->controls;
	const struct panel *panel = loop->file->panel;
	bool was_dark = lamp_touch(&controls->lamp, panel);

	if (dismiss(loop) || was_dark)
		return false;

	if (is_move(key) && pages_show(loop))
		turn_by_key(&loop->page, loop->book, key == PREV_KEY);
	else if (key == OK_KEY && pages_show(loop))
		on_ok_start(&controls->on_ok, panel, &controls->keys);

	return true;
}

static void take_keys(struct loop *loop)
{
	struct keys *keys = &loop->controls->keys;
	struct fault fault;
	int key;

	while ((key = keys_next(keys, &fault))) {
		if (key > 0 && !act_on(loop, key))
			key = keys_forget(keys, &fault);
		if (key < 0)
			warn_user("%s (lcdctl goes on)", fault.text);
	}
}

/* Nothing moves while nobody can see it, or in a preview that would print each step. */
static unsigned int step_ms_for(const struct loop *loop, const struct view *screen)
{
	const struct panel *panel = loop->file->panel;

	if (!has_moving_value(screen) || !panel_is_live(panel) ||
	    (!pages_show(loop) && !announcement_shows(&loop->notice)))
		return 0;

	return panel_step_ms(panel);
}

/* Fill in the screen that is due, and return its visit. A key cannot turn alerts, so time does. */
static struct visit *choose(struct loop *loop, struct view *screen)
{
	const struct panel *panel = loop->file->panel;
	unsigned int page_ms = loop->controls->page_ms;
	u32 alerts = follow_alerts(loop->book, &loop->notice);

	loop->has_alert = alerts && choose_screen(&loop->alert, screen, loop->book, alerts, panel,
						  page_ms ?: USUAL_PAGE_MS);
	if (loop->has_alert)
		return &loop->alert;

	loop->alert = NO_VISIT;
	choose_screen(&loop->page, screen, loop->book, ALL_PAGES, panel, page_ms);

	return &loop->page;
}

/* Status gets no keys while a question has them, so the light's time starts when that ends. */
static s64 follow_light(struct loop *loop)
{
	const struct panel *panel = loop->file->panel;
	struct lamp *lamp = &loop->controls->lamp;

	if (lamp_is_timed(lamp) && question_has_keys(&loop->controls->keys))
		lamp_touch(lamp, panel);

	return lamp_follow(lamp, panel, is_alarmed(loop));
}

/* Bring the values, the screen and the light up to date. Lowers @wake_at to what is due next. */
static int update(struct loop *loop, s64 *wake_at, struct fault *fault)
{
	struct visit *visit;
	struct view screen;
	int err = 0;

	if (now_ms() >= loop->look_at) {
		book_update(loop->book);
		loop->look_at = now_ms() + LOOK_MS;
	}
	if (!values_update())
		*wake_at = min(*wake_at, now_ms() + SHORTEST_SAMPLE_MS);

	visit = choose(loop, &screen);
	move_values(&screen, &visit->movement, step_ms_for(loop, &screen), now_ms());
	if (memcmp(screen.rows, loop->shown.rows, sizeof(screen.rows)))
		err = send_screen(loop->file, &screen, fault);
	loop->shown = screen;
	if (!err && loop->has_alert)
		err = announce(&loop->notice, loop->book, visit->mark.page, loop->file->panel,
			       &screen, fault);

	*wake_at = min(*wake_at, follow_light(loop));
	*wake_at = min(*wake_at, visit->ends);
	*wake_at = min(*wake_at, visit->movement.step_at ?: S64_MAX);
	*wake_at = min(*wake_at, loop->notice.ends ?: S64_MAX);

	return err;
}

/* Returns 0 after SIGINT, SIGTERM or SIGHUP. */
int show_forever(struct panel_file *file, struct book *book, struct controls *controls,
		 struct fault *fault)
{
	struct loop loop = { .file = file, .book = book, .controls = controls,
			     .page = controls->page_ms ? NO_VISIT : first_choice(book),
			     .alert = NO_VISIT, .look_at = now_ms() + LOOK_MS };
	int sources[SOURCES] = { catch_stop_signals(SIGUSR1), controls->keys.fd, -1 };
	int event = TIME_OR_NEWS;

	if (sources[SIGNALS] < 0)
		return refuse(fault, -EIO, "cannot catch signals: %s", strerror(errno));

	controls->lamp.touched_at = now_ms();
	while (event >= 0 && event != ASKED_TO_STOP) {
		/* This comes before the values are read, or a second could pass unnoticed. */
		s64 wake_at = next_second();

		if (event == ASKED_TO_TURN && !dismiss(&loop))
			loop.page.ends = 0;
		if (event == KEYS_WAITING)
			take_keys(&loop);
		on_ok_collect(&controls->on_ok, &controls->keys);
		sources[COMMAND] = controls->on_ok.end;

		event = update(&loop, &wake_at, fault) ?:
			wait_until(wake_at, sources, file->panel, fault);
	}
	on_ok_stop(&controls->on_ok);
	end_announcement(&loop.notice);
	close(sources[SIGNALS]);

	return min(event, 0);
}

/* Wait for every value, and then draw each screen. */
int show_once(struct panel_file *file, struct book *book, struct fault *fault)
{
	const int none[SOURCES] = { -1, -1, -1 };
	struct bookmark mark = {};
	struct view screen;
	int err = 0;

	while (!err && !values_update())
		err = wait_until(now_ms() + SHORTEST_SAMPLE_MS, none, file->panel, fault);

	for (; !err && book_find_screen(book, ALL_PAGES, &mark, &screen);
	     mark.row += book->glass.height) {
		show_starts(&screen);
		err = send_screen(file, &screen, fault);
	}

	return err;
}
