// SPDX-License-Identifier: GPL-2.0-only
/* Prints the size of its standard input, as a 32-bit program under a 64-bit kernel asks it. */
#include <err.h>
#include <stdio.h>
#include <sys/ioctl.h>

int main(void)
{
	struct winsize size;

	if (ioctl(0, TIOCGWINSZ, &size))
		err(1, "TIOCGWINSZ");
	printf("%dx%d\n", size.ws_col, size.ws_row);

	return 0;
}
