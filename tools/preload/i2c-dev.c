// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns each call of i2c-dev into plain I2C messages for lcdctl. If those are not for a display,
 * the program's own call is made on the real bus, just as it came.
 */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "preload/bus.h"

/* Close the real bus after a call on it, and give that call's result or -errno. */
static long done_with(int real_bus, long result)
{
	if (result < 0)
		result = -errno;
	close(real_bus);

	return result;
}

/* As in the kernel, a longer call is cut short. */
long i2c_dev_read_or_write(int fd, void *bytes, size_t count, bool reads)
{
	struct i2c_msg message = {
		.addr = WIRE_CHOSEN_ADDRESS,
		.flags = reads ? I2C_M_RD : 0,
		.len = count < WIRE_MAX_DATA ? count : WIRE_MAX_DATA,
		.buf = bytes,
	};
	int real_bus, result = bus_transfer(fd, &message, 1, &real_bus);

	if (real_bus >= 0)
		return done_with(real_bus, reads ? read(real_bus, bytes, count) :
						   write(real_bus, bytes, count));

	return result < 0 ? result : message.len;
}

/* A transfer that mixes a display with other chips is cut where the one follows the other. */
static long transfer(int fd, const struct i2c_rdwr_ioctl_data *call)
{
	if (!call->msgs || !call->nmsgs || call->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;

	for (unsigned int done = 0; done < call->nmsgs;) {
		struct i2c_rdwr_ioctl_data part = { call->msgs + done, call->nmsgs - done };
		int real_bus, result = bus_transfer(fd, part.msgs, part.nmsgs, &real_bus);

		if (real_bus >= 0) {
			part.nmsgs = result;
			result = done_with(real_bus, ioctl(real_bus, I2C_RDWR, &part));
		}
		if (result <= 0)
			return result ?: (int)done;
		done += result;
	}

	return call->nmsgs;
}

/**
 * struct smbus_data - the bytes that an SMBus call has after its command
 * @bytes: as they are on the bus
 * @length: how many there are, or -1 if the call is not valid
 */
struct smbus_data {
	__u8 bytes[I2C_SMBUS_BLOCK_MAX + 1];
	int length;
};

static struct smbus_data unpack(const struct i2c_smbus_ioctl_data *call, bool reads)
{
	const union i2c_smbus_data *data = call->data;
	bool sends_length = call->size == I2C_SMBUS_BLOCK_DATA ||
			    call->size == I2C_SMBUS_BLOCK_PROC_CALL;
	struct smbus_data block = { .length = -1 };

	/* The kinds of call are numbered from the shortest to the blocks. */
	if (call->size == I2C_SMBUS_QUICK || (call->size == I2C_SMBUS_BYTE && !reads))
		return (struct smbus_data){ .length = 0 };
	if (!data || call->size > I2C_SMBUS_I2C_BLOCK_DATA)
		return block;
	if (call->size <= I2C_SMBUS_BYTE_DATA)
		return (struct smbus_data){ { data->byte }, 1 };
	if (call->size <= I2C_SMBUS_PROC_CALL)
		return (struct smbus_data){ { data->word & 0xff, data->word >> 8 }, 2 };
	if (reads && call->size <= I2C_SMBUS_I2C_BLOCK_BROKEN)
		return (struct smbus_data){ .length = I2C_SMBUS_BLOCK_MAX };

	if (data->block[0] <= I2C_SMBUS_BLOCK_MAX) {
		block.length = data->block[0] + sends_length;
		memcpy(block.bytes, data->block + !sends_length, block.length);
	}

	return block;
}

static void pack(const struct i2c_smbus_ioctl_data *call, const struct smbus_data *answer)
{
	if (call->size == I2C_SMBUS_BYTE || call->size == I2C_SMBUS_BYTE_DATA) {
		call->data->byte = answer->bytes[0];
	} else if (call->size == I2C_SMBUS_WORD_DATA || call->size == I2C_SMBUS_PROC_CALL) {
		call->data->word = answer->bytes[1] << 8 | answer->bytes[0];
	} else if (call->size != I2C_SMBUS_QUICK) {
		call->data->block[0] = answer->length;
		memcpy(call->data->block + 1, answer->bytes, answer->length);
	}
}

/* A call is a message that writes its command and perhaps data, one that reads, or both. */
static long smbus(int fd, struct i2c_smbus_ioctl_data *call)
{
	bool is_process = call->size == I2C_SMBUS_PROC_CALL ||
			  call->size == I2C_SMBUS_BLOCK_PROC_CALL;
	bool reads = call->read_write == I2C_SMBUS_READ || is_process;
	bool chip_says_length = call->size == I2C_SMBUS_BLOCK_DATA ||
				call->size == I2C_SMBUS_BLOCK_PROC_CALL;
	struct smbus_data data = unpack(call, reads);
	__u8 written[1 + sizeof(data.bytes)] = { call->command };
	struct i2c_msg messages[] = {
		{ WIRE_CHOSEN_ADDRESS, 0, call->size != I2C_SMBUS_QUICK, written },
		{ WIRE_CHOSEN_ADDRESS, I2C_M_RD | (chip_says_length ? I2C_M_RECV_LEN : 0),
		  data.length, data.bytes },
	};
	bool writes = !reads || call->size > I2C_SMBUS_BYTE;
	int real_bus, result;

	if (data.length < 0 || call->read_write > I2C_SMBUS_READ)
		return -EINVAL;
	if (!reads || is_process) {
		memcpy(written + 1, data.bytes, data.length);
		messages[0].len += data.length;
	}

	result = bus_transfer(fd, messages + !writes, writes + reads, &real_bus);
	if (real_bus >= 0)
		return done_with(real_bus, ioctl(real_bus, I2C_SMBUS, call));
	if (result >= 0 && reads)
		pack(call, &data);

	return result < 0 ? result : 0;
}

long i2c_dev_ioctl(int fd, unsigned int number, void *argument)
{
	long result;

	if (!argument && (number == I2C_RDWR || number == I2C_SMBUS || number == I2C_FUNCS))
		return -EFAULT;
	if (number == I2C_RDWR)
		return transfer(fd, argument);
	if (number == I2C_SMBUS)
		return smbus(fd, argument);

	result = bus_set(fd, number, (unsigned long)argument);
	if (result < 0 || number != I2C_FUNCS)
		return result;
	*(unsigned long *)argument = result;

	return 0;
}
