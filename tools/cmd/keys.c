// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl keys prints each key that is pressed. It needs no display. */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/choose-keys.h"
#include "cli/command.h"
#include "keys/keyboard.h"

/* A device that has gone may come back, but a terminal does not. */
static int print_keys(struct keys *keys)
{
	struct pollfd fds[] = { { keys->fd, POLLIN, 0 }, { STDOUT_FILENO, 0, 0 } };
	struct fault fault;

	/* In "lcdctl keys | head -n 1", the shell goes on only when this has ended too. */
	while (!fds[1].revents) {
		int key = keys_next(keys, &fault);

		if (key == -ENOTTY)
			return fail("%s", fault.text);
		if (key < 0)
			warn_user("%s (lcdctl goes on)", fault.text);
		else if (!key)
			poll(fds, ARRAY_SIZE(fds), -1);
		else if (key != SOME_KEY && (puts(key_name(key)) < 0 || fflush(stdout)))
			return fail("cannot write to standard output: %s", strerror(errno));
	}

	return EXIT_SUCCESS;
}

static int keys_main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "keys", required_argument, NULL, 'k' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	struct keys keys = { .reader = THE_KEYS_COMMAND, .terminal = -1 };
	struct fault fault;
	int status;

	while (next_option(argc, argv, ":h", options) >= 0)
		name_keys(&keys.named, optarg);
	if (optind < argc)
		usage_error("a device needs --keys before it, as in --keys %s", argv[optind]);
	inherit_keys(&keys.named);

	if (keys_open(&keys, &fault))
		return fail("%s", fault.text);
	if (!keys.count)
		keys.terminal = keyboard_open();
	if (!keys.count && keys.terminal < 0)
		warn_user("there are no keys and no terminal; lcdctl waits for keys to come");

	keys_take(&keys, &fault);
	status = print_keys(&keys);
	keys_close(&keys);

	return status;
}

const struct command keys_command = {
	.name = "keys",
	.arguments = "[--keys DEVICE]",
	.summary = "Print each key that is pressed",
	.help = "Print prev, next, ok or back on a line for each press or click, until stopped.\n"
		"It reads the input devices whose names start with \"lcd-\". If there is none, it\n"
		"reads the arrows, Enter and Escape from the terminal.\n"
		"\n"
		"  --keys DEVICE  read this input device instead; it may be repeated\n",
	.run = keys_main,
};
