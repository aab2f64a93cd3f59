// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl preview is /dev/lcd on a terminal: its standard input is one open file. */
#include <errno.h>
#include <unistd.h>

#include "cli/choose-panel.h"
#include "cli/command.h"
#include "panel/bytes.h"
#include "util/files.h"

/* A program would get @err from write(). Only a file with an opening sequence gives one. */
static int refuse_input(int err, struct fault *fault)
{
	if (err == -EINVAL)
		describe(fault,
			 "the input's first sequence has a wrong number or word, or takes no text");
	else if (err == -EILSEQ)
		describe(fault, "after its first sequence the input must be UTF-8, with no NUL");
	else if (err == -EFBIG)
		describe(fault, "the text is over %u bytes; a form feed starts it again",
			 MAX_BYTES);

	return err;
}

static int copy_input(struct panel_file *file, struct fault *fault)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	u8 bytes[MAX_BYTES];

	for (;;) {
		int err = panel_poll(file->panel, &input, 1, -1, fault);
		ssize_t count;

		if (err < 0)
			return err;
		count = read_some(STDIN_FILENO, bytes, sizeof(bytes));
		if (count < 0)
			return refuse(fault, -EIO, "cannot read standard input: %s",
				      strerror(-count));
		if (!count)
			return 0;
		err = panel_write(file, bytes, count, fault);
		if (err)
			return refuse_input(err, fault);
	}
}

static int preview_main(int argc, char **argv)
{
	static const struct option options[] = { { "help", no_argument, NULL, 'h' }, { } };
	struct panel_file file;
	struct panel panel;
	struct fault fault;
	int err;

	next_option(argc, argv, ":h", options);
	if (argc - optind != 1)
		usage_error("preview takes one size, such as 16x2, and reads standard input");
	if (choose_panel(&panel, NULL, argv[optind], &fault) || panel_open(&file, &panel, &fault))
		return fail("%s", fault.text);

	err = copy_input(&file, &fault) ?: panel_finish(&panel, &fault);
	panel_close(&file);

	return err ? fail("%s", fault.text) : EXIT_SUCCESS;
}

const struct command preview_command = {
	.name = "preview",
	.arguments = "SIZE",
	.summary = "Draw on the terminal what a panel would show",
	.help = "Take on standard input what a program would write to /dev/lcd, and draw what a\n"
		"panel would show. This needs no panel, no driver and no root.\n"
		"\n"
		"SIZE is columns and rows, such as 20x4. Write 20x4,a02 for a character ROM\n"
		"other than a00. On a terminal the picture is live. Otherwise it is printed\n"
		"once, at the end of the input.\n",
	.run = preview_main,
};
