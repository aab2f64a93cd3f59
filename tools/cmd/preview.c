// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl preview is /dev/lcd on a terminal. Its standard input is one open file. But a colour
 * takes a file of its own, so a sequence that the driver ignores stands for opening the next.
 */
#include <errno.h>
#include <unistd.h>

#include "cli/choose-panel.h"
#include "cli/command.h"
#include "panel/bytes.h"
#include "text/openings.h"
#include "util/files.h"

#define REOPEN		SPLC780_OPENING "reopen\a"

/* A program would get @err from write(). Only a file with an opening sequence gives one. */
static int refuse_input(int err, struct fault *fault)
{
	if (err == -EINVAL)
		describe(fault,
			 "the input's first sequence has a wrong number, word or colour, or takes no text");
	else if (err == -EILSEQ)
		describe(fault, "after its first sequence the input must be UTF-8, with no NUL");
	else if (err == -EFBIG)
		describe(fault, "the text is over %u bytes; a form feed starts it again",
			 MAX_BYTES);

	return err;
}

/* Where REOPEN starts in @input, or a part of it that more input may finish, or else the end */
static size_t find_reopen(const struct bytes *input)
{
	size_t at = 0;

	while (memcmp(input->data + at, REOPEN, min(input->length - at, strlen(REOPEN))))
		at++;

	return at;
}

/* Act on all of @input but a part of REOPEN at its end, which stays there. */
static int pass_on(struct panel_file *file, struct bytes *input, struct fault *fault)
{
	for (;;) {
		size_t used = find_reopen(input);
		bool reopens = input->length - used >= strlen(REOPEN);
		int err = used ? panel_write(file, input->data, used, fault) : 0;
		struct panel_file next;

		if (err)
			return refuse_input(err, fault);
		used += reopens ? strlen(REOPEN) : 0;
		input->length -= used;
		memmove(input->data, input->data + used, input->length);
		if (!reopens)
			return 0;

		err = panel_open(&next, file->panel, fault);
		if (err)
			return err;
		panel_close(file);
		*file = next;
	}
}

static int copy_input(struct panel_file *file, struct fault *fault)
{
	struct pollfd source = { .fd = STDIN_FILENO, .events = POLLIN };
	struct bytes input = {};

	for (;;) {
		int err = panel_poll(file->panel, &source, 1, -1, fault);
		ssize_t count;

		if (err < 0)
			return err;
		count = read_some(STDIN_FILENO, input.data + input.length,
				  MAX_BYTES - input.length);
		if (count < 0)
			return refuse(fault, -EIO, "cannot read standard input: %s",
				      strerror(-count));
		if (!count)
			break;
		input.length += count;
		err = pass_on(file, &input, fault);
		if (err)
			return err;
	}

	return refuse_input(panel_write(file, input.data, input.length, fault), fault);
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
	.summary = "Draw on the terminal what a display would show",
	.help = "Take on standard input what a program would write to /dev/lcd, and draw what a\n"
		"display would show. This needs no display, no driver and no root.\n"
		"\n"
		"SIZE is columns and rows, such as 20x4. Write 20x4,a02 for a character ROM\n"
		"other than a00. On a terminal the picture is live. Otherwise it is printed\n"
		"once, at the end of the input.\n"
		"\n"
		"In the input, \\e]780;reopen\\a stands for closing /dev/lcd and opening it again.\n",
	.run = preview_main,
};
