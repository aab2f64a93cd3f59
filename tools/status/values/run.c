// SPDX-License-Identifier: GPL-2.0-only
/*
 * {run}: what a shell command prints. This runs in the value's worker, which adopts all that the
 * command leaves behind and ends it. So nothing piles up, and nothing outlives status.
 */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "status/kind.h"
#include "util/clock.h"
#include "util/signals.h"
#include "util/strings.h"

#define MAX_SECONDS	86400

/* A filter for a script's output may end a moment after the script. */
#define SILENCE_MS	100

/* What is waited for while a command runs */
enum { OUTPUT, ERRORS, SIGNALS, SOURCES };

/**
 * struct run - one run of a command
 * @shell: the shell's number, which is also that of its process group
 * @sources: the pipes from its output and its errors, and our signals
 * @end: how the shell has ended; zeroed until then
 * @signal: %SIGALRM if the time is up, %SIGTERM if the worker has to end, or 0
 * @count: bytes in @output
 * @output: it has room for one byte more than is used, to tell whether there is too much
 */
struct run {
	pid_t shell;
	struct pollfd sources[SOURCES];
	siginfo_t end;
	int signal;
	size_t count;
	char output[MAX_OUTPUT + 1];
};

static int parse_run(struct request *request, char *words, struct fault *fault)
{
	char *command;
	unsigned long seconds = strtoul(words, &command, 10);

	if (!isdigit((u8)*words) || !is_blank(*command) || !seconds || seconds > MAX_SECONDS)
		return refuse(fault, -EINVAL,
			      "run needs whole seconds from 1 to %u and a command, as in {run 60 date}",
			      MAX_SECONDS);
	request->seconds = seconds;
	request->subject = trim(command);

	return 0;
}

static bool end_child(pid_t child)
{
	return !kill(child, SIGKILL) && waitpid(child, NULL, 0) == child;
}

/*
 * Killing the shell's group is not enough, since programs such as timeout leave it. But each
 * orphan becomes our child. Returns how many of those we may not kill, as with sudo.
 */
static unsigned int end_descendants(pid_t shell)
{
	unsigned int ended, survivors;

	kill(-shell, SIGKILL);
	end_child(shell);

	do {
		FILE *children;
		pid_t child;

		ended = 0;
		survivors = 0;
		while (waitpid(-1, NULL, WNOHANG) > 0)
			;
		children = fopen("/proc/thread-self/children", "re");
		if (!children)
			break;
		while (fscanf(children, "%d", &child) == 1) {
			if (end_child(child))
				ended++;
			else
				survivors++;
		}
		fclose(children);
	} while (ended);

	return survivors;
}

