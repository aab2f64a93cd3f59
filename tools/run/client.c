// SPDX-License-Identifier: GPL-2.0-only
/* Does for a program what i2c-dev would, and sends it to the real bus for what is not ours. */
#include <errno.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "run/client.h"
#include "run/twins.h"
#include "run/wire.h"

#define LAST_ADDRESS	0x7f
/* No expander needs more bytes than these for one character or instruction. */
#define ONE_CHARACTER	8
/* What a Raspberry Pi's adapter can do, short of checksums */
#define ABILITIES	(I2C_FUNC_I2C | (I2C_FUNC_SMBUS_EMUL & ~I2C_FUNC_SMBUS_PEC))

/**
 * struct exchange - a request and its answer
 * @request: the request
 * @written: the bytes of the messages that write
 * @read: those of the messages that read
 * @read_length: how many of those there are
 * @bus_bytes: how many bytes all this would have put on a bus, addresses included
 * @needs_real_bus: the library has to send the messages itself
 */
struct exchange {
	struct wire_request request;
	u8 written[WIRE_MAX_DATA];
	u8 read[WIRE_MAX_DATA];
	size_t read_length;
	unsigned int bus_bytes;
	bool needs_real_bus;
};

static int open_bus(struct client *client, unsigned int bus, int *real_bus)
{
	if (client->bus != NO_BUS || bus > INT_MAX || (*real_bus < 0 && !twins_are_on(bus)))
		return -ENOENT;

	client->bus = bus;
	client->real_bus = *real_bus;
	*real_bus = -1;
	/* A read that the library does not see then meets the end of the file, and cannot hang. */
	shutdown(client->socket, SHUT_WR);

	return 0;
}

static int do_ioctl(struct client *client, unsigned int number, u64 argument)
{
	bool chooses = number == I2C_SLAVE || number == I2C_SLAVE_FORCE;
	unsigned long abilities = ABILITIES;

	if (number == I2C_FUNCS) {
		if (client->real_bus >= 0)
			ioctl(client->real_bus, I2C_FUNCS, &abilities);
		return abilities & INT_MAX;
	}
	if (!chooses && number != I2C_RETRIES && number != I2C_TIMEOUT && number != I2C_TENBIT &&
	    number != I2C_PEC)
		return -ENOTTY;

	if (client->real_bus < 0) {
		if (chooses && argument > LAST_ADDRESS)
			return -EINVAL;
	} else if (!chooses || argument > LAST_ADDRESS || !twin_at(client->bus, argument)) {
		if (ioctl(client->real_bus, number, (unsigned long)argument))
			return -errno;
	}
	if (chooses)
		client->address = argument;

	return 0;
}

static unsigned int address_of(const struct client *client, const struct wire_message *message)
{
	return message->address == WIRE_CHOSEN_ADDRESS ? client->address : message->address;
}

static struct twin *twin_of(const struct client *client, const struct wire_message *message)
{
	if (message->flags & I2C_M_TEN)
		return NULL;

	return twin_at(client->bus, address_of(client, message));
}

/* Deal with the first messages, as far as they are all for twins or all for others. */
static int transfer(struct client *client, struct exchange *exchange)
{
	const struct wire_message *first = exchange->request.messages, *message = first;
	const struct wire_message *end = first + exchange->request.number;
	const u8 *written = exchange->written;
	int err = wire_has_data(&exchange->request) ? 0 : -EOPNOTSUPP;

	/* Bytes that went to the real module, or to another display, would be lost. */
	if (first < end && first->length && !(first->flags & I2C_M_RD) &&
	    twin_may_still_come(client->bus, address_of(client, first)))
		return WIRE_TRY_AGAIN;

	while (message < end && !twin_of(client, message))
		message++;
	if (message > first && client->real_bus >= 0) {
		exchange->needs_real_bus = true;
		return message - first;
	}
	if (message > first) {
		/* An address that nobody answers takes its time on a bus too. */
		exchange->bus_bytes = 1;
		return -ENXIO;
	}

	for (; !err && message < end && twin_of(client, message); message++) {
		unsigned int address = address_of(client, message);
		struct twin *twin = twin_of(client, message);

		exchange->bus_bytes += 1 + message->length;
		if (message->flags & I2C_M_RECV_LEN) {
			/* The chip would have to say the length, as none of ours does. */
			err = -EOPNOTSUPP;
		} else if (message->flags & I2C_M_RD) {
			err = twin_read(twin, address, exchange->read + exchange->read_length,
					message->length);
			exchange->read_length += message->length;
		} else {
			err = twin_write(twin, address, written, message->length);
			written += message->length;
			client->sent += message->length;
		}
	}

	return err ?: message - first;
}

