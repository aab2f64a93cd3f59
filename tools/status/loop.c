// SPDX-License-Identifier: GPL-2.0-only
/*
 * The main loop of status. It wakes on each second of the wall clock, when a worker has news,
 * when a page's time is up and when a value has to move. All lengths of time are measured on a
 * clock that does not jump.
 */
#include <errno.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "panel/draw.h"
#include "status/loop.h"
#include "status/moving.h"
#include "util/clock.h"
#include "util/signals.h"

/* How often the pages' files are looked at */
#define LOOK_MS		2000

/**
 * struct visit - the stay of one screen on the glass
 * @mark: which screen it is
 * @began: when it came
 * @long_since: when it first had a row that moves, or 0
 * @ends: when the next one is due
 * @movement: of its values, which go on where they are if the same screen comes again at once
 */
struct visit {
	struct bookmark mark;
	s64 began;
	s64 long_since;
	s64 ends;
	struct movement movement;
};

/* A preview that does not go to a terminal prints a picture each time. */
static int draw(struct panel_file *file, const struct view *screen, struct fault *fault)
{
	const struct panel *panel = file->panel;

	return send_view(file, screen, panel->height, fault) ?:
	       panel_is_live(panel) ? 0 : panel_finish(panel, fault);
}

/*
 * Fill in the screen that is due. A long row may come late, or grow, and is still read to its
 * end. But only the first one counts, so that values which keep changing cannot hold a page.
 */
static void choose_screen(struct visit *visit, struct view *screen, const struct book *book,
			  const struct panel *panel, unsigned int page_ms)
{
	struct bookmark mark = { .page = visit->mark.page, .row = visit->mark.row };
	s64 now = now_ms();
	unsigned int reading;
	bool found;

	if (now >= visit->ends)
		mark.row += panel->height;
	found = book_find_screen(book, &mark, screen);
	if (!found) {
		mark = (struct bookmark){};
		found = book_find_screen(book, &mark, screen);
	}
	if (mark.page != visit->mark.page || mark.row != visit->mark.row)
		*visit = (struct visit){ .mark = mark, .began = now };
	else if (now >= visit->ends)
		*visit = (struct visit){ .mark = mark, .began = now, .movement = visit->movement };

	reading = reading_ms(panel, screen, panel->width);
	if (reading && !visit->long_since)
		visit->long_since = now;
	visit->ends = max(visit->began + page_ms, visit->long_since + reading);

	/* A mark beyond the last page makes the next search start from the first. */
	if (!found)
		visit->mark.page = MAX_PAGES;
}

/* Nothing moves while nobody can see it, or in a preview that would print each step. */
static unsigned int step_ms_for(const struct view *screen, const struct panel *panel)
{
	if (!has_moving_value(screen) || !panel_is_live(panel) ||
	    (*panel->sysfs && !panel_is_showing(panel, "idle")))
		return 0;

	return panel_step_ms(panel);
}

static s64 next_second(void)
{
	struct timespec wall;

	clock_gettime(CLOCK_REALTIME, &wall);

	return now_ms() + 1000 - wall.tv_nsec / 1000000;
}

/* Wait for a worker or for @signals, which may be -1. Returns the signal, 0 or -errno. */
static int wait_until(s64 time, int signals, const struct panel *panel, struct fault *fault)
{
	struct pollfd fds[1 + MAX_WORKERS] = { { signals, POLLIN, 0 } };
	unsigned int count = 1 + values_to_poll(fds + 1);
	struct signalfd_siginfo info;
	int ready = panel_poll(panel, fds, count, max(time - now_ms(), 0), fault);

	if (ready < 0)
		return ready;
	if (signals < 0 || !fds[0].revents)
		return 0;

	return read(signals, &info, sizeof(info)) > 0 ? info.ssi_signo : 0;
}

/* Returns 0 after SIGINT, SIGTERM or SIGHUP. */
int show_forever(struct panel_file *file, struct book *book, unsigned int page_ms,
		 struct night *night, struct fault *fault)
{
	struct visit visit = { .mark.page = MAX_PAGES };
	int signals = catch_stop_signals(SIGUSR1), event = 0;
	s64 look_at = now_ms() + LOOK_MS;
	struct view screen, shown = {};

	if (signals < 0)
		return refuse(fault, -EIO, "cannot catch signals: %s", strerror(errno));

	while (!event || event == SIGUSR1) {
		/* This comes before the values are read, or a second could pass unnoticed. */
		s64 wake_at = next_second();

		if (event == SIGUSR1)
			visit.ends = 0;
		if (now_ms() >= look_at) {
			book_update(book);
			look_at = now_ms() + LOOK_MS;
		}
		if (!values_update())
			wake_at = min(wake_at, now_ms() + SHORTEST_SAMPLE_MS);
		follow_night(night, file->panel);

		choose_screen(&visit, &screen, book, file->panel, page_ms);
		move_values(&screen, &visit.movement, step_ms_for(&screen, file->panel), now_ms());
		wake_at = min(wake_at, visit.movement.step_at ?: wake_at);
		event = memcmp(screen.rows, shown.rows, sizeof(shown.rows)) ?
			draw(file, &screen, fault) : 0;
		shown = screen;
		event = event ?: wait_until(min(wake_at, visit.ends), signals, file->panel, fault);
	}
	close(signals);

	return min(event, 0);
}

/* Wait for every value, and then draw each screen. */
int show_once(struct panel_file *file, struct book *book, struct fault *fault)
{
	struct bookmark mark = {};
	struct view screen;
	int err = 0;

	while (!err && !values_update())
		err = wait_until(now_ms() + SHORTEST_SAMPLE_MS, -1, file->panel, fault);

	for (; !err && book_find_screen(book, &mark, &screen); mark.row += book->glass.height) {
		show_starts(&screen);
		err = draw(file, &screen, fault);
	}

	return err;
}
