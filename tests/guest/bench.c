// SPDX-License-Identifier: GPL-2.0-only
/*
 * The benchmark's clock and hands; rig/bench/report.py has the workloads and the verdict.
 *
 *   bench frames|flood <simulated panel> <device node, or a way for lcd_open()>...
 */
#include "user-lcd.h"

#define PERIOD_NS	300000000L
#define MAX_PANELS	10

#define FLOOD_NS	(6 * NS_PER_S)
/* In a flood each cell is the time of its write in ticks, modulo the codes there are. */
#define TICK_NS		250000
#define FIRST_CODE	0x20
#define CODES		224

static struct {
	const char *sim;
	int fd;
} panels[MAX_PANELS];
static int panel_count;

static void send(const char *text, size_t count)
{
	for (int i = 0; i < panel_count; i++) {
		if (panels[i].fd < 0)
			lcd_write(text, count);
		else
			must_write(panels[i].fd, text, count);
	}
}

static long number_after(const char *path, const char *name)
{
	static char text[16384];
	const char *at;

	slurp(path, text, sizeof(text));
	at = strstr(text, name);
	if (!at)
		errx(1, "no %s in %s", name, path);

	return atol(at + strcspn(at, "0123456789"));
}

static const char *sim_file(int panel, const char *name)
{
	static char path[128];

	snprintf(path, sizeof(path), "/sys/kernel/debug/%s/%s", panels[panel].sim, name);
	return path;
}

/* All that the CPU has done: every task, and interrupts too */
static long busy_ns(void)
{
	return now_ns() - number_after("/proc/timer_list", ".idle_sleeptime");
}

/* Print when each frame was right, and save its glass for the host to check. */
static void watch_frame(long start, long written, int pictures)
{
	long right = 0;
	char glass[512];

	for (int i = 0; i < panel_count; i++) {
		long changed = number_after(sim_file(i, "counters"), "changed_at");

		right = changed > right ? changed : right;
		must_write(pictures, glass, slurp(sim_file(i, "glass"), glass, sizeof(glass)));
	}
	printf("frame %ld %ld\n", written - start, right - start);
}

/* Each frame is a byte with its length, and then its text. */
static void play(const char *frames, const char *end, int pictures)
{
	while (frames < end) {
		long start = now_ns(), written;
		size_t count = (unsigned char)*frames++;

		if (count)
			send(frames, count);
		written = now_ns();
		frames += count;
		sleep_until(start + PERIOD_NS);
		if (pictures >= 0)
			watch_frame(start, written, pictures);
	}
}

/* Watching costs CPU, so the frames are played once for each. */
static void time_frames(void)
{
	static char setup[4096], frames[65536];
	char *setup_end = setup + slurp("/tmp/setup", setup, sizeof(setup));
	char *end = frames + slurp("/tmp/frames", frames, sizeof(frames));
	long busy, calls, overhead;

	play(setup, setup_end, -1);
	play(frames, end, must_open("/tmp/pictures", O_WRONLY | O_CREAT | O_TRUNC));

	play(setup, setup_end, -1);
	calls = number_after(sim_file(0, "counters"), "calls");
	overhead = busy_ns();
	busy = busy_ns();
	overhead = busy - overhead;
	play(frames, end, -1);
	printf("cpu %ld\n", busy_ns() - busy - overhead);
	printf("calls %ld\n", number_after(sim_file(0, "counters"), "calls") - calls);
}

/* The age in ticks of the oldest cell on the glass */
static long glass_age(int glass, long tick)
{
	unsigned short cells[80];
	long oldest = 0;

	if (pread(glass, cells, sizeof(cells), 0) != sizeof(cells))
		err(1, "glass");

	for (int i = 0; i < 80; i++) {
		long age = (tick - (cells[i] - FIRST_CODE)) % CODES;

		oldest = age > oldest ? age : oldest;
	}

	return oldest;
}

static void flood(void)
{
	int glass = must_open(sim_file(0, "glass"), O_RDONLY);
	long start = now_ns(), writes = 0, lag = 0, looked = 0;
	char frame[3 + 4 * 21] = "\033[H";

	for (long now = start; now < start + FLOOD_NS; now = now_ns(), writes++) {
		long tick = now / TICK_NS;

		/* The first frames replace text that tells no time. */
		if (tick != looked && now > start + NS_PER_S / 2) {
			long age = glass_age(glass, tick);

			lag = age > lag ? age : lag;
			looked = tick;
		}

		memset(frame + 3, FIRST_CODE + tick % CODES, sizeof(frame) - 3);
		for (int row = 1; row <= 4; row++)
			frame[2 + 21 * row] = '\n';
		send(frame, sizeof(frame) - 1);
	}

	printf("writes_per_s %ld\nlag %ld\n", writes * NS_PER_S / FLOOD_NS, (lag + 1) * TICK_NS);
}

int main(int argc, char **argv)
{
	for (int arg = 2; arg + 1 < argc && panel_count < MAX_PANELS; arg += 2, panel_count++) {
		bool user_space = argv[arg + 1][0] != '/';

		panels[panel_count].sim = argv[arg];
		panels[panel_count].fd = user_space ? -1 : must_open(argv[arg + 1], O_WRONLY);
		if (user_space)
			lcd_open(argv[arg], argv[arg + 1]);
	}

	if (!panel_count)
		errx(2, "usage: bench frames|flood <panel> <node>...");
	if (!strcmp(argv[1], "flood"))
		flood();
	else
		time_frames();

	return 0;
}
