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
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "status/kind.h"
#include "util/strings.h"

#define MAX_SECONDS	86400

/* The shell leads a process group of this number. It is 0 between two runs. */
static atomic_int shell;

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

/*
 * Killing the shell's group is not enough, since programs such as timeout leave it. But each
 * orphan becomes our child. A signal handler calls this, so it keeps to plain system calls.
 */
static void end_descendants(void)
{
	if (shell > 0)
		kill(-shell, SIGKILL);
	shell = 0;

	do {
		int children = open("/proc/thread-self/children", O_RDONLY);
		pid_t child = 0;
		char digit;

		if (children < 0)
			continue;
		while (read(children, &digit, 1) == 1) {
			if (digit == ' ' && child)
				kill(child, SIGKILL);
			child = digit == ' ' ? 0 : child * 10 + digit - '0';
		}
		close(children);
	} while (wait(NULL) > 0);
}

static void give_up(int signal __always_unused)
{
	end_descendants();
	_exit(EXIT_FAILURE);
}

/* The shell gets the signals that it would have on a terminal. */
static __noreturn void become_shell(const char *command, int output)
{
	sigset_t none;

	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	signal(SIGPIPE, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	dup2(output, STDOUT_FILENO);
	execl("/bin/sh", "sh", "-c", command, (char *)NULL);
	_exit(127);
}

/*
 * Read until the shell has ended or @size bytes have come, and return their number. The end of
 * the pipe would not do, because a program in the background may keep that open. The shell is
 * left for end_descendants() to collect, so that the number of its group stays ours.
 */
static size_t collect(int output, char *bytes, size_t size, siginfo_t *end)
{
	struct pollfd pipe = { output, POLLIN, 0 };
	size_t count = 0;

	while (count < size) {
		ssize_t got;

		if (poll(&pipe, 1, end->si_pid ? 0 : 100) <= 0) {
			if (end->si_pid || waitid(P_PID, shell, end, WEXITED | WNOWAIT | WNOHANG))
				break;
			continue;
		}
		got = read(output, bytes + count, size - count);
		if (got <= 0) {
			waitid(P_PID, shell, end, WEXITED | WNOWAIT);
			break;
		}
		count += got;
	}

	return count;
}

static void read_command(const struct request *request, struct sample *last __always_unused,
			 struct reading *reading)
{
	char bytes[MAX_OUTPUT + 1];
	siginfo_t end = {};
	int output[2];
	size_t count;

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	signal(SIGCHLD, SIG_DFL);
	signal(SIGALRM, give_up);
	signal(SIGTERM, give_up);
	if (pipe2(output, O_CLOEXEC))
		return;
	shell = fork();
	if (!shell)
		become_shell(request->subject, output[1]);
	if (shell < 0)
		describe(&reading->remark, "cannot start it: %s", strerror(errno));
	close(output[1]);
	count = shell > 0 ? collect(output[0], bytes, sizeof(bytes), &end) : 0;
	end_descendants();
	close(output[0]);

	if (count > MAX_OUTPUT)
		describe(&reading->remark, "its output is cut after %u bytes", MAX_OUTPUT);
	else if (end.si_status)
		describe(&reading->remark, "it ended with %s %d",
			 end.si_code == CLD_EXITED ? "exit status" : "signal", end.si_status);
	if (count > MAX_OUTPUT || (end.si_pid && !end.si_status))
		give_bytes(reading, bytes, min(count, (size_t)MAX_OUTPUT));
}

const struct kind run_kind = {
	.name = "run",
	.usual = { .sort = LINES, .may_block = true },
	.parse = parse_run,
	.read = read_command,
};
