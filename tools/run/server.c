// SPDX-License-Identifier: GPL-2.0-only
/* Serves every program below "lcdctl run" in one loop, which sleeps while they are silent. */
#include <errno.h>
#include <stdio.h>
#include <sys/inotify.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "cli/command.h"
#include "panel/terminal.h"
#include "run/client.h"
#include "run/server.h"
#include "run/twins.h"
#include "run/wire.h"
#include "util/clock.h"
#include "util/files.h"

/* Each takes up to two descriptors, of which a process usually has 1024. */
#define MAX_CLIENTS	500

/*
 * Many programs redraw in an endless loop, and count on the bus to be slow. So after a sprint
 * with no break in it, the server rests for as long as a bus at 100 kHz would have taken.
 */
#define BYTE_US		90
#define SPRINT_US	250000
#define BREAK_MS	20
#define SHORTEST_REST_US	5000

#define CATCH_UP_MS	50

enum { NODES = CALLER_EVENTS, LISTENER, FIRST_CLIENT };

/**
 * struct server - there is one in a process
 * @preview: the preview, or NULL
 * @wanted: the panel that -d names, or NULL
 * @listener: the socket
 * @nodes: becomes readable when something changes in /dev
 * @clients: in the order in which they came, which is that of their first packets
 * @client_count: how many there are
 * @is_used: a program has connected
 * @hides_preview: the terminal is needed for something else
 * @owed_us: how long a bus would have taken since the last break, less the rests
 * @rest_ends_ms: when the last transfer was over, with its rest
 */
static struct server {
	const struct panel *preview;
	const char *wanted;
	int listener;
	int nodes;
	struct client clients[MAX_CLIENTS];
	size_t client_count;
	bool is_used;
	bool hides_preview;
	long long owed_us;
	long long rest_ends_ms;
} server;

int server_listen(void)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	char *name = address.sun_path + 1;
	unsigned long long digits;
	int fd;

	/* This early in a boot there may be no randomness yet. The name only has to be new. */
	if (getrandom(&digits, sizeof(digits), GRND_NONBLOCK) != sizeof(digits))
		digits = (unsigned long long)getpid() << 32 | (u32)now_ms();
	snprintf(name, sizeof(address.sun_path) - 1, SOCKET_PREFIX "%u-%llx", geteuid(), digits);

	fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (fd < 0)
		return -errno;
	if (bind(fd, (struct sockaddr *)&address, name + strlen(name) - (char *)&address) ||
	    listen(fd, SOMAXCONN) || setenv(SOCKET_VARIABLE, name, true)) {
		int err = -errno;

		close(fd);
		return err;
	}

	return fd;
}

void server_start(int listener, const struct panel *preview, const char *wanted)
{
	server.preview = preview;
	server.wanted = wanted;
	server.listener = listener;
	server.nodes = -1;
	twins_begin_waiting();
}

/* Call this when the first program connects. Returns false while that is to wait. */
static bool prepare_twins(void)
{
	struct fault fault;
	int err;

	if (server.preview) {
		twins_for_preview(server.preview);
		return true;
	}

	if (server.nodes < 0) {
		server.nodes = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
		inotify_add_watch(server.nodes, "/dev", IN_CREATE);
	}
	twins_look_for_panels(server.wanted);
	err = twins_check(&fault);
	if (err && twins_may_wait())
		return false;
	if (err == -ENODEV)
		warn_user("%s (the program gets the real bus)", fault.text);

	return true;
}

static void follow_nodes(void)
{
	char events[4096];

	while (read(server.nodes, events, sizeof(events)) > 0)
		;
	twins_look_for_panels(server.wanted);
}

/* We adopt orphans, so every process that we have started stays below us. */
static bool is_below_us(pid_t pid)
{
	char path[32], line[32];

	while (pid > 1 && pid != getpid()) {
		snprintf(path, sizeof(path), "/proc/%d/status", pid);
		pid = find_line(line, sizeof(line), path, "PPid:*") > 0 ?
		      atoi(line + strlen("PPid:")) : 0;
	}

	return pid == getpid();
}

