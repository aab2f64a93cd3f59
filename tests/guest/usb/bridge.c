// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays an i2c-tiny-usb bridge through gadgetfs, and passes its messages on to
 * another adapter. The bridge is plugged in for as long as this runs.
 *
 *   bridge <gadgetfs file> <i2c-dev file> [serial number]
 */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/usb/ch9.h>
#include <linux/usb/gadgetfs.h>
#include <sched.h>
#include <stdbool.h>
#include <string.h>
#include <sys/ioctl.h>

#include "../common.h"

#define CMD_GET_FUNC	1
#define CMD_GET_STATUS	3
#define CMD_I2C_IO	4
#define STATUS_ACK	1
#define STATUS_NAK	2
#define VENDOR		0x0403
#define PRODUCT		0xc631
#define ENGLISH		0x0409

static int gadget, bus;
static const char *serial;

/* A control request. Every guest is little-endian, like USB. */
struct request {
	__u8 type, code;
	__u16 value, index, length;
};

/* gadgetfs takes a tag of 0, a configuration with its interface, and the device. */
static void plug_in(void)
{
	const __u8 descriptors[] = {
		0, 0, 0, 0,
		9, USB_DT_CONFIG, 18, 0, 1, 1, 0, USB_CONFIG_ATT_ONE, 0,
		9, USB_DT_INTERFACE, 0, 0, 0, USB_CLASS_VENDOR_SPEC, 0, 0, 0,
		18, USB_DT_DEVICE, 0x10, 1, 0, 0, 0, 64, VENDOR & 0xff, VENDOR >> 8,
		PRODUCT & 0xff, PRODUCT >> 8, 0, 0, 0, 0, !!serial, 1,
	};

	must_write(gadget, descriptors, sizeof(descriptors));
}

static size_t put_string(__u8 *data, bool is_language)
{
	__u16 text[64] = { ENGLISH };
	size_t length = is_language ? 1 : strlen(serial);

	for (size_t i = 0; !is_language && i < length; i++)
		text[i] = serial[i];
	data[0] = 2 + 2 * length;
	data[1] = USB_DT_STRING;
	memcpy(data + 2, text, 2 * length);

	return data[0];
}

static void answer(const struct request *request)
{
	static __u8 status;
	bool is_read = request->type & USB_DIR_IN;
	size_t length = request->length;
	__u8 data[1024] = {};

	if (!is_read && read(gadget, data, length) < 0)
		err(1, "a request's data");

	if ((request->type & USB_TYPE_MASK) == USB_TYPE_STANDARD) {
		if (request->code == USB_REQ_GET_DESCRIPTOR)
			length = put_string(data, !(request->value & 0xff));
	} else if (request->code == CMD_GET_FUNC) {
		memcpy(data, &(__u32){ I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL }, sizeof(__u32));
	} else if (request->code == CMD_GET_STATUS) {
		data[0] = status;
	} else if (request->code & CMD_I2C_IO) {
		struct i2c_msg message = { request->index, is_read * I2C_M_RD, length, data };
		struct i2c_rdwr_ioctl_data transfer = { &message, 1 };

		status = ioctl(bus, I2C_RDWR, &transfer) < 0 ? STATUS_NAK : STATUS_ACK;
	}

	if (is_read)
		must_write(gadget, data, length < request->length ? length : request->length);
}

int main(int argc, char **argv)
{
	struct usb_gadgetfs_event event;

	if (argc < 3)
		errx(2, "usage: bridge <gadgetfs file> <i2c-dev file> [serial number]");
	gadget = must_open(argv[1], O_RDWR);
	bus = must_open(argv[2], O_RDWR);
	serial = argv[3];

	/* gadgetfs drops a request that has not been read when the next one comes. */
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 });
	plug_in();
	while (read(gadget, &event, sizeof(event)) == sizeof(event))
		if (event.type == GADGETFS_SETUP)
			answer((void *)&event.u.setup);

	err(1, "%s", argv[1]);
}