static int carry_out(struct client *client, struct exchange *exchange, int *file)
{
	const struct wire_request *request = &exchange->request;

	if (request->type == WIRE_OPEN)
		return open_bus(client, request->number, file);
	if (client->bus == NO_BUS)
		return -EIO;
	if (request->type == WIRE_IOCTL)
		return do_ioctl(client, request->number, request->argument);
	if (request->type == WIRE_TRANSFER && request->number <= I2C_RDWR_IOCTL_MAX_MSGS)
		return transfer(client, exchange);

	return -EINVAL;
}

/* The program may have gone meanwhile, and then there is nobody to tell. */
static void answer(int channel, const struct client *client, struct exchange *exchange,
		   int32_t result)
{
	struct iovec pieces[] = {
		{ &result, sizeof(result) },
		{ exchange->read, result < 0 ? 0 : exchange->read_length },
	};
	int file = exchange->needs_real_bus ? client->real_bus : -1;

	wire_send(channel, &(struct packet){ pieces, ARRAY_SIZE(pieces), { file, -1 } });
}

/* Nobody waits for an answer to these bytes, so an error is lost. Returns as client_serve(). */
static int take_plain_write(struct client *client, const u8 *bytes, size_t count,
			    const struct panel *preview)
{
	struct twin *twin = twin_at(client->bus, client->address);
	struct fault ignored;

	if (client->bus == NO_BUS) {
		twins_catch_up(true);
		if (preview)
			panel_send(preview, bytes, count, &ignored);
		return -ESHUTDOWN;
	}
	/* The real bus has taken its own time, and an address that nobody answers is one byte. */
	if (!twin)
		return client->real_bus >= 0 && write(client->real_bus, bytes, count) >= 0 ? 0 : 1;

	client->sent += count;
	twin_write(twin, client->address, bytes, count);

	return 1 + count;
}

/*
 * Act on one packet. @preview is NULL without --preview. Returns the number of bytes that a bus
 * would have carried for it, -EAGAIN if there was none, or -ESHUTDOWN if the client has finished.
 */
int client_serve(struct client *client, const struct panel *preview)
{
	static struct exchange exchange;
	struct iovec piece = { &exchange, offsetof(struct exchange, read) };
	struct packet packet = { .pieces = &piece, .piece_count = 1 };
	ssize_t length = wire_receive(client->socket, &packet);
	int channel = packet.files[0];

	if (length > 0 && channel < 0)
		return take_plain_write(client, piece.iov_base, length, preview);

	exchange.read_length = 0;
	exchange.bus_bytes = 0;
	exchange.needs_real_bus = false;
	if (length >= (ssize_t)sizeof(exchange.request))
		answer(channel, client, &exchange, carry_out(client, &exchange, &packet.files[1]));
	for (size_t i = 0; i < WIRE_MAX_FILES; i++)
		if (packet.files[i] >= 0)
			close(packet.files[i]);

	if (length > 0)
		return exchange.bus_bytes;

	return length == -EAGAIN || length == -EMFILE ? -EAGAIN : -ESHUTDOWN;
}

/*
 * A program that closes the bus has finished its screen, and the next command of a script may
 * write over it. But a script that runs i2cset for each character is still in the middle of one.
 */
void client_close(struct client *client)
{
	if (client->sent)
		twins_catch_up(client->sent > ONE_CHARACTER);
	close(client->socket);
	if (client->real_bus >= 0)
		close(client->real_bus);
}
