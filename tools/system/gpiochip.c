// SPDX-License-Identifier: GPL-2.0-only
/* Asks GPIO chips through their files in /dev. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/gpiochip.h"
#include "util/files.h"

static bool ask_gpiochip(unsigned int number, unsigned long request, void *answer)
{
	char path[32];
	bool answered;
	int fd;

	snprintf(path, sizeof(path), "/dev/gpiochip%u", number);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;
	answered = !ioctl(fd, request, answer);
	close(fd);

	return answered;
}

size_t gpiochip_list(struct gpiochip chips[MAX_GPIOCHIPS])
{
	unsigned int numbers[MAX_GPIOCHIPS];
	size_t found = list_numbers("/sys/bus/gpio/devices", "gpiochip", numbers, MAX_GPIOCHIPS);
	size_t count = 0;

	for (size_t i = 0; i < found; i++) {
		struct gpiochip_info info = {};

		if (!ask_gpiochip(numbers[i], GPIO_GET_CHIPINFO_IOCTL, &info))
			continue;
		chips[count] = (struct gpiochip){ .number = numbers[i], .lines = info.lines };
		memcpy(chips[count++].label, info.label, sizeof(chips->label) - 1);
	}

	return count;
}

bool gpiochip_pin_is_taken(const struct gpiochip *chip, unsigned int pin, char user[32])
{
	struct gpio_v2_line_info info = { .offset = pin };

	if (!ask_gpiochip(chip->number, GPIO_V2_GET_LINEINFO_IOCTL, &info) ||
	    !(info.flags & GPIO_V2_LINE_FLAG_USED))
		return false;

	snprintf(user, 32, "%.31s", *info.consumer ? info.consumer : "the kernel");

	return true;
}
