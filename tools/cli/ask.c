// SPDX-License-Identifier: GPL-2.0-only
/*
 * Paragraphs and questions for the user.
 *
 * No question has a default, so a stray Enter agrees to nothing. Signals are
 * held back except while we wait for an answer. A signal or the end of input then
 * ends the program through exit(), so it never stops in the middle of a change.
 */
#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/ask.h"
#include "cli/command.h"
#include "util/strings.h"

#define COLUMNS		78
#define TEXT_SIZE	8192
#define ANSWER_SIZE	64

static FILE *dialogue;
static sigset_t while_waiting;

static void interrupt_wait(int signal)
{
	(void)signal;
}

/* From now on, text goes to @stream and signals are held back. */
void ask_begin(FILE *stream)
{
	static const int stops[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	const struct sigaction action = { .sa_handler = interrupt_wait };
	sigset_t held;

	dialogue = stream;
	sigemptyset(&held);
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++)
		sigaddset(&held, stops[i]);
	sigprocmask(SIG_BLOCK, &held, &while_waiting);
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++)
		sigaction(stops[i], &action, NULL);
}

static FILE *output(void)
{
	return dialogue ?: stdout;
}

static __noreturn void stop(void)
{
	exit(fail("stopped; nothing was saved"));
}

void ask_pause(unsigned int seconds)
{
	const struct timespec pause = { .tv_sec = seconds };

	fflush(output());
	if (ppoll(NULL, 0, &pause, &while_waiting) < 0) {
		fputc('\n', output());
		stop();
	}
}

/* How much of @text goes on a line. An indented line is a command or a table, and stays whole. */
static size_t line_length(const char *text, size_t room)
{
	size_t length = strcspn(text, "\n");

	if (length <= room || *text == ' ')
		return length;
	while (room && text[room] != ' ')
		room--;

	return room ?: strcspn(text, "\n ");
}

/* Lines that follow each other are one paragraph, unless they are empty or indented. */
static void join_lines(char *text)
{
	for (char *end = strchr(text, '\n'); end; text = end + 1, end = strchr(text, '\n'))
		if (isgraph((unsigned char)*text) && isgraph((unsigned char)end[1]))
			*end = ' ';
}

/* Print @heading and then @text, whose further lines are indented to match. No newline ends it. */
static void wrap(const char *heading, char *text)
{
	int indent = strlen(heading);

	join_lines(text);
	for (;; heading = "") {
		int length = line_length(text, COLUMNS - indent);

		fprintf(output(), "%*s%.*s", length ? indent : 0, heading, length, text);
		if (!text[length])
			return;
		fputc('\n', output());
		text += length + 1;
	}
}

void say_under(const char *heading, const char *format, ...)
{
	char text[TEXT_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	wrap(heading, text);
	fputc('\n', output());
}

/* Tell the user what the whole display should look like. @rows has newlines between them. */
void say_picture(const char *rows)
{
	say("The display should now show this, from its left edge to its right edge:\n");
	while (*rows) {
		int length = strcspn(rows, "\n");

		say("    %.*s", length, rows);
		rows += length + !!rows[length];
	}
	say("%s", "");
}

/*
 * Read a byte at a time, so that what follows the line stays for the next reader.
 * Returns false at the end of input, or after a signal.
 */
static bool read_line(char line[ANSWER_SIZE])
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	size_t length = 0;
	ssize_t got;
	char byte;

	fflush(output());
	for (;;) {
		got = ppoll(&input, 1, NULL, &while_waiting) < 0 ? -1 : read(input.fd, &byte, 1);
		/* A file of answers may lack its last newline. */
		if (!got && length && !isatty(input.fd))
			break;
		if (got <= 0)
			return false;
		if (byte == '\n')
			break;
		if (length < ANSWER_SIZE - 1)
			line[length++] = byte ?: '?';
	}

	/* A line that is too long counts as empty, lest its start pass for an answer. */
	line[length < ANSWER_SIZE - 1 ? length : 0] = '\0';

	return true;
}

/* Returns the answer, which lasts until the next call, or NULL if none will come. */
static const char *ask(const char *question, const char *choices)
{
	static char line[ANSWER_SIZE];
	char text[TEXT_SIZE];
	bool answered;

	strscpy(text, question, sizeof(text));
	wrap("", text);
	fprintf(output(), " [%s] ", choices);
	answered = read_line(line);
	if (!answered || !isatty(STDIN_FILENO))
		fputc('\n', output());

	return answered ? trim(line + (after(line, UTF8_MARK) ? strlen(UTF8_MARK) : 0)) : NULL;
}

/* Any other question than those that scripts know would shift their answers. */
bool person_answers(void)
{
	return isatty(STDIN_FILENO);
}

/* A script would do no better next time, so only a person is asked again. */
static void ask_again(const char *answer, const char *wanted)
{
	if (!answer)
		stop();
	if (!person_answers())
		exit(fail("the answer has to be %s; nothing was saved", wanted));
	say("Please type %s, and then Enter.", wanted);
}

/* Whether @answer is @word, or its first letter */
static bool means(const char *answer, const char *word)
{
	return answer && *answer && !strncasecmp(answer, word, answer[1] ? ANSWER_SIZE : 1);
}

static bool ask_yes_or_no(const char *question, bool is_optional)
{
	for (;;) {
		const char *answer = ask(question, "y/n");

		if (means(answer, "yes"))
			return true;
		if (means(answer, "no") || (is_optional && (!answer || !person_answers())))
			return false;
		ask_again(answer, "y for yes or n for no");
	}
}

bool ask_yes(const char *question)
{
	return ask_yes_or_no(question, false);
}

/* Ask something that a script need not expect. No answer, or a script's wrong one, means no. */
bool offer(const char *question)
{
	return ask_yes_or_no(question, true);
}

unsigned int ask_number(const char *question, unsigned int min, unsigned int max)
{
	char choices[32], wanted[64];
	unsigned long number;

	snprintf(choices, sizeof(choices), "%u-%u", min, max);
	snprintf(wanted, sizeof(wanted), "a number from %u to %u", min, max);
	for (;;) {
		const char *answer = ask(question, choices);

		if (answer && parse_number(answer, max, &number) && number >= min)
			return number;
		ask_again(answer, wanted);
	}
}
