// SPDX-License-Identifier: GPL-2.0-only
/*
 * A worker reads its value, sends the reading to status, sleeps, and starts again. It is a process
 * and not a thread, because only a fatal signal ends the wait for a dead server. A value has one
 * worker at a time, so even a read that nothing can end is never joined by a second one.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "status/worker.h"
#include "util/clock.h"

/* How much later than its own time limit a worker may be heard from */
#define GRACE_MS	1000

/* @pause_ms says how long the worker sleeps after this reading. */
struct message {
	s64 pause_ms;
	struct reading reading;
};

/* In seconds. A command that runs seldom may take longer. */
static unsigned int time_limit(const struct request *request)
{
	return clamp(request->seconds, 10U, 60U);
}

static void redirect_to_nothing(int fd)
{
	static int nothing = -1;

	if (nothing < 0)
		nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
	if (nothing >= 0)
		dup2(nothing, fd);
}

/*
 * Above all, a worker that is stuck must not keep the idle screen open. It also leaves the
 * terminal, and is told when status dies, even if that is by SIGKILL.
 */
static void detach(pid_t parent, int socket)
{
	sigset_t fatal;

	close_range(STDERR_FILENO + 1, socket - 1, 0);
	close_range(socket + 1, ~0U, 0);
	redirect_to_nothing(STDIN_FILENO);
	redirect_to_nothing(STDOUT_FILENO);
	setsid();

	signal(SIGALRM, SIG_DFL);
	signal(SIGTERM, SIG_DFL);
	sigemptyset(&fatal);
	sigaddset(&fatal, SIGALRM);
	sigaddset(&fatal, SIGTERM);
	sigprocmask(SIG_UNBLOCK, &fatal, NULL);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (getppid() != parent)
		_exit(EXIT_FAILURE);
}

/* Only the first run of a command is heard on standard error, or it would fill the journal. */
static __noreturn void work(int socket, const struct kind *kind, const struct request *request,
			    bool has_run)
{
	struct sample last = {};
	struct message message;

	for (;; has_run = true) {
		s64 start = now_ms(), took;

		if (has_run)
			redirect_to_nothing(STDERR_FILENO);
		start_reading(&message.reading);
		alarm(time_limit(request));
		kind->read(request, &last, &message.reading);
		alarm(0);

		took = now_ms() - start;
		message.pause_ms = max(request->seconds * 1000 - took, kind->rest * took);
		if (send(socket, &message, offsetof(struct message, reading.chars) +
			 message.reading.length * sizeof(u32), MSG_NOSIGNAL) < 0)
			_exit(EXIT_FAILURE);
		poll(NULL, 0, message.pause_ms);
	}
}

/* Returns 0 or -errno. */
int worker_start(struct worker *worker, const struct kind *kind, const struct request *request)
{
	pid_t parent = getpid(), pid;
	int ends[2], err;

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return -errno;
	pid = fork();
	if (!pid) {
		detach(parent, ends[1]);
		work(ends[1], kind, request, worker->has_run);
	}
	err = -errno;
	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return err;
	}
	*worker = (struct worker){ pid, ends[0],
				   now_ms() + time_limit(request) * 1000 + GRACE_MS, true };

	return 0;
}

/*
 * Never waits. Returns true if there is news. If that is that the worker has died or is overdue,
 * @reading says so, and the worker is stopped.
 */
bool worker_receive(struct worker *worker, const struct request *request, struct reading *reading)
{
	struct message message;
	ssize_t size;

	if (worker->socket < 0)
		return false;

	size = recv(worker->socket, &message, sizeof(message), MSG_DONTWAIT);
	if (size > 0) {
		memcpy(reading, &message.reading, size - offsetof(struct message, reading));
		worker->overdue_at = now_ms() + message.pause_ms +
				     time_limit(request) * 1000 + GRACE_MS;
		return true;
	}
	if (size < 0 && errno == EAGAIN && now_ms() < worker->overdue_at)
		return false;

	worker_stop(worker);
	describe(&reading->remark, "it gave no result within %u seconds", time_limit(request));

	return true;
}

void worker_stop(struct worker *worker)
{
	if (worker->socket < 0)
		return;
	kill(worker->pid, SIGTERM);
	close(worker->socket);
	worker->socket = -1;
}

/* Collects a worker that was stopped and has ended. */
bool worker_is_gone(struct worker *worker)
{
	if (worker->pid && worker->socket < 0 && waitpid(worker->pid, NULL, WNOHANG))
		worker->pid = 0;

	return !worker->pid;
}
