// SPDX-License-Identifier: GPL-2.0-only
/*
 * Eight writers, three that make fields, notices and the idle screen, a reader and
 * sysfs writes against rounds of bind and unbind.
 * Prints how often each got through, and how often unbind turned one away. Each value of
 * the environment variable SEED gives other random choices.
 *
 *   stress <rounds> <backlight device> <file that binds> <text> <file that unbinds> <text>
 */
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "common.h"

#define COUNT(a)	(sizeof(a) / sizeof(*(a)))
#define WRITERS	8
#define SHARERS	3
#define THREADS	(WRITERS + SHARERS + 2)
#define SYSFS	"/sys/class/misc/lcd/"

static atomic_long writes, shares, reads, settings, turned_away;
static atomic_int stop;
static char brightness[128];

/* ENXIO is what the backlight class says of a device that is going. */
static void count(long result, atomic_long *successes)
{
	if (result >= 0)
		++*successes;
	else if (errno == ENODEV || (errno == ENXIO && successes == &settings))
		turned_away++;
	else
		err(1, "the driver");
}

static void pause_briefly(unsigned int *seed)
{
	usleep(rand_r(seed) % 60000);
}

/* Each file stays open until the panel has gone, and often until it is back. */
static void *write_text(void *number)
{
	static const char * const texts[] = {
		"text é€ЖЯ▁▃▅\n", "\033[LG21f111f;\2",
		"\033[L*", "\033[L-", "\033[L+", "\033[Lx",
		"\f\033[LC", "\033[LL", "\xe2\x82", "\033c", "\033[?7h0123456789abcdefghij",
		"\033[?780h\rlonger than any of the panels",
	};
	unsigned int seed = (long)number;

	while (!stop) {
		int fd = open("/dev/lcd", O_WRONLY | ((long)number % 4 ? 0 : O_SYNC));
		long result = 0;

		for (pause_briefly(&seed); fd >= 0 && result >= 0 && !stop; pause_briefly(&seed)) {
			const char *text = texts[rand_r(&seed) % COUNT(texts)];

			result = write(fd, text, strlen(text));
			count(result, &writes);
		}
		close(fd);
	}

	return NULL;
}

/* Some files are closed at once, so that their notices outlast them, and some stay open. */
static void *share_panel(void *number)
{
	static const char * const openings[] = {
		"\033]780;field;1;2;4\a", "\033]780;field;2;1;0\a", "\033]780;notice;0\a",
		"\033]780;notice;15\a", "\033]780;notice;500\a", "\033]780;notice;end\a",
		"\033]780;idle\a", "\033]780;light;off\a", "\033]780;light;flash\a",
	};
	static const char text[] = "\fé€Ж\xee\x80\x82 is longer than any of the panels\n";

	for (unsigned int seed = (long)number; !stop; pause_briefly(&seed)) {
		const char *opening = openings[rand_r(&seed) % COUNT(openings)];
		int fd = open("/dev/lcd", O_WRONLY);
		long result;

		if (fd < 0)
			continue;

		result = write(fd, opening, strlen(opening));
		while (result >= 0 && !strstr(opening, "light") && rand_r(&seed) % 3) {
			result = write(fd, text, strlen(text));
			if (rand_r(&seed) % 2)
				pause_briefly(&seed);
		}
		if (result >= 0 || (errno != EBUSY && errno != ENOSPC))
			count(result, &shares);
		close(fd);
	}

	return NULL;
}

static void *read_text(void *number)
{
	for (unsigned int seed = (long)number; !stop; pause_briefly(&seed)) {
		int fd = open("/dev/lcd", O_RDONLY);
		char text[1024];

		if (fd >= 0)
			count(read(fd, text, sizeof(text)), &reads);
		close(fd);
	}

	return NULL;
}

static void *change_settings(void *number)
{
	const char * const choices[][3] = {
		{ SYSFS "refresh_ms", "0", "1" }, { SYSFS "contrast", "0", "1" },
		{ SYSFS "scroll", "0", "1" }, { SYSFS "utf8", "0", "1" },
		{ SYSFS "marquee", "0", "1" }, { SYSFS "scroll_step_ms", "1", "5" },
		{ SYSFS "flash_ms", "1", "5" }, { SYSFS "rom", "a02", "raw" },
		{ SYSFS "message", "é\n", "a message that has to move" }, { brightness, "0", "1" },
	};

	for (unsigned int seed = (long)number; !stop; pause_briefly(&seed)) {
		unsigned int n = rand_r(&seed) % COUNT(choices);
		const char *value = choices[n][1 + rand_r(&seed) % 2];
		int fd = open(choices[n][0], O_WRONLY);

		if (fd >= 0)
			count(write(fd, value, strlen(value)), &settings);
		close(fd);
	}

	return NULL;
}

int main(int argc, char **argv)
{
	pthread_t threads[THREADS];
	unsigned int seed = atoi(getenv("SEED") ?: "0");
	int bind, unbind;

	if (argc != 7)
		errx(2, "usage: stress <rounds> <backlight> <file> <text> <file> <text>");
	bind = must_open(argv[3], O_WRONLY);
	unbind = must_open(argv[5], O_WRONLY);
	snprintf(brightness, sizeof(brightness), "/sys/class/backlight/%s/brightness", argv[2]);

	for (long i = 0; i < THREADS; i++)
		pthread_create(&threads[i], NULL, i < WRITERS ? write_text :
			       i < WRITERS + SHARERS ? share_panel :
			       i == WRITERS + SHARERS ? read_text : change_settings,
			       (void *)(i + seed * THREADS));

	for (int round = atoi(argv[1]); round; round--) {
		must_write(bind, argv[4], strlen(argv[4]));
		usleep(rand_r(&seed) % 120000);
		must_write(unbind, argv[6], strlen(argv[6]));
	}

	stop = 1;
	for (int i = 0; i < THREADS; i++)
		pthread_join(threads[i], NULL);
	printf("%ld %ld %ld %ld %ld\n", writes, shares, reads, settings, turned_away);

	return 0;
}
