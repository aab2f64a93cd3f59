// SPDX-License-Identifier: GPL-2.0-only
/*
 * There are three processes. The one that the user has started is the front. It ends when the
 * program does, and in the same way. Its child is the server, which adopts whatever the program
 * leaves behind, and ends with the last of those. The server's child is the program.
 *
 * A signal for the front has to reach the program, but only once. The terminal, a shell and
 * systemd send theirs to all three. So the server blocks signals, and passes one of the front's
 * on only if it has not got the same one itself.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/command.h"
#include "run/launch.h"
#include "run/server.h"
#include "util/syscalls.h"

#define SERVER_NAME	"splc780-run"
/* systemd signals one process after the other, and begins with the front. */
#define SIGNAL_WAIT_US	20000

/* What lcdctl was started with, and the program is to get */
struct inheritance {
	sigset_t blocked;
	struct sigaction on_child;
};

/* What the server tells the front in the end */
struct ending {
	int status;
	int server_stays;
};

static __noreturn void give_up(const char *what)
{
	warn_user("%s: %s", what, strerror(errno));
	exit(EXIT_RUN_FAILED);
}

/* Stopping and going on is left to the terminal, and a new size to the preview. */
static sigset_t relayed_signals(void)
{
	static const int others[] = { SIGTSTP, SIGTTIN, SIGTTOU, SIGCONT, SIGWINCH, SIGCHLD };
	sigset_t set;

	sigfillset(&set);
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

/* The other end of a pipe must not wait for us, once the program has closed its own copy. */
static void let_go_of(int fd)
{
	int nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);

	if (nowhere < 0 || nowhere == fd)
		return;
	dup3(nowhere, fd, O_CLOEXEC);
	close(nowhere);
}

static void close_other_files(int one, int other)
{
	int low = min(one, other), high = max(one, other);

	close_files(STDERR_FILENO + 1, low - 1);
	close_files(low + 1, high - 1);
	close_files(high + 1, UINT_MAX);
}

static __noreturn void become_program(char **command, const struct inheritance *inheritance)
{
	sigaction(SIGCHLD, &inheritance->on_child, NULL);
	sigprocmask(SIG_SETMASK, &inheritance->blocked, NULL);
	execvp(*command, command);

	int status = errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_START;

	warn_user("cannot run \"%s\": %s", *command, strerror(errno));
	_exit(status);
}

/* "pkill lcdctl" must find only the front, or the signal would seem to have gone to all three. */
static void rename_server(char **command)
{
	char *start = program_invocation_name, *end;

	while (command[1])
		command++;
	end = *command + strlen(*command);
	memset(start, 0, end - start);
	strscpy(start, SERVER_NAME, end - start);
	prctl(PR_SET_NAME, SERVER_NAME);
}

/* Returns false if the front has been killed. */
static bool relay_signal(int front, pid_t program)
{
	int number;

	if (read(front, &number, sizeof(number)) != sizeof(number))
		return false;
	if (!take_pending(only(number)))
		kill(program, number);

	return true;
}

/* Returns false if there are no children left. @status is set if @program was among the dead. */
static bool bury_children(pid_t program, int *status)
{
	int their_status;
	pid_t pid;

	take_pending(only(SIGCHLD));
	while ((pid = waitpid(-1, &their_status, WNOHANG)) > 0)
		if (pid == program)
			*status = their_status;

	return !pid;
}

static __noreturn void serve(int front, pid_t program)
{
	sigset_t child = only(SIGCHLD);
	struct pollfd events[CALLER_EVENTS] = {
		{ .fd = front }, { .fd = signalfd(-1, &child, SFD_CLOEXEC) },
	};
	struct ending ending = { .status = -1 };

	do {
		server_serve(events);
		if (events[0].revents && !relay_signal(front, program))
			exit(EXIT_RUN_FAILED);
		ending.server_stays = bury_children(program, &ending.status);
	} while (ending.status == -1);

	server_catch_up(!ending.server_stays);
	if (ending.server_stays)
		let_go_of(STDERR_FILENO);
	send(front, &ending, sizeof(ending), MSG_NOSIGNAL);
	if (!ending.server_stays)
		exit(EXIT_SUCCESS);

	events[0].fd = -1;
	do
		server_serve(events);
	while (bury_children(0, &ending.status));
	server_catch_up(true);
	exit(EXIT_SUCCESS);
}

static __noreturn void become_server(int front, char **command, const struct panel *preview,
				     const char *wanted, const struct inheritance *inheritance)
{
	int listener = server_listen();
	pid_t program;

	errno = -listener;
	if (listener < 0)
		give_up("cannot make a socket for the program");
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	program = fork();
	if (program < 0)
		give_up("cannot start the program");
	if (!program)
		become_program(command, inheritance);

	/* These may have come before the program was there to get them. */
	while (take_pending(relayed_signals()))
		;
	rename_server(command);
	let_go_of(STDIN_FILENO);
	if (!preview)
		let_go_of(STDOUT_FILENO);
	close_other_files(front, listener);

	server_start(listener, preview, wanted);
	serve(front, program);
}

static __noreturn void end_like_program(int status)
{
	if (WIFSIGNALED(status)) {
		sigset_t fatal = only(WTERMSIG(status));

		/* Our core would overwrite the program's. */
		setrlimit(RLIMIT_CORE, &(struct rlimit){});
		prctl(PR_SET_DUMPABLE, 0);
		signal(WTERMSIG(status), SIG_DFL);
		raise(WTERMSIG(status));
		sigprocmask(SIG_UNBLOCK, &fatal, NULL);
	}

	/* The first process of a container cannot die of its own signal. */
	exit(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status));
}

static __noreturn void be_front(int server, pid_t server_pid)
{
	sigset_t relayed = relayed_signals();
	struct pollfd events[] = { { server, POLLIN, 0 }, { -1, POLLIN, 0 } };
	struct ending ending = {};
	bool has_ending;
	int status = 0;

	let_go_of(STDIN_FILENO);
	let_go_of(STDOUT_FILENO);
	close_other_files(server, server);
	events[1].fd = signalfd(-1, &relayed, SFD_CLOEXEC);

	while (poll(events, ARRAY_SIZE(events), -1) < 0 || !events[0].revents) {
		int number = sigtimedwait(&relayed, NULL, &(struct timespec){});

		if (number > 0) {
			usleep(SIGNAL_WAIT_US);
			send(server, &number, sizeof(number), MSG_NOSIGNAL);
		}
	}
	has_ending = read(server, &ending, sizeof(ending)) == sizeof(ending);
	if (!ending.server_stays)
		waitpid(server_pid, &status, 0);
	if (has_ending)
		end_like_program(ending.status);

	if (WIFSIGNALED(status))
		warn_user("the process %s was killed, so the program has lost the display",
			  SERVER_NAME);
	exit(EXIT_RUN_FAILED);
}

void launch(char **command, const struct panel *preview, const char *wanted)
{
	sigset_t blocked = relayed_signals();
	struct inheritance inheritance;
	int link[2];
	pid_t server;

	/* A file of ours must not become one of the three standard ones, if those are closed. */
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0)
			let_go_of(fd);

	sigaddset(&blocked, SIGCHLD);
	sigprocmask(SIG_BLOCK, &blocked, &inheritance.blocked);
	sigaction(SIGCHLD, &(struct sigaction){ .sa_handler = SIG_DFL }, &inheritance.on_child);

	server = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, link) ?: fork();
	if (server < 0)
		give_up("cannot start the program");
	if (!server)
		become_server(link[1], command, preview, wanted, &inheritance);
	be_front(link[0], server);
}
