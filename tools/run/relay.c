// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the front pass for the program: it gets signals for it, and stops and ends when it does.
 *
 * A signal has to reach the program once. The terminal, a shell and systemd send theirs to the
 * front, the server and the program alike. So the server passes one of the front's signals on only
 * if it has not got the same one itself.
 */
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/command.h"
#include "run/launch.h"
#include "run/relay.h"
#include "run/server.h"
#include "util/files.h"

/* systemd signals one process after the other, and begins with the front. */
#define SIGNAL_WAIT_US	20000

#define STILL_RUNS	(-1)

/* What the server tells the front in the end */
struct ending {
	int status;
	bool server_stays;
	bool text_is_lost;
};

/* The preview handles a change of the terminal's size. */
sigset_t relay_blocked_signals(void)
{
	sigset_t set;

	sigfillset(&set);
	sigdelset(&set, SIGWINCH);

	return set;
}

/* The terminal's signals for stopping reach the program by themselves, and the front follows it. */
static sigset_t relayed_signals(void)
{
	static const int others[] = { SIGTSTP, SIGTTIN, SIGTTOU, SIGCHLD };
	sigset_t set = relay_blocked_signals();

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		sigdelset(&set, others[i]);

	return set;
}

static sigset_t only(int number)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, number);

	return set;
}

/* Returns false if none of @set is pending. */
static bool take_pending(sigset_t set)
{
	return sigtimedwait(&set, NULL, &(struct timespec){}) > 0;
}

static __noreturn void end_like_program(const struct ending *ending)
{
	int status = ending->status;

	if (WIFSIGNALED(status)) {
		sigset_t fatal = only(WTERMSIG(status));

		/* Our core would overwrite the program's. */
		setrlimit(RLIMIT_CORE, &(struct rlimit){});
		prctl(PR_SET_DUMPABLE, 0);
		signal(WTERMSIG(status), SIG_DFL);
		raise(WTERMSIG(status));
		sigprocmask(SIG_UNBLOCK, &fatal, NULL);
		/* The first process of a container cannot die of its own signal. */
		exit(128 + WTERMSIG(status));
	}

	exit(WEXITSTATUS(status) ?: ending->text_is_lost ? EXIT_RUN_FAILED : EXIT_SUCCESS);
}

void relay_as_front(int link, pid_t server)
{
	sigset_t relayed = relayed_signals();
	int signals = signalfd(-1, &relayed, SFD_CLOEXEC | SFD_NONBLOCK), status = 0;
	struct pollfd events[] = { { link, POLLIN, 0 }, { signals, POLLIN, 0 } };
	struct ending ending = {};
	bool has_ending;

	while (poll(events, ARRAY_SIZE(events), -1) < 0 || !events[0].revents) {
		struct signalfd_siginfo got;

		if (read(signals, &got, sizeof(got)) > 0 && (pid_t)got.ssi_pid != server) {
			usleep(SIGNAL_WAIT_US);
			send(link, &got.ssi_signo, sizeof(got.ssi_signo), MSG_NOSIGNAL);
		}
	}
	has_ending = read(link, &ending, sizeof(ending)) == sizeof(ending);
	if (!ending.server_stays)
		waitpid(server, &status, 0);
	if (has_ending)
		end_like_program(&ending);

	if (WIFSIGNALED(status))
		warn_user("the process %s was killed, so the program has lost the display",
			  SERVER_NAME);
	exit(EXIT_RUN_FAILED);
}

/* Returns false if the front has been killed. */
static bool pass_signal_on(int link, pid_t program)
{
	u32 number;

	if (read(link, &number, sizeof(number)) != sizeof(number))
		return false;

	/* Some programs, such as timeout, make a group of their own, and miss what ours gets. */
	if (!take_pending(only(number)))
		kill(program, number);
	else if (getpgid(program) == program)
		kill(-program, number);

	return true;
}

/* The server itself never stops, since a program may draw as it is being stopped. */
static void follow_program(pid_t front, int status)
{
	static bool is_stopped;

	if (WIFSTOPPED(status) == is_stopped)
		return;
	is_stopped = !is_stopped;
	server_hide_preview(is_stopped);
	if (getppid() == front)
		kill(front, is_stopped ? SIGSTOP : SIGCONT);
}

/* Returns false if there are no children left. @ended is set if @program is among the dead. */
static bool tend_children(pid_t front, pid_t program, int *ended)
{
	int status;
	pid_t pid;

	take_pending(only(SIGCHLD));
	while ((pid = waitpid(-1, &status, WNOHANG | WUNTRACED | WCONTINUED)) > 0) {
		if (pid != program)
			continue;
		follow_program(front, status);
		if (WIFEXITED(status) || WIFSIGNALED(status))
			*ended = status;
	}

	return !pid;
}

void relay_as_server(int link, pid_t program)
{
	sigset_t child = only(SIGCHLD);
	struct pollfd events[CALLER_EVENTS] = {
		{ .fd = link }, { .fd = signalfd(-1, &child, SFD_CLOEXEC) },
	};
	struct ending ending = { .status = STILL_RUNS };
	pid_t front = getppid();

	/* These may have come before the program was there to get them. */
	while (take_pending(relayed_signals()))
		;

	do {
		server_serve(events);
		if (events[0].revents && !pass_signal_on(link, program))
			exit(EXIT_RUN_FAILED);
		ending.server_stays = tend_children(front, program, &ending.status);
	} while (ending.status == STILL_RUNS);

	ending.text_is_lost = !server_catch_up(!ending.server_stays) && !ending.server_stays;
	if (ending.server_stays)
		let_go_of(STDERR_FILENO);
	send(link, &ending, sizeof(ending), MSG_NOSIGNAL);
	if (!ending.server_stays)
		exit(EXIT_SUCCESS);

	events[0].fd = -1;
	do
		server_serve(events);
	while (tend_children(front, 0, &ending.status));
	server_catch_up(true);
	exit(EXIT_SUCCESS);
}
