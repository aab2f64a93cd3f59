// SPDX-License-Identifier: GPL-2.0-only
/* Runs the command of --on-ok beside the pages, and lends it the keys meanwhile. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/choose-keys.h"
#include "cli/choose-panel.h"
#include "cli/command.h"
#include "status/on-ok.h"
#include "util/syscalls.h"

/* The shell has no input and no terminal. It gets the signals that it would have on one. */
static __noreturn void become_shell(const char *command, const struct panel *panel,
				    const struct keys *keys)
{
	int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
	sigset_t none;

	setsid();
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (nothing >= 0)
		dup2(nothing, STDIN_FILENO);
	signal(SIGPIPE, SIG_DFL);
	signal(SIGUSR1, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	setenv(PANEL_VARIABLE, panel->node, 1);
	hand_keys_down(&keys->named);
	execl("/bin/sh", "sh", "-c", command, (char *)NULL);
	_exit(127);
}

/* This does nothing while the command still runs. */
void on_ok_start(struct on_ok *on_ok, const struct panel *panel, struct keys *keys)
{
	pid_t shell;

	on_ok_collect(on_ok, keys);
	if (!on_ok->command || on_ok->shell)
		return;

	keys_lend(keys, true);
	shell = fork();
	if (!shell)
		become_shell(on_ok->command, panel, keys);
	if (shell < 0) {
		warn_user("cannot start the command of --on-ok: %s", strerror(errno));
		keys_lend(keys, false);
		return;
	}
	on_ok->shell = shell;
	on_ok->end = open_process(shell);
}

/* Its exit status is not logged, since a question that is answered with no gives 1 too. */
void on_ok_collect(struct on_ok *on_ok, struct keys *keys)
{
	if (!on_ok->shell || !waitpid(on_ok->shell, NULL, WNOHANG))
		return;

	close(on_ok->end);
	on_ok->end = -1;
	on_ok->shell = 0;
	keys_lend(keys, false);
}

/* A question that the command has left open would cover the display for good. */
void on_ok_stop(const struct on_ok *on_ok)
{
	if (on_ok->shell)
		kill(-on_ok->shell, SIGTERM);
}
