// SPDX-License-Identifier: GPL-2.0-only
/* Requests a pin through its chip's file in /dev, so that it is free again however we exit. */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/gpio-hold.h"

int gpio_hold_high(const struct gpiochip *chip, unsigned int pin, struct fault *fault)
{
	struct gpio_v2_line_request request = {
		.offsets = { pin },
		.num_lines = 1,
		.consumer = "lcdctl",
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0] = {
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 1 },
			.mask = 1,
		},
	};
	char path[32];
	int fd, err;

	snprintf(path, sizeof(path), "/dev/gpiochip%u", chip->number);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	err = fd < 0 || ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request) ? errno : 0;
	if (fd >= 0)
		close(fd);

	return err ? refuse(fault, -err, "cannot drive GPIO %u: %s", pin, strerror(err)) :
		     request.fd;
}
