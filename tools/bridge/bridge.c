// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl bridge offers a serial port that acts as a Pertelian X2040, which LCDd
 * and lcd4linux can drive, and draws what they send through the driver. It
 * sleeps until there are bytes, a signal, or a change to the panel's node.
 */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "bridge/frame.h"
#include "bridge/port.h"
#include "cli/command.h"
#include "cli/refusal.h"
#include "panel/borrow.h"
#include "util/clock.h"
#include "util/signals.h"

#define PORT_FOLDER	"/run/splc780"

/*
 * Programs send a byte at a time, and a glyph only after the text that uses it.
 * So a frame is drawn when the port falls quiet, or else after this long.
 */
#define QUIET_MS	3
#define LONGEST_MS	50

enum { SIGNALS, NODE, PORT, EVENTS };

struct bridge {
	struct borrowed borrowed;
	struct port port;
	struct glass glass;
	struct x2040 x2040;
	struct pollfd events[EVENTS];
};

/* Take one burst of bytes from the port, and draw the result. */
static int relay_burst(struct bridge *bridge, struct fault *fault)
{
	long long end = now_ms() + LONGEST_MS;
	struct bytes frame = {};
	u8 input[4096];

	do {
		ssize_t count = read(bridge->port.master, input, sizeof(input));

		for (ssize_t i = 0; i < count; i++)
			x2040_receive(&bridge->x2040, input[i]);
	} while (now_ms() < end && poll(&bridge->events[PORT], 1, QUIET_MS) > 0);

	draw_frame(&frame, &bridge->x2040, &bridge->glass);
	bridge->x2040.light_asked = false;

	return panel_write(&bridge->borrowed.file, frame.data, frame.length, fault);
}

/* The node has been deleted, or has got other permissions. Returns 0 or -errno. */
static int follow_node(struct bridge *bridge)
{
	char events[1024];
	struct stat node;

	if (read(bridge->events[NODE].fd, events, sizeof(events)) < 0 ||
	    fstat(bridge->borrowed.file.fd, &node))
		return -errno;
	if (!node.st_nlink)
		return -ENODEV;
	port_share(&bridge->port, &node);

	return 0;
}

/* Returns 0 at a signal to stop, or -errno and a fault. */
static int relay_until_stopped(struct bridge *bridge, struct fault *fault)
{
	const struct panel *panel = &bridge->borrowed.panel;
	struct pollfd *events = bridge->events;
	int err = 0;

	events[PORT] = (struct pollfd){ .fd = bridge->port.master, .events = POLLIN };
	while (!err && !events[SIGNALS].revents) {
		if (poll(events, EVENTS, -1) < 0)
			err = panel_refuse(panel, panel->node, -errno, fault);
		else if (events[NODE].revents)
			err = panel_refuse(panel, panel->node, follow_node(bridge), fault);
		else if (events[PORT].revents)
			err = relay_burst(bridge, fault);
	}

	return err;
}

/* Prepare to hear of signals and of changes to the node. Returns false and sets errno. */
static bool watch(struct bridge *bridge)
{
	struct pollfd *events = bridge->events;

	events[SIGNALS] = (struct pollfd){ catch_stop_signals(0), .events = POLLIN };
	events[NODE] = (struct pollfd){ inotify_init1(IN_CLOEXEC), .events = POLLIN };

	return events[SIGNALS].fd >= 0 && events[NODE].fd >= 0 &&
	       inotify_add_watch(events[NODE].fd, bridge->borrowed.panel.node, IN_ATTRIB) >= 0;
}

/* LCDd gives up if its port is not there, so systemd starts it only after this. */
static void tell_systemd(void)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *path = getenv("NOTIFY_SOCKET");
	static const char ready[] = "READY=1";
	int fd;

	if (!path || strlen(path) >= sizeof(address.sun_path))
		return;

	/* An "@" stands for the NUL that starts an abstract name. */
	memcpy(address.sun_path, path, strlen(path));
	if (*path == '@')
		address.sun_path[0] = '\0';

	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return;
	sendto(fd, ready, strlen(ready), 0, (struct sockaddr *)&address,
	       offsetof(struct sockaddr_un, sun_path) + strlen(path));
	close(fd);
}

static void start(struct bridge *bridge)
{
	const struct panel *panel = &bridge->borrowed.panel;
	struct fault fault;

	x2040_init(&bridge->x2040);
	bridge->glass = glass_of(panel);
	borrowed_keep_note(&bridge->borrowed, bridge->port.path);
	if (borrowed_reset(&bridge->borrowed, &fault))
		warn_user("%s", fault.text);

	if (bridge->glass.slots < SPLC780_SLOTS)
		warn_user("%s has %u of the 8 glyph slots; further glyphs show as stand-ins",
			  panel->name, bridge->glass.slots);
	if (panel->height > 2 && panel->width > SPLC780_LINE_CELLS / 2)
		warn_user("the protocol reaches two rows of %s; give the program the size %ux2",
			  panel->name, panel->width);
	tell_systemd();
}

static int run(const char *wanted, const char *path)
{
	static struct bridge bridge;
	const struct panel *panel = &bridge.borrowed.panel;
	static char usual_path[32];
	struct fault fault;
	struct stat node;
	int err;

	if (panel_find(&bridge.borrowed.panel, wanted, &fault) ||
	    open_patiently(&bridge.borrowed.file, panel, &fault) ||
	    panel_borrow(&bridge.borrowed, &fault))
		return fail("%s", fault.text);
	if (!watch(&bridge) || fstat(bridge.borrowed.file.fd, &node))
		return fail("cannot watch %s: %s", panel->node, strerror(errno));

	if (!path) {
		umask(022);
		if (mkdir(PORT_FOLDER, 0755) && errno != EEXIST)
			return port_refuse(PORT_FOLDER);
		snprintf(usual_path, sizeof(usual_path), PORT_FOLDER "/%s", panel->name);
	}
	if (port_open(&bridge.port, path ?: usual_path, &node))
		return EXIT_FAILURE;

	start(&bridge);
	err = relay_until_stopped(&bridge, &fault);
	port_close(&bridge.port);

	err = err ?: borrowed_reset(&bridge.borrowed, &fault);
	borrowed_drop_note(&bridge.borrowed);

	return err ? fail("%s", fault.text) : EXIT_SUCCESS;
}

static int bridge_main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "port", required_argument, NULL, 'p' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	const char *wanted = NULL, *path = NULL;
	int option;

	while ((option = next_option(argc, argv, ":hd:", options)) != -1)
		*(option == 'd' ? &wanted : &path) = optarg;
	if (optind < argc)
		usage_error("bridge takes no \"%s\"; name a display with -d", argv[optind]);

	return run(wanted, path);
}

const struct command bridge_command = {
	.name = "bridge",
	.arguments = "[-d DISPLAY] [--port PATH]",
	.summary = "Offer a serial port for LCDproc and lcd4linux",
	.help = "Offer a serial port that acts as a Pertelian X2040, until stopped.\n"
		"\n"
		"  -d DISPLAY   lcd, lcd1, a path or a label (default: the first display)\n"
		"  --port PATH  where the port appears (default: " PORT_FOLDER "/<display>)\n"
		"\n"
		"Give LCDd the driver hd44780 with ConnectionType=pertelian, and lcd4linux\n"
		"the driver Pertelian. To have the port from boot:\n"
		"\n"
		"  sudo systemctl enable --now lcdctl-bridge@lcd\n",
	.run = bridge_main,
};
