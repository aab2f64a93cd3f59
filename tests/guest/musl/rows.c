// SPDX-License-Identifier: GPL-2.0-only
/* Prints each argument as a line. musl writes the first line by itself, even to a device. */
#include <stdio.h>

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++)
		printf("%s\n", argv[i]);

	return 0;
}
