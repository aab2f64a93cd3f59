// SPDX-License-Identifier: GPL-2.0-only
/*
 * There are three processes. The one that the user has started is the front. It ends when the
 * program does, but only once the last text is drawn. Its child is the server, which adopts what
 * the program leaves behind, and ends with the last of those. The server's child is the program.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cli/command.h"
#include "run/launch.h"
#include "run/relay.h"
#include "run/server.h"
#include "util/files.h"
#include "util/syscalls.h"

/* What lcdctl was started with, and the program is to get */
struct inheritance {
	pid_t pid;
	sigset_t blocked;
	struct sigaction on_child;
};

static __noreturn void give_up(const char *what, int error)
{
	warn_user("%s: %s", what, strerror(error));
	exit(EXIT_RUN_FAILED);
}

/* The other end of a pipe must not wait for us, once the program has closed its own copy. */
static void close_other_files(int one, int other)
{
	let_go_of(STDIN_FILENO);
	close_files_except(one, other);
}

void become_program(char **command)
{
	int error;

	execvp(*command, command);
	error = errno;
	warn_user("cannot run \"%s\": %s", *command, strerror(error));
	_exit(error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_START);
}

static void inherit(const struct inheritance *inheritance)
{
	/* With these, systemd says which process its sockets and its watchdog are for. */
	static const char *const variables[] = { "LISTEN_PID", "WATCHDOG_PID" };
	char ours[16];

	snprintf(ours, sizeof(ours), "%d", getpid());
	for (size_t i = 0; i < ARRAY_SIZE(variables); i++)
		if (atoi(getenv(variables[i]) ?: "") == inheritance->pid)
			setenv(variables[i], ours, true);

	sigaction(SIGCHLD, &inheritance->on_child, NULL);
	sigprocmask(SIG_SETMASK, &inheritance->blocked, NULL);
}

/* "pkill -f" has to find only one of the three, or its signal would come twice or not at all. */
static void replace_command_line(char **command, const char *text)
{
	char *start = program_invocation_name, *end;

	while (command[1])
		command++;
	end = *command + strlen(*command);
	memset(start, 0, end - start);
	strscpy(start, text, end - start);
}

static __noreturn void become_server(int link, char **command, const struct panel *preview,
				     const char *wanted, const struct inheritance *inheritance)
{
	int listener = server_listen();
	pid_t program;

	if (listener < 0)
		give_up("cannot make a socket for the program", -listener);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	program = fork();
	if (program < 0)
		give_up("cannot start the program", errno);
	if (!program) {
		inherit(inheritance);
		become_program(command);
	}

	replace_command_line(command, SERVER_NAME);
	prctl(PR_SET_NAME, SERVER_NAME);
	close_other_files(link, listener);
	if (!preview)
		let_go_of(STDOUT_FILENO);
	server_start(listener, preview, wanted);
	relay_as_server(link, program);
}

void launch(char **command, const struct panel *preview, const char *wanted)
{
	struct inheritance inheritance = { .pid = getpid() };
	sigset_t blocked = relay_blocked_signals();
	int link[2];
	pid_t server;

	/* A file of ours must not become one of the three standard ones, if those are closed. */
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0)
			let_go_of(fd);

	sigprocmask(SIG_BLOCK, &blocked, &inheritance.blocked);
	sigaction(SIGCHLD, &(struct sigaction){ .sa_handler = SIG_DFL }, &inheritance.on_child);

	server = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, link) ?: fork();
	if (server < 0)
		give_up("cannot start the program", errno);
	if (!server)
		become_server(link[1], command, preview, wanted, &inheritance);

	replace_command_line(command, "lcdctl run");
	close_other_files(link[0], link[0]);
	let_go_of(STDOUT_FILENO);
	relay_as_front(link[0], server);
}
