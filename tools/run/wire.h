/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What passes between the preloaded library and lcdctl.
 *
 * In place of a bus, a program gets a connection to lcdctl's socket. Threads and children share
 * it as they would share the file of a bus, and so an answer on it could reach the wrong one of
 * them. Instead each request brings a socket of its own along, for its answer alone.
 *
 * A packet that brings no socket has come from a write that the library did not see, such as
 * stdio's. It is one message to the chosen address. On a connection that has opened no bus, it
 * is one write to the preview, which is how the Python package draws there.
 */
#ifndef LCDCTL_WIRE_H
#define LCDCTL_WIRE_H

#include <errno.h>
#include <linux/i2c-dev.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/uio.h>

/* The socket's abstract name. After the prefix come lcdctl's user id, a dash and random digits. */
#define SOCKET_VARIABLE		"LCDCTL_RUN"
#define SOCKET_PREFIX		"lcdctl-run-"
/* The size and the ROM, such as "16x2,a00". It is set only under --preview. */
#define PREVIEW_VARIABLE	"LCDCTL_PREVIEW"

/* The most that one transfer to a display may write and read. A longer one comes without data. */
#define WIRE_MAX_DATA		8192
/* In a message, this stands for the address that I2C_SLAVE has chosen. */
#define WIRE_CHOSEN_ADDRESS	0xffff
#define WIRE_MAX_FILES		2
/* As the result of a transfer, this asks for the same request again in a moment. */
#define WIRE_TRY_AGAIN		(-EAGAIN)

/**
 * enum wire_type - the kinds of request
 * @WIRE_OPEN: The connection is to be the bus @number. The real bus comes along, if the program
 *	could open it. Without that, the result is -ENOENT unless a display is on this bus.
 * @WIRE_IOCTL: An ioctl @number that takes a plain @argument, or I2C_FUNCS, which gives its result.
 * @WIRE_TRANSFER: @number messages, and then the bytes of those that write. The result says how
 *	many of the first ones have been dealt with, and the bytes that they have read follow it.
 *	But if the real bus comes with the answer, that many are still to be sent there.
 */
enum wire_type { WIRE_OPEN, WIRE_IOCTL, WIRE_TRANSFER };

struct wire_message {
	uint16_t address;
	uint16_t flags;
	uint16_t length;
};

/* An answer starts with an int32_t, which is a result or -errno. */
struct wire_request {
	uint32_t type;
	uint32_t number;
	uint64_t argument;
	struct wire_message messages[I2C_RDWR_IOCTL_MAX_MSGS];
};

/**
 * struct packet - one packet, in pieces, with the files that come along
 * @pieces: where its bytes are, or go
 * @piece_count: how many pieces there are
 * @files: descriptors, and -1 after the last
 */
struct packet {
	struct iovec *pieces;
	size_t piece_count;
	int files[WIRE_MAX_FILES];
};

/* Whether a transfer is short enough to come with its data */
bool wire_has_data(const struct wire_request *request);
/* Neither waits. They return the number of bytes, or -errno. */
ssize_t wire_send(int socket, const struct packet *packet);
ssize_t wire_receive(int socket, struct packet *packet);

#endif