/* The shell gets the signals that it would have on a terminal. */
static __noreturn void become_shell(const char *command, int output, int errors)
{
	sigset_t none;

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	signal(SIGPIPE, SIG_DFL);
	signal(SIGUSR1, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	dup2(output, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);
	execl("/bin/sh", "sh", "-c", command, (char *)NULL);
	_exit(127);
}

/* Returns 0 or -errno. Either way, the caller closes the sources. */
static int start(struct run *run, const char *command, const sigset_t *signals)
{
	int output[2] = { -1, -1 }, errors[2] = { -1, -1 }, err;
	int caught = signalfd(-1, signals, SFD_CLOEXEC);

	if (caught >= 0 && !pipe2(output, O_CLOEXEC) && !pipe2(errors, O_CLOEXEC))
		run->shell = fork();
	if (!run->shell)
		become_shell(command, output[1], errors[1]);
	err = run->shell < 0 ? -errno : 0;

	close(output[1]);
	close(errors[1]);
	run->sources[OUTPUT] = (struct pollfd){ output[0], POLLIN, 0 };
	run->sources[ERRORS] = (struct pollfd){ errors[0], POLLIN, 0 };
	run->sources[SIGNALS] = (struct pollfd){ caught, POLLIN, 0 };

	return err;
}

/* Read what a source has ready, and close it at its end. Returns the number of bytes. */
static size_t take(struct pollfd *source, void *bytes, size_t size)
{
	ssize_t got;

	if (!source->revents)
		return 0;
	got = read(source->fd, bytes, size);
	if (got > 0)
		return got;
	close(source->fd);
	source->fd = -1;

	return 0;
}

/* The end is what is kept, because a long complaint, such as Python's, has its cause there. */
static void take_errors(struct pollfd *source, char errors[MAX_ERRORS + 1])
{
	static const char gap[] = "...";
	char all[MAX_ERRORS + 65536];
	size_t length = strlen(errors);

	memcpy(all, errors, length);
	length += take(source, all + length, sizeof(all) - length);
	for (size_t i = length > MAX_ERRORS ? length - MAX_ERRORS : 0; i < length; i++)
		*errors++ = all[i] ?: '?';
	*errors = '\0';
	if (length > MAX_ERRORS)
		memcpy(errors - MAX_ERRORS, gap, strlen(gap));
}

/*
 * Read until the shell has ended and its output has fallen silent. The end of the pipes would not
 * do, because a program in the background may keep those open. The shell is left for
 * end_descendants() to collect, so that the number of its group stays ours.
 */
static void collect(struct run *run, char errors[MAX_ERRORS + 1])
{
	bool is_last_look = false;
	s64 silent_at = 0;

	while (!is_last_look && !run->signal && run->count <= MAX_OUTPUT) {
		struct signalfd_siginfo info;
		int wait_ms = -1;

		waitid(P_PID, run->shell, &run->end, WEXITED | WNOWAIT | WNOHANG);
		if (run->end.si_pid) {
			if (!silent_at || run->sources[OUTPUT].revents)
				silent_at = now_ms() + SILENCE_MS;
			is_last_look = run->sources[OUTPUT].fd < 0 || now_ms() >= silent_at;
			wait_ms = is_last_look ? 0 : max(silent_at - now_ms(), 0);
		}
		if (poll(run->sources, SOURCES, wait_ms) <= 0)
			continue;

		run->count += take(&run->sources[OUTPUT], run->output + run->count,
				   sizeof(run->output) - run->count);
		take_errors(&run->sources[ERRORS], errors);
		if (take(&run->sources[SIGNALS], &info, sizeof(info)) && info.ssi_signo != SIGCHLD)
			run->signal = info.ssi_signo;
	}
}

static void give_result(struct reading *reading, const struct request *request,
			const struct run *run)
{
	if (run->count > MAX_OUTPUT) {
		describe(&reading->remark, "its output is cut after %u bytes", MAX_OUTPUT);
		give_bytes(reading, run->output, MAX_OUTPUT);
	} else if (!run->end.si_pid) {
		time_out(reading, request);
	} else if (run->end.si_code != CLD_EXITED) {
		describe(&reading->remark, "it ended with signal %d", run->end.si_status);
	} else if (run->end.si_status) {
		/* A command that does not complain may only be answering "no", as grep does. */
		describe(&reading->remark, "it ended with exit status %d%s", run->end.si_status,
			 *reading->errors ? "" : "; if that is no failure, add \"|| true\"");
	} else {
		give_bytes(reading, run->output, run->count);
	}
}

/*
 * The command has to run again although its last run is still there, or the value would never
 * come back. But each survivor doubles the pause, so that there are few even after days.
 */
static void allow_for_survivors(struct reading *reading, unsigned int survivors)
{
	struct fault *remark = &reading->remark;
	static unsigned int before;

	if (survivors > before) {
		reading->rest_ms = 1000LL << min(survivors, 16U);
		append(remark->text, sizeof(remark->text),
		       "%sa part of it runs on as another user, and cannot be ended",
		       *remark->text ? ", and " : "");
	}
	before = survivors;
}

static void read_command(const struct request *request, struct sample *last __always_unused,
			 struct reading *reading)
{
	struct run run = { .shell = -1 };
	sigset_t signals, old;
	int err;

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&signals);
	sigaddset(&signals, SIGALRM);
	sigaddset(&signals, SIGCHLD);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, &old);

	err = start(&run, request->subject, &signals);
	if (err) {
		describe(&reading->remark, "cannot start it: %s", strerror(-err));
	} else {
		collect(&run, reading->errors);
		give_result(reading, request, &run);
		allow_for_survivors(reading, end_descendants(run.shell));
	}
	if (run.signal == SIGTERM)
		_exit(EXIT_FAILURE);

	for (int i = 0; i < SOURCES; i++)
		close(run.sources[i].fd);
	release_signals(&old);
}

const struct kind run_kind = {
	.name = "run",
	.usual = { .sort = LINES, .may_block = true },
	.parse = parse_run,
	.read = read_command,
};
