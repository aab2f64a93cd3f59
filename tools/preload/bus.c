// SPDX-License-Identifier: GPL-2.0-only
/* Sends requests to lcdctl, as run/wire.h describes them, and waits for their answers. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stddef.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "preload/bus.h"

#define MAX_PIECES	(1 + I2C_RDWR_IOCTL_MAX_MSGS)
#define TRY_AGAIN_MS	50

/*
 * The decimal number that @text has before the character @end, or -1. With strtol() or atoi(), a
 * library that is built with glibc 2.38 or later could not be loaded on Debian 12.
 */
long long number_before(char end, const char *text)
{
	const char *digit = text;
	long long number = 0;

	for (; *digit >= '0' && *digit <= '9' && number <= UINT32_MAX; digit++)
		number = number * 10 + *digit - '0';

	return digit > text && *digit == end ? number : -1;
}

/* The kernel knows this of a file however the program got it, also after lcdctl has ended. */
bool bus_is_connection(int fd)
{
	struct sockaddr_un peer = {};
	socklen_t size = sizeof(peer);

	return !getpeername(fd, (struct sockaddr *)&peer, &size) && peer.sun_family == AF_UNIX &&
	       !memcmp(peer.sun_path, "\0" SOCKET_PREFIX, 1 + strlen(SOCKET_PREFIX));
}

static int send_request(int fd, const struct packet *request)
{
	struct pollfd room = { fd, POLLOUT, 0 };
	ssize_t sent;

	while ((sent = wire_send(fd, request)) == -EAGAIN)
		poll(&room, 1, -1);

	return sent >= 0 ? 0 : sent == -EFAULT ? -EFAULT : -EIO;
}

/*
 * A child that another thread has forked meanwhile may keep the channel open after lcdctl has
 * been killed. So the connection itself is watched too.
 */
static int await_answer(int fd, int channel, struct packet *answer)
{
	struct pollfd events[] = { { channel, POLLIN, 0 }, { fd, 0, 0 } };
	ssize_t length;

	while (poll(events, 2, -1) < 0 && errno == EINTR)
		;
	length = wire_receive(channel, answer);
	if (length == -EFAULT || length == -EMFILE)
		return length;

	return length >= (ssize_t)sizeof(int32_t) ? 0 : -EIO;
}

/* This adds the channel to @request, and the result to @answer. Each has room for that first. */
static int ask(int fd, struct packet *request, struct packet *answer)
{
	int channel[2], err;
	int32_t result = 0;

	answer->files[0] = -1;
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, channel))
		return -errno;

	request->files[0] = channel[1];
	err = send_request(fd, request);
	close(channel[1]);

	answer->pieces[0] = (struct iovec){ &result, sizeof(result) };
	err = err ?: await_answer(fd, channel[0], answer);
	answer->pieces[0] = (struct iovec){};
	close(channel[0]);

	return err ?: result;
}

static int ask_without_data(int fd, struct wire_request *request, int file)
{
	struct iovec asked = { request, sizeof(*request) }, answered;

	return ask(fd, &(struct packet){ &asked, 1, { -1, file } },
		   &(struct packet){ &answered, 1, {} });
}

/* Anybody can take the socket's name once lcdctl has gone, and must not be handed the real bus. */
static bool is_lcdctl(int fd, const char *socket_name)
{
	socklen_t size = sizeof(struct ucred);
	struct ucred peer;

	return !getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) &&
	       (peer.uid == geteuid() ||
		peer.uid == number_before('-', socket_name + strlen(SOCKET_PREFIX)));
}

/*
 * Returns a connection that stands for bus @number. @socket_name fits a socket's address,
 * @real_bus may be -1, and @flags are those of open().
 */
int bus_open(const char *socket_name, unsigned int number, int real_bus, int flags)
{
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | (flags & O_CLOEXEC ? SOCK_CLOEXEC : 0), 0), err;
	struct wire_request request = { .type = WIRE_OPEN, .number = number };
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	size_t length = strlen(socket_name);

	if (fd < 0)
		return -errno;

	memcpy(address.sun_path + 1, socket_name, length);
	length += offsetof(struct sockaddr_un, sun_path) + 1;
	while ((err = connect(fd, (struct sockaddr *)&address, length)) && errno == EINTR)
		;
	err = err || !is_lcdctl(fd, socket_name) ? -EIO : ask_without_data(fd, &request, real_bus);
	if (err)
		close(fd);

	return err ?: fd;
}

int bus_set(int fd, unsigned int number, unsigned long argument)
{
	struct wire_request request = {
		.type = WIRE_IOCTL, .number = number, .argument = argument,
	};

	return ask_without_data(fd, &request, -1);
}

/*
 * Returns how many of the first messages have been dealt with. But if that many are for the real
 * bus, @real_bus gets a descriptor of it, which the caller uses and closes. Otherwise it gets -1.
 */
int bus_transfer(int fd, struct i2c_msg *messages, unsigned int count, int *real_bus)
{
	struct wire_request header = { .type = WIRE_TRANSFER, .number = count };
	struct iovec asked[MAX_PIECES] = { { &header, sizeof(header) } }, answered[MAX_PIECES];
	struct packet request = { asked, 1, { -1, -1 } }, answer = { answered, 1, {} };
	bool has_data;
	int result;

	for (unsigned int i = 0; i < count; i++)
		header.messages[i] = (struct wire_message){
			messages[i].addr, messages[i].flags, messages[i].len,
		};
	has_data = wire_has_data(&header);
	for (unsigned int i = 0; has_data && i < count; i++) {
		struct packet *carrier = messages[i].flags & I2C_M_RD ? &answer : &request;

		carrier->pieces[carrier->piece_count++] =
			(struct iovec){ messages[i].buf, messages[i].len };
	}

	while ((result = ask(fd, &request, &answer)) == WIRE_TRY_AGAIN)
		poll(NULL, 0, TRY_AGAIN_MS);
	*real_bus = answer.files[0];

	return result;
}
