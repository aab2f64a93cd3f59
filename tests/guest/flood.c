// SPDX-License-Identifier: GPL-2.0-only
/* Writes a new full screen to each 20x4 that is named, 200 times a second, until it is killed. */
#include <string.h>

#include "common.h"

int main(int argc, char **argv)
{
	char frame[3 + 4 * 21] = "\033[H";

	for (unsigned int number = 0;; number++) {
		memset(frame + 3, 'A' + number % 23, sizeof(frame) - 3);
		for (int row = 1; row <= 4; row++)
			frame[2 + 21 * row] = '\n';

		for (int i = 1; i < argc; i++) {
			int fd = must_open(argv[i], O_WRONLY);

			must_write(fd, frame, sizeof(frame) - 1);
			close(fd);
		}
		sleep_until(now_ns() + NS_PER_S / 200);
	}
}