/* Any user can reach the socket. Another user is served only if the program has become that one. */
static void accept_client(void)
{
	int fd = accept4(server.listener, NULL, NULL, SOCK_CLOEXEC);
	socklen_t size = sizeof(struct ucred);
	struct ucred peer;

	if (fd < 0)
		return;
	if (server.client_count == MAX_CLIENTS ||
	    getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) ||
	    (peer.uid != geteuid() && !is_below_us(peer.pid)))
		close(fd);
	else
		server.clients[server.client_count++] =
			(struct client){ .socket = fd, .bus = NO_BUS, .real_bus = -1 };
}

static void keep_pace(unsigned int bytes)
{
	long long now = now_ms(), rest_ms = 0;

	if (now - server.rest_ends_ms >= BREAK_MS)
		server.owed_us = 0;
	server.owed_us += bytes * BYTE_US;
	if (server.owed_us >= SPRINT_US + SHORTEST_REST_US)
		rest_ms = (server.owed_us - SPRINT_US) / 1000;
	server.owed_us -= rest_ms * 1000;
	server.rest_ends_ms = max(now, server.rest_ends_ms) + rest_ms;
}

/* Give a turn to each client for which @events, if there are any, show a packet. */
static bool serve_clients(const struct pollfd *events)
{
	bool has_served = false;
	size_t kept = 0;

	for (size_t i = 0; i < server.client_count; i++) {
		struct client *client = &server.clients[i];
		int result = events && !events[i].revents ? -EAGAIN :
							    client_serve(client, server.preview);

		has_served |= result != -EAGAIN;
		if (result > 0)
			keep_pace(result);
		if (result == -ESHUTDOWN)
			client_close(client);
		else
			server.clients[kept++] = *client;
	}
	server.client_count = kept;

	return has_served;
}

/* A preview is drawn only once a program has used it. */
static void wait_for(struct pollfd *events, size_t count, long long until_ms)
{
	int timeout_ms = until_ms == NEVER_MS ? -1 : max(until_ms - now_ms(), 0LL);
	struct fault ignored;

	if (server.preview && server.is_used && !server.hides_preview)
		panel_poll(server.preview, events, count, timeout_ms, &ignored);
	else
		poll(events, count, timeout_ms);
}

static void serve_once(struct pollfd *events)
{
	long long until_ms = twins_tend();
	bool rests = now_ms() < server.rest_ends_ms;

	events[NODES] = (struct pollfd){ server.nodes, POLLIN, 0 };
	events[LISTENER] = (struct pollfd){ server.listener, POLLIN, 0 };
	for (size_t i = 0; i < server.client_count; i++)
		events[FIRST_CLIENT + i] = (struct pollfd){ server.clients[i].socket, POLLIN, 0 };

	if (rests)
		wait_for(events, LISTENER, min(until_ms, server.rest_ends_ms));
	else
		wait_for(events, FIRST_CLIENT + server.client_count, until_ms);

	if (events[NODES].revents)
		follow_nodes();
	serve_clients(events + FIRST_CLIENT);
	if (!events[LISTENER].revents)
		return;

	server.is_used = server.is_used || prepare_twins();
	if (server.is_used)
		accept_client();
	else
		server.rest_ends_ms = now_ms() + LOOK_AGAIN_MS;
}

void server_serve(struct pollfd caller_events[CALLER_EVENTS])
{
	static struct pollfd events[FIRST_CLIENT + MAX_CLIENTS];

	do {
		for (size_t i = 0; i < CALLER_EVENTS; i++)
			events[i] = (struct pollfd){ caller_events[i].fd, POLLIN, 0 };
		serve_once(events);
	} while (!events[0].revents && !events[1].revents);

	memcpy(caller_events, events, CALLER_EVENTS * sizeof(*events));
}

void server_hide_preview(bool hide)
{
	server.hides_preview = hide;
	if (hide)
		terminal_unpin();
}

bool server_catch_up(bool is_the_end)
{
	long long end_ms = now_ms() + CATCH_UP_MS;
	struct fault fault;

	/* What stdio has written may still be on its way. Programs that go on may never stop. */
	while (serve_clients(NULL) && now_ms() < end_ms)
		;
	twins_catch_up(true);

	if (!server.preview)
		return twins_wait();
	if (!is_the_end || !server.is_used || !panel_finish(server.preview, &fault))
		return true;
	warn_user("%s", fault.text);

	return false;
}
