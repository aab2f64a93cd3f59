// SPDX-License-Identifier: GPL-2.0-only
/* Sends and receives packets that carry files. It is part of both lcdctl and its library. */
#include <errno.h>
#include <string.h>
#include <sys/socket.h>

#include "run/wire.h"

union control {
	struct cmsghdr header;
	char room[CMSG_SPACE(WIRE_MAX_FILES * sizeof(int))];
};

bool wire_has_data(const struct wire_request *request)
{
	size_t length = 0;

	for (unsigned int i = 0; i < request->number; i++)
		length += request->messages[i].length;

	return length <= WIRE_MAX_DATA;
}

ssize_t wire_send(int socket, const struct packet *packet)
{
	struct msghdr message = { .msg_iov = packet->pieces, .msg_iovlen = packet->piece_count };
	union control control = { .room = {} };
	size_t count = 0;
	ssize_t sent;

	while (count < WIRE_MAX_FILES && packet->files[count] >= 0)
		count++;
	if (count) {
		control.header.cmsg_level = SOL_SOCKET;
		control.header.cmsg_type = SCM_RIGHTS;
		control.header.cmsg_len = CMSG_LEN(count * sizeof(int));
		memcpy(CMSG_DATA(&control.header), packet->files, count * sizeof(int));
		message.msg_control = &control;
		message.msg_controllen = CMSG_SPACE(count * sizeof(int));
	}
	sent = sendmsg(socket, &message, MSG_DONTWAIT | MSG_NOSIGNAL);

	return sent < 0 ? -errno : sent;
}

/* If a file came that could not be taken, the error is -EMFILE. The caller closes the others. */
ssize_t wire_receive(int socket, struct packet *packet)
{
	union control control;
	struct msghdr message = {
		.msg_iov = packet->pieces, .msg_iovlen = packet->piece_count,
		.msg_control = &control, .msg_controllen = sizeof(control),
	};
	ssize_t length = recvmsg(socket, &message, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);

	for (size_t i = 0; i < WIRE_MAX_FILES; i++)
		packet->files[i] = -1;
	if (length < 0)
		return -errno;
	if (CMSG_FIRSTHDR(&message) && control.header.cmsg_type == SCM_RIGHTS)
		memcpy(packet->files, CMSG_DATA(&control.header),
		       control.header.cmsg_len - CMSG_LEN(0));

	return message.msg_flags & MSG_CTRUNC ? -EMFILE : length;
}
