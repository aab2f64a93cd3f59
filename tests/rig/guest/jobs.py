# SPDX-License-Identifier: GPL-2.0-only
"""Programs that run in the background of a guest, and the users who run them."""

import contextlib
import itertools
import os
import shlex
import signal
from collections.abc import Iterator

from rig import build
from rig.guest.qemu import Guest

USERS = {"root": (0, 0), "member": (1000, 1000), "stranger": (1001, 1001), "nobody": (65534, 65534)}
VIDEO = 44
KILL = 129  # arm64's system call

_numbers = itertools.count()


class Job:
    """One command. Its standard input is a pipe that stays open until end_input()."""

    def __init__(self, guest: Guest, command: str) -> None:
        self.guest, self._stem = guest, f"/tmp/job{next(_numbers)}"
        guest.sh(f"mkfifo {self._stem}.in")
        self._input: int | None = guest.open(f"{self._stem}.in", os.O_RDWR)
        guest.sh(f"""(set +e; {command} <{self._stem}.in >{self._stem}.said 2>&1 &
                      echo $! >{self._stem}.pid; wait $!; echo $? >{self._stem}.status
                     ) >/dev/null 2>&1 &""")
        guest.sleep(0.05)
        self.pid = int(guest.get(f"{self._stem}.pid"))

    def send(self, data: str | bytes, wait: float = 0.06) -> None:
        if self._input is None:
            raise EOFError("the job's input is closed")
        self.guest.write(self._input, data)
        self.guest.sleep(wait)

    def end_input(self) -> None:
        if self._input is not None:
            self.guest.close(self._input)
            self.guest.sleep(0.1)
        self._input = None

    @property
    def said(self) -> str:
        return self.guest.get(f"{self._stem}.said").decode(errors="replace")

    @property
    def status(self) -> int | None:
        """None while it runs"""
        path = f"{self._stem}.status"
        return int(self.guest.get(path)) if self.guest.exists(path) else None

    def figure(self, name: str) -> int:
        """One of the numbers in its status file in /proc"""
        lines = self.guest.get(f"/proc/{self.pid}/status").decode().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(f"{name}:"))

    def stop(self, how: signal.Signals = signal.SIGTERM) -> int:
        if self.status is None:
            self.guest.call(KILL, self.pid, how)
        for _ in range(50):
            if (status := self.status) is not None:
                self.end_input()
                return status
            self.guest.sleep(0.1)
        raise TimeoutError(f"the job does not stop:\n{self.said}")


@contextlib.contextmanager
def running(guest: Guest, command: str) -> Iterator[Job]:
    job = Job(guest, command)
    try:
        yield job
    finally:
        job.stop()


def add_users(guest: Guest) -> None:
    """Of USERS, only "member" is in the group video."""
    guest.put("/tmp/passwd", "".join(f"{name}:x:{uid}:{gid}::/:/bin/sh\n"
                                     for name, (uid, gid) in USERS.items()))
    guest.put("/tmp/group", f"video:x:{VIDEO}:member\n")
    guest.sh("mkdir -p /etc; chmod 755 / /etc; chmod 1777 /tmp; cp /tmp/passwd /tmp/group /etc")


def share_with_video(guest: Guest, name: str) -> None:
    """Do for a panel what the package's udev rule does."""
    add_users(guest)
    guest.put("/tmp/share-settings", (build.TOP / "packaging/share-settings").read_bytes())
    guest.sh(f"""chgrp video /dev/{name}; chmod 660 /dev/{name}
                 sh /tmp/share-settings /sys/class/misc/{name}""")


def as_user(user: str, command: str) -> str:
    return f"su {user} -c {shlex.quote(f'exec {command}')}"
