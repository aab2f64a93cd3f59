// SPDX-License-Identifier: GPL-2.0-only
/*
 * The port is open to those who may write the panel, and to nobody else. Its
 * link replaces nothing but one that a killed bridge has left.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "bridge/port.h"
#include "cli/command.h"

#define PTS	"/dev/pts/"

/* Copy the panel's owner, group and right to write. A user can give away only the group. */
void port_share(const struct port *port, const struct stat *panel)
{
	mode_t writers = panel->st_mode & 0022;

	if (fchown(port->slave, panel->st_uid, panel->st_gid) &&
	    fchown(port->slave, -1, panel->st_gid))
		writers &= ~0020;

	/* Programs open a serial port for reading too. */
	fchmod(port->slave, 0600 | writers | writers << 1);
}

/*
 * Whether @path is the link of a bridge that was killed. It may lead to someone
 * else's terminal by now, so the test is the lock that a running bridge holds.
 */
static bool is_left_over(const char *path)
{
	struct flock lock = { .l_type = F_WRLCK };
	char target[sizeof(PTS)] = {};
	bool locked;
	int fd;

	if (readlink(path, target, strlen(PTS)) < 0 || strcmp(target, PTS))
		return false;

	fd = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return true;
	locked = !fcntl(fd, F_GETLK, &lock) && lock.l_type != F_UNLCK;
	close(fd);

	return !locked;
}

static bool open_terminal(struct port *port, const struct stat *panel)
{
	struct flock lock = { .l_type = F_WRLCK };
	struct termios modes;

	/* devpts may let group tty write a new terminal, so close it before it is unlocked. */
	port->master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (port->master < 0 || chmod(ptsname(port->master) ?: "", 0600) || unlockpt(port->master))
		return false;

	port->slave = ioctl(port->master, TIOCGPTPEER, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (port->slave < 0 || tcgetattr(port->slave, &modes))
		return false;
	port_share(port, panel);

	/* For programs that set no modes: 0x0a must not become 0x0d 0x0a. */
	cfmakeraw(&modes);

	return !tcsetattr(port->slave, TCSANOW, &modes) && !fcntl(port->slave, F_SETLK, &lock);
}

/* Say why @path cannot be made, which errno tells. Returns EXIT_FAILURE. */
int port_refuse(const char *path)
{
	if (errno == EEXIST)
		return fail("%s exists already; give another place with --port", path);

	return fail("cannot make %s: %s; %sgive another place with --port", path, strerror(errno),
		    errno == EACCES ? "use sudo, or " : "");
}

/* Returns 0, or says why not and returns EXIT_FAILURE. */
int port_open(struct port *port, const char *path, const struct stat *panel)
{
	port->path = path;
	if (is_left_over(path))
		unlink(path);

	if (!open_terminal(port, panel))
		return fail("cannot make a pseudo-terminal: %s", strerror(errno));

	return symlink(ptsname(port->master) ?: "", path) ? port_refuse(path) : 0;
}

void port_close(struct port *port)
{
	unlink(port->path);
	close(port->slave);
	close(port->master);
}
