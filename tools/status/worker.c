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
#include "util/syscalls.h"

/* How much later than its own time limit a worker may be heard from */
#define GRACE_MS	1000

/* The pause after a first failure. It doubles with each further one. */
#define RETRY_MS	5000

/* What a worker sends after each reading */
struct message {
	struct history history;
	struct reading reading;
};

/*
 * Above all, a worker that is stuck must not keep the idle screen open. It also leaves the
 * terminal, and is told when status dies, even if that is by SIGKILL.
 */
static void detach(pid_t parent, int socket)
{
	int nothing = open("/dev/null", O_RDWR);
	sigset_t fatal;

	if (nothing >= 0) {
		dup2(nothing, STDIN_FILENO);
		dup2(nothing, STDOUT_FILENO);
	}
	close_files_except(socket, socket);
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

/* Decide when the next reading starts, after one that took @took milliseconds. */
static void plan_next(struct history *history, const struct kind *kind,
		      const struct request *request, const struct reading *reading, s64 took)
{
	s64 period = request->seconds * 1000LL, pause = period - took, rest = kind->rest * took;

	if (reading->state == MISSING) {
		history->retry_ms = min(2 * history->retry_ms ?: RETRY_MS, period);
		pause = reading->is_lasting ? history->retry_ms : min(pause, history->retry_ms);
		/* A slow sensor gets its second chance while its last value still stands. */
		rest = min(rest, RETRY_MS);
	} else {
		history->retry_ms = 0;
	}
	history->next_at = now_ms() + max(pause, max(rest, reading->rest_ms));
}

static __noreturn void work(int socket, const struct kind *kind, const struct request *request,
			    const struct history *so_far)
{
	struct message message;
	struct history *history = &message.history;

	*history = *so_far;
	for (;;) {
		s64 start = now_ms();

		start_reading(&message.reading);
		alarm(time_limit(request));
		kind->read(request, &history->sample, &message.reading);
		alarm(0);

		plan_next(history, kind, request, &message.reading, now_ms() - start);
		if (send(socket, &message, offsetof(struct message, reading.chars) +
			 message.reading.length * sizeof(u32), MSG_NOSIGNAL) < 0)
			_exit(EXIT_FAILURE);
		poll(NULL, 0, max(history->next_at - now_ms(), 0));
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
		work(ends[1], kind, request, &worker->history);
	}
	err = -errno;
	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return err;
	}
	worker->pid = pid;
	worker->socket = ends[0];
	worker->history.next_at = now_ms();

	return 0;
}

/*
 * Never waits. Returns true if there is news. If that is that the worker has died or is overdue,
 * @reading says so, and the worker is stopped.
 */
bool worker_receive(struct worker *worker, const struct kind *kind, const struct request *request,
		    struct reading *reading)
{
	s64 overdue_at = worker->history.next_at + time_limit(request) * 1000 + GRACE_MS;
	struct message message;
	ssize_t size;

	if (worker->socket < 0)
		return false;

	size = recv(worker->socket, &message, sizeof(message), MSG_DONTWAIT);
	if (size > 0) {
		memcpy(reading, &message.reading, size - offsetof(struct message, reading));
		worker->history = message.history;
		/* The worker may have waited to send this, while status was stopped. */
		worker->history.next_at = max(message.history.next_at, now_ms());
		return true;
	}
	if (size < 0 && errno == EAGAIN && now_ms() < overdue_at)
		return false;

	worker_stop(worker);
	time_out(reading, request);
	plan_next(&worker->history, kind, request, reading, 0);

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
